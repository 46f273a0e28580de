import type * as Model from "../model/service.js";
import { CONNECT } from "./connect.js";
import { IDENTITY } from "./credentials.js";
import { attribute, block, blocks, freeForm, PARSER_ONLY, schema } from "./schema.js";

export const CHECK_RESTART = schema<Model.CheckRestart>(() => ({
  grace: attribute("Grace", "duration"),
  ignore_warnings: attribute("IgnoreWarnings", "bool"),
  limit: attribute("Limit", "int"),
}));

export const CHECK = schema<Model.Check>(
  () => ({
    address_mode: attribute("AddressMode", "string"),
    advertise: attribute("Advertise", "string"),
    args: attribute("Args", "list(string)"),
    body: attribute("Body", "string"),
    check_restart: block("CheckRestart", CHECK_RESTART),
    command: attribute("Command", "string"),
    expose: attribute("Expose", "bool"),
    failures_before_critical: attribute("FailuresBeforeCritical", "int"),
    failures_before_warning: attribute("FailuresBeforeWarning", "int", { since: "1.7.3" }),
    grpc_service: attribute("GRPCService", "string"),
    grpc_use_tls: attribute("GRPCUseTLS", "bool"),
    header: freeForm("Header", "map(list(string))"),
    id: attribute(PARSER_ONLY, "string", { until: "1.2.16" }),
    initial_status: attribute("InitialStatus", "string"),
    interval: attribute("Interval", "duration"),
    method: attribute("Method", "string"),
    name: attribute("Name", "string"),
    notes: attribute("Notes", "string", { since: "1.8.1" }),
    on_update: attribute("OnUpdate", "string"),
    path: attribute("Path", "string"),
    port: attribute("PortLabel", "string"),
    protocol: attribute("Protocol", "string"),
    success_before_passing: attribute("SuccessBeforePassing", "int"),
    task: attribute("TaskName", "string"),
    timeout: attribute("Timeout", "duration"),
    tls_server_name: attribute("TLSServerName", "string"),
    tls_skip_verify: attribute("TLSSkipVerify", "bool"),
    type: attribute("Type", "string"),
  }),
  { identifiedBy: "Name" },
);

export const WEIGHTS = schema<Model.Weights>(() => ({
  passing: attribute("Passing", "int"),
  warning: attribute("Warning", "int"),
}));

export const SERVICE = schema<Model.Service>(
  () => ({
    address: attribute("Address", "string"),
    address_mode: attribute("AddressMode", "string"),
    canary_meta: freeForm("CanaryMeta", "map(string)"),
    canary_tags: attribute("CanaryTags", "list(string)"),
    check: blocks("Checks", CHECK),
    check_restart: block("CheckRestart", CHECK_RESTART),
    cluster: attribute("Cluster", "string", { since: "1.7.3" }),
    connect: block("Connect", CONNECT),
    enable_tag_override: attribute("EnableTagOverride", "bool"),
    id: attribute(PARSER_ONLY, "string", { until: "1.2.16" }),
    identity: block("Identity", IDENTITY, { since: "1.7.0" }),
    kind: attribute("Kind", "string", { since: "1.10.3" }),
    meta: freeForm("Meta", "map(string)"),
    name: attribute("Name", "string"),
    on_update: attribute("OnUpdate", "string"),
    port: attribute("PortLabel", "string"),
    provider: attribute("Provider", "string"),
    tagged_addresses: freeForm("TaggedAddresses", "map(string)"),
    tags: attribute("Tags", "list(string)"),
    task: attribute("TaskName", "string"),
    weights: block("Weights", WEIGHTS, { since: "1.9.2" }),
  }),
  { identifiedBy: "Name" },
);
