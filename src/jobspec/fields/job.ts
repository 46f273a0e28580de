import type * as Model from "../model/job.js";
import { CONSUL, SECRET, VAULT } from "./credentials.js";
import { NETWORK } from "./network.js";
import { AFFINITY, CONSTRAINT, SPREAD } from "./placement.js";
import { SERVICE } from "./service.js";
import { EPHEMERAL_DISK, VOLUME } from "./storage.js";
import { DISCONNECT, MIGRATE, RESCHEDULE, RESTART, SCALING, UPDATE } from "./strategies.js";
import { TASK } from "./task.js";
import { attribute, block, blockOrAttribute, blocks, freeForm, keyedBlocks, PARSER_ONLY, schema } from "./schema.js";

export const GROUP = schema<Model.Group>(
  () => ({
    affinity: blocks("Affinities", AFFINITY),
    constraint: blocks("Constraints", CONSTRAINT),
    consul: block("Consul", CONSUL),
    count: attribute("Count", "int?"),
    disconnect: block("Disconnect", DISCONNECT, { since: "1.8.0" }),
    ephemeral_disk: block("EphemeralDisk", EPHEMERAL_DISK),
    max_client_disconnect: attribute("MaxClientDisconnect", "duration", {
      deprecated: { since: "1.8.0", instead: "Use `disconnect.lost_after`." },
      ignoredSince: "1.10.0",
    }),
    max_run_duration: attribute("MaxRunDuration", "duration", { since: "2.0.3" }),
    meta: blockOrAttribute("Meta", "map(string)"),
    migrate: block("Migrate", MIGRATE),
    network: blocks("Networks", NETWORK),
    prevent_reschedule_on_lost: attribute("PreventRescheduleOnLost", "bool?", {
      since: "1.7.2",
      deprecated: { since: "1.8.0", instead: "Use `replace = false` in a `disconnect` block." },
      ignoredSince: "1.10.0",
    }),
    reschedule: block("ReschedulePolicy", RESCHEDULE),
    restart: block("RestartPolicy", RESTART),
    scaling: block("Scaling", SCALING),
    secret: blocks(PARSER_ONLY, SECRET, { since: "1.11.0", errorsAreLost: true }),
    service: blocks("Services", SERVICE),
    shutdown_delay: attribute("ShutdownDelay", "duration"),
    spread: blocks("Spreads", SPREAD),
    stop_after_client_disconnect: attribute("StopAfterClientDisconnect", "duration", {
      deprecated: { since: "1.8.0", instead: "Use `disconnect.stop_on_client_after`." },
      ignoredSince: "1.10.0",
    }),
    task: blocks("Tasks", TASK),
    update: block("Update", UPDATE),
    vault: blocks(PARSER_ONLY, VAULT, { errorsAreLost: true }),
    volume: keyedBlocks("Volumes", VOLUME),
  }),
  { label: "Name" },
);

export const PERIODIC = schema<Model.Periodic>(
  () => ({
    cron: attribute("Spec", "string?", { deprecated: { since: "1.6.2", instead: "Use `crons`, which takes a list." } }),
    crons: attribute("Specs", "list(string)", { since: "1.6.2" }),
    enabled: attribute("Enabled", "bool?"),
    prohibit_overlap: attribute("ProhibitOverlap", "bool?"),
    time_zone: attribute("TimeZone", "string?"),
  }),
  { apiOnly: [attribute("SpecType", "string?")] },
);

export const PARAMETERIZED = schema<Model.Parameterized>(() => ({
  meta_optional: attribute("MetaOptional", "list(string)"),
  meta_required: attribute("MetaRequired", "list(string)"),
  payload: attribute("Payload", "string"),
}));

export const MULTIREGION_STRATEGY = schema<Model.MultiregionStrategy>(() => ({
  max_parallel: attribute("MaxParallel", "int?"),
  on_failure: attribute("OnFailure", "string?"),
}));

export const REGION = schema<Model.Region>(
  () => ({
    count: attribute("Count", "int?"),
    datacenters: attribute("Datacenters", "list(string)"),
    meta: freeForm("Meta", "map(string)"),
    node_pool: attribute("NodePool", "string"),
  }),
  { label: "Name" },
);

export const MULTIREGION = schema<Model.Multiregion>(() => ({
  region: blocks("Regions", REGION),
  strategy: block("Strategy", MULTIREGION_STRATEGY),
}));

export const UI_LINK = schema<Model.UiLink>(() => ({
  label: attribute("Label", "string"),
  url: attribute("URL", "string"),
}));

export const UI = schema<Model.Ui>(() => ({
  description: attribute("Description", "string"),
  link: blocks("Links", UI_LINK),
}));

export const JOB = schema<Model.Job>(
  () => ({
    affinity: blocks("Affinities", AFFINITY),
    all_at_once: attribute("AllAtOnce", "bool?"),
    constraint: blocks("Constraints", CONSTRAINT),
    consul_token: attribute("ConsulToken", "string?", {
      until: "1.9",
      deprecated: { since: "1.7.0", instead: "Give the job a workload identity for Consul." },
    }),
    datacenters: attribute("Datacenters", "list(string)"),
    group: blocks("TaskGroups", GROUP),
    id: attribute("ID", "string?"),
    meta: blockOrAttribute("Meta", "map(string)"),
    migrate: block("Migrate", MIGRATE),
    multiregion: block("Multiregion", MULTIREGION),
    name: attribute("Name", "string?"),
    namespace: attribute("Namespace", "string?"),
    node_pool: attribute("NodePool", "string?"),
    parameterized: block("ParameterizedJob", PARAMETERIZED),
    periodic: block("Periodic", PERIODIC),
    priority: attribute("Priority", "int?"),
    region: attribute("Region", "string?"),
    reschedule: block("Reschedule", RESCHEDULE),
    secret: blocks(PARSER_ONLY, SECRET, { since: "1.11.0" }),
    spread: blocks("Spreads", SPREAD),
    task: blocks(PARSER_ONLY, TASK),
    type: attribute("Type", "string?"),
    ui: block("UI", UI, { since: "1.8.0" }),
    update: block("Update", UPDATE),
    vault: block(PARSER_ONLY, VAULT),
    vault_token: attribute("VaultToken", "string?", {
      until: "1.9",
      deprecated: { since: "1.7.0", instead: "Use `vault.role` with a workload identity." },
    }),
  }),
  {
    label: "ID",
    apiOnly: [
      attribute("Stop", "bool"),
      attribute("ParentID", "string"),
      attribute("Dispatched", "bool"),
      attribute("DispatchIdempotencyToken", "string"),
      attribute("Payload", "string"),
      attribute("ConsulNamespace", "string"),
      attribute("VaultNamespace", "string"),
      attribute("NomadTokenID", "string"),
      attribute("Status", "string"),
      attribute("StatusDescription", "string"),
      attribute("Stable", "bool"),
      attribute("Version", "uint64"),
      attribute("SubmitTime", "int"),
      attribute("CreateIndex", "uint64"),
      attribute("ModifyIndex", "uint64"),
      attribute("JobModifyIndex", "uint64"),
      freeForm("VersionTag", "map(any)"),
    ],
  },
);
