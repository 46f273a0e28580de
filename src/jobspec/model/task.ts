import type { Maybe } from "../../hcl/values/unknown.js";
import type { Consul, Identity, Secret, Vault } from "./credentials.js";
import type { Affinity, Constraint } from "./placement.js";
import type { Logs, Resources } from "./resources.js";
import type { Service } from "./service.js";
import type { CsiPlugin, VolumeMount } from "./storage.js";
import type { Restart, Scaling } from "./strategies.js";
import type { DataMap, List, Nanoseconds, StringMap } from "./values.js";

export interface ChangeScript {
  Args?: List<string>;
  Command?: Maybe<string>;
  FailOnError?: Maybe<boolean>;
  RunOnFirstRender?: Maybe<boolean>;
  Timeout: Maybe<Nanoseconds>;
}

export interface Wait {
  Max?: Maybe<Nanoseconds>;
  Min?: Maybe<Nanoseconds>;
}

export interface Template {
  ChangeMode: Maybe<string>;
  ChangeScript?: ChangeScript;
  ChangeSignal?: Maybe<string>;
  EmbeddedTmpl?: Maybe<string>;
  DestPath?: Maybe<string>;
  Envvars: Maybe<boolean>;
  ErrMissingKey: Maybe<boolean>;
  Gid?: Maybe<number>;
  LeftDelim: Maybe<string>;
  Once: Maybe<boolean>;
  Perms: Maybe<string>;
  RightDelim: Maybe<string>;
  SourcePath?: Maybe<string>;
  Splay: Maybe<Nanoseconds>;
  Uid?: Maybe<number>;
  VaultGrace?: Maybe<Nanoseconds>;
  Wait?: Wait;
}

export interface Artifact {
  Chown?: Maybe<boolean>;
  RelativeDest: Maybe<string>;
  GetterHeaders?: Maybe<StringMap>;
  GetterInsecure?: Maybe<boolean>;
  GetterMode: Maybe<string>;
  GetterOptions?: Maybe<StringMap>;
  GetterSource?: Maybe<string>;
}

export interface Action {
  Name: Maybe<string>;
  Args?: List<string>;
  Command?: Maybe<string>;
}

export interface Lifecycle {
  Hook?: Maybe<string>;
  Sidecar?: Maybe<boolean>;
}

export interface DispatchPayload {
  File?: Maybe<string>;
}

export interface ScheduleCron {
  End?: Maybe<string>;
  Start?: Maybe<string>;
  Timezone?: Maybe<string>;
}

export interface TaskSchedule {
  Cron?: ScheduleCron;
}

export interface Task {
  Name: Maybe<string>;
  Actions?: Action[];
  Affinities?: Affinity[];
  Artifacts?: Artifact[];
  Config?: Maybe<DataMap>;
  Constraints?: Constraint[];
  Consul?: Consul;
  CSIPluginConfig?: CsiPlugin;
  DispatchPayload?: DispatchPayload;
  Driver?: Maybe<string>;
  Env?: Maybe<StringMap>;
  /** The default identity, when a block sets it. */
  Identity?: Identity;
  Identities?: Identity[];
  KillSignal?: Maybe<string>;
  KillTimeout: Maybe<Nanoseconds>;
  Kind?: Maybe<string>;
  Leader?: Maybe<boolean>;
  Lifecycle?: Lifecycle;
  LogConfig: Logs;
  Meta?: Maybe<StringMap>;
  Resources: Resources;
  RestartPolicy: Restart;
  ScalingPolicies?: Scaling[];
  Schedule?: TaskSchedule;
  Secrets?: Secret[];
  Services?: Service[];
  ShutdownDelay?: Maybe<Nanoseconds>;
  Templates?: Template[];
  User?: Maybe<string>;
  Vault?: Vault;
  VolumeMounts?: VolumeMount[];
}
