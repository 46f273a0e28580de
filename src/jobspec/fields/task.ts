import type * as Model from "../model/task.js";
import { CONSUL, IDENTITY, SECRET, VAULT } from "./credentials.js";
import { AFFINITY, CONSTRAINT } from "./placement.js";
import { LOGS, RESOURCES } from "./resources.js";
import { SERVICE } from "./service.js";
import { CSI_PLUGIN, VOLUME_MOUNT } from "./storage.js";
import { RESTART, TASK_SCALING } from "./strategies.js";
import { attribute, block, blockOrAttribute, blocks, freeForm, schema } from "./schema.js";

export const CHANGE_SCRIPT = schema<Model.ChangeScript>(() => ({
  args: attribute("Args", "list(string)"),
  command: attribute("Command", "string?"),
  fail_on_error: attribute("FailOnError", "bool?"),
  run_on_first_render: attribute("RunOnFirstRender", "bool?", { since: "2.0.5" }),
  timeout: attribute("Timeout", "duration"),
}));

export const WAIT = schema<Model.Wait>(() => ({
  max: attribute("Max", "duration"),
  min: attribute("Min", "duration"),
}));

export const TEMPLATE = schema<Model.Template>(
  () => ({
    change_mode: attribute("ChangeMode", "string?"),
    change_script: block("ChangeScript", CHANGE_SCRIPT),
    change_signal: attribute("ChangeSignal", "string?"),
    data: attribute("EmbeddedTmpl", "string?"),
    destination: attribute("DestPath", "string?"),
    env: attribute("Envvars", "bool?"),
    error_on_missing_key: attribute("ErrMissingKey", "bool?"),
    gid: attribute("Gid", "int?"),
    left_delimiter: attribute("LeftDelim", "string?"),
    once: attribute("Once", "bool?", { since: "1.10.2" }),
    perms: attribute("Perms", "string?"),
    right_delimiter: attribute("RightDelim", "string?"),
    source: attribute("SourcePath", "string?"),
    splay: attribute("Splay", "duration"),
    uid: attribute("Uid", "int?"),
    vault_grace: attribute("VaultGrace", "duration", {
      deprecated: { since: "0.11.0", instead: "Remove it: it has no effect." },
    }),
    wait: block("Wait", WAIT),
  }),
  { identifiedBy: "DestPath" },
);

export const ARTIFACT = schema<Model.Artifact>(() => ({
  chown: attribute("Chown", "bool", { since: "1.9.2" }),
  destination: attribute("RelativeDest", "string?"),
  headers: freeForm("GetterHeaders", "map(string)"),
  insecure: attribute("GetterInsecure", "bool?", { since: "1.8.0" }),
  mode: attribute("GetterMode", "string?"),
  options: freeForm("GetterOptions", "map(string)"),
  source: attribute("GetterSource", "string?"),
}));

export const ACTION = schema<Model.Action>(
  () => ({
    args: attribute("Args", "list(string)"),
    command: attribute("Command", "string", { required: true }),
  }),
  { label: "Name" },
);

export const LIFECYCLE = schema<Model.Lifecycle>(() => ({
  hook: attribute("Hook", "string", { required: "1.10.4" }),
  sidecar: attribute("Sidecar", "bool"),
}));

export const DISPATCH_PAYLOAD = schema<Model.DispatchPayload>(() => ({
  file: attribute("File", "string"),
}));

export const SCHEDULE_CRON = schema<Model.ScheduleCron>(() => ({
  end: attribute("End", "string"),
  start: attribute("Start", "string"),
  timezone: attribute("Timezone", "string"),
}));

export const TASK_SCHEDULE = schema<Model.TaskSchedule>(() => ({
  cron: block("Cron", SCHEDULE_CRON),
}));

export const TASK = schema<Model.Task>(
  () => ({
    action: blocks("Actions", ACTION, { since: "1.7.0" }),
    affinity: blocks("Affinities", AFFINITY),
    artifact: blocks("Artifacts", ARTIFACT),
    config: freeForm("Config", "map(any)"),
    constraint: blocks("Constraints", CONSTRAINT),
    consul: block("Consul", CONSUL, { since: "1.7.0" }),
    csi_plugin: block("CSIPluginConfig", CSI_PLUGIN),
    dispatch_payload: block("DispatchPayload", DISPATCH_PAYLOAD),
    driver: attribute("Driver", "string"),
    env: blockOrAttribute("Env", "map(string)"),
    identity: blocks("Identities", IDENTITY, { repeatsSince: "1.7.0" }),
    kill_signal: attribute("KillSignal", "string"),
    kill_timeout: attribute("KillTimeout", "duration"),
    kind: attribute("Kind", "string"),
    leader: attribute("Leader", "bool"),
    lifecycle: block("Lifecycle", LIFECYCLE),
    logs: block("LogConfig", LOGS),
    meta: blockOrAttribute("Meta", "map(string)"),
    resources: block("Resources", RESOURCES),
    restart: block("RestartPolicy", RESTART),
    scaling: blocks("ScalingPolicies", TASK_SCALING),
    schedule: block("Schedule", TASK_SCHEDULE, { since: "1.8.0" }),
    secret: blocks("Secrets", SECRET, { since: "1.11.0" }),
    service: blocks("Services", SERVICE),
    shutdown_delay: attribute("ShutdownDelay", "duration"),
    template: blocks("Templates", TEMPLATE),
    user: attribute("User", "string"),
    vault: block("Vault", VAULT),
    volume_mount: blocks("VolumeMounts", VOLUME_MOUNT),
  }),
  { label: "Name", apiOnly: [block("Identity", IDENTITY)] },
);
