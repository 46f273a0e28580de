import type { Maybe } from "../../hcl/values/unknown.js";
import type { Consul } from "./credentials.js";
import type { Network } from "./network.js";
import type { Affinity, Constraint, Spread } from "./placement.js";
import type { Service } from "./service.js";
import type { EphemeralDisk, Volume } from "./storage.js";
import type { Disconnect, Migrate, Reschedule, Restart, Scaling, Update } from "./strategies.js";
import type { Task } from "./task.js";
import type { DataMap, List, Nanoseconds, StringMap } from "./values.js";

export interface Group {
  Name: Maybe<string>;
  Affinities?: Affinity[];
  Constraints?: Constraint[];
  Consul?: Consul;
  Count: Maybe<number>;
  Disconnect?: Disconnect;
  EphemeralDisk: EphemeralDisk;
  MaxClientDisconnect?: Maybe<Nanoseconds>;
  MaxRunDuration?: Maybe<Nanoseconds>;
  Meta?: Maybe<StringMap>;
  Migrate?: Migrate;
  Networks?: Network[];
  PreventRescheduleOnLost?: Maybe<boolean>;
  ReschedulePolicy?: Reschedule;
  RestartPolicy: Restart;
  Scaling?: Scaling;
  Services?: Service[];
  ShutdownDelay?: Maybe<Nanoseconds>;
  Spreads?: Spread[];
  StopAfterClientDisconnect?: Maybe<Nanoseconds>;
  Tasks: Task[];
  Update?: Update;
  /** By label. A volume whose `Name` is unknown stands under a made-up key. */
  Volumes?: Record<string, Volume>;
}

export interface Periodic {
  Spec?: Maybe<string>;
  SpecType: Maybe<string>;
  Specs?: List<string>;
  Enabled: Maybe<boolean>;
  ProhibitOverlap: Maybe<boolean>;
  TimeZone: Maybe<string>;
}

export interface Parameterized {
  MetaOptional?: List<string>;
  MetaRequired?: List<string>;
  Payload?: Maybe<string>;
}

export interface MultiregionStrategy {
  MaxParallel?: Maybe<number>;
  OnFailure?: Maybe<string>;
}

export interface Region {
  Name: Maybe<string>;
  Count: Maybe<number>;
  Datacenters?: List<string>;
  Meta?: Maybe<StringMap>;
  NodePool?: Maybe<string>;
}

export interface Multiregion {
  Regions?: Region[];
  Strategy?: MultiregionStrategy;
}

export interface UiLink {
  Label?: Maybe<string>;
  URL?: Maybe<string>;
}

export interface Ui {
  Description?: Maybe<string>;
  Links?: UiLink[];
}

/** What only API JSON can carry. The server sets most of it. */
export interface JobState {
  Stop?: Maybe<boolean>;
  ParentID?: Maybe<string>;
  Dispatched?: Maybe<boolean>;
  DispatchIdempotencyToken?: Maybe<string>;
  Payload?: Maybe<string>;
  ConsulNamespace?: Maybe<string>;
  VaultNamespace?: Maybe<string>;
  NomadTokenID?: Maybe<string>;
  Status?: Maybe<string>;
  StatusDescription?: Maybe<string>;
  Stable?: Maybe<boolean>;
  Version?: Maybe<number>;
  SubmitTime?: Maybe<number>;
  CreateIndex?: Maybe<number>;
  ModifyIndex?: Maybe<number>;
  JobModifyIndex?: Maybe<number>;
  VersionTag?: Maybe<DataMap>;
}

export interface Job extends JobState {
  ID: Maybe<string>;
  Affinities?: Affinity[];
  AllAtOnce?: Maybe<boolean>;
  Constraints?: Constraint[];
  ConsulToken?: Maybe<string>;
  Datacenters: List<string>;
  TaskGroups: Group[];
  Meta?: Maybe<StringMap>;
  Migrate?: Partial<Migrate>;
  Multiregion?: Multiregion;
  Name: Maybe<string>;
  Namespace: Maybe<string>;
  NodePool: Maybe<string>;
  ParameterizedJob?: Parameterized;
  Periodic?: Periodic;
  Priority: Maybe<number>;
  Region: Maybe<string>;
  Reschedule?: Partial<Reschedule>;
  Spreads?: Spread[];
  Type: Maybe<string>;
  UI?: Ui;
  Update?: Update;
  VaultToken?: Maybe<string>;
}
