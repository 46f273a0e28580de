import { attribute, block, blocks, freeForm, PARSER_ONLY, schema, BlockSchema } from "../fields/schema.js";
import type { Constraint, MountOptions } from "../model/index.js";
import type {
  Capability,
  NamespaceAccess,
  NamespaceCapabilities,
  NamespaceSpec,
  NodePoolSpec,
  SchedulerConfiguration,
  VariableSpec,
  VolumeSpec,
} from "./model.js";

const CAPABILITY = schema<Capability>({
  access_mode: attribute("AccessMode", "string"),
  attachment_mode: attribute("AttachmentMode", "string"),
});

const MOUNT_OPTIONS = schema<MountOptions>({
  fs_type: attribute("FSType", "string"),
  mount_flags: attribute("MountFlags", "list(string)"),
});

const TOPOLOGIES = schema({
  topology: blocks(PARSER_ONLY, schema({ segments: freeForm(PARSER_ONLY, "map(string)") })),
});

const TOPOLOGY_REQUEST = schema({
  required: blocks(PARSER_ONLY, TOPOLOGIES),
  preferred: blocks(PARSER_ONLY, TOPOLOGIES),
});

const CONSTRAINT = schema<Constraint>({
  attribute: attribute("LTarget", "string"),
  operator: attribute("Operand", "string"),
  value: attribute("RTarget", "string"),
  version: attribute(PARSER_ONLY, "string"),
  semver: attribute(PARSER_ONLY, "string"),
  regexp: attribute(PARSER_ONLY, "string"),
  set_contains: attribute(PARSER_ONLY, "string"),
  distinct_hosts: attribute(PARSER_ONLY, "string"),
  distinct_property: attribute(PARSER_ONLY, "string"),
});

const VOLUME_FIELDS = {
  type: attribute("Type", "string"),
  id: attribute("ID", "string"),
  name: attribute("Name", "string"),
  namespace: attribute("Namespace", "string"),
  plugin_id: attribute("PluginID", "string"),
  capacity_min: attribute("CapacityMin", "string"),
  capacity_max: attribute("CapacityMax", "string"),
  capability: blocks("Capabilities", CAPABILITY),
  parameters: freeForm("Parameters", "map(string)"),
};

export const CSI_VOLUME: BlockSchema = schema<VolumeSpec>({
  ...VOLUME_FIELDS,
  external_id: attribute("ExternalID", "string"),
  snapshot_id: attribute("SnapshotID", "string"),
  clone_id: attribute("CloneID", "string"),
  access_mode: attribute("AccessMode", "string"),
  attachment_mode: attribute("AttachmentMode", "string"),
  mount_options: block("MountOptions", MOUNT_OPTIONS),
  topology_request: blocks(PARSER_ONLY, TOPOLOGY_REQUEST),
  secrets: freeForm(PARSER_ONLY, "map(string)"),
  context: freeForm("Context", "map(string)"),
});

export const HOST_VOLUME: BlockSchema = schema<VolumeSpec>({
  ...VOLUME_FIELDS,
  capacity: attribute("Capacity", "string"),
  constraint: blocks("Constraints", CONSTRAINT),
  host_path: attribute("HostPath", "string"),
  node_id: attribute("NodeID", "string"),
  node_pool: attribute("NodePool", "string"),
});

const ACCESS = schema<NamespaceAccess>({
  default: attribute("Default", "string"),
  allowed: attribute("Allowed", "list(string)"),
  denied: attribute("Denied", "list(string)"),
});

export const NAMESPACE: BlockSchema = schema<NamespaceSpec>({
  name: attribute("Name", "string"),
  description: attribute("Description", "string"),
  quota: attribute("Quota", "string"),
  meta: freeForm("Meta", "map(string)"),
  capabilities: block(
    "Capabilities",
    schema<NamespaceCapabilities>({
      enabled_task_drivers: attribute("EnabledTaskDrivers", "list(string)"),
      disabled_task_drivers: attribute("DisabledTaskDrivers", "list(string)"),
      enabled_network_modes: attribute("EnabledNetworkModes", "list(string)", { since: "1.8.4" }),
      disabled_network_modes: attribute("DisabledNetworkModes", "list(string)", { since: "1.8.4" }),
    }),
  ),
  node_pool_config: block("NodePoolConfiguration", ACCESS),
  vault: block("VaultConfiguration", ACCESS, { since: "1.7.0" }),
  consul: block("ConsulConfiguration", ACCESS, { since: "1.7.0" }),
  required_extra_claims: freeForm("RequiredExtraClaims", "map(string)"),
  optional_extra_claims: freeForm("OptionalExtraClaims", "map(string)"),
});

export const NODE_POOL: BlockSchema = schema<NodePoolSpec>(
  {
    description: attribute("Description", "string"),
    meta: freeForm("Meta", "map(string)"),
    node_identity_ttl: attribute("NodeIdentityTTL", "duration", { since: "1.11.0" }),
    scheduler_config: block(
      "SchedulerConfiguration",
      schema<SchedulerConfiguration>({
        scheduler_algorithm: attribute("SchedulerAlgorithm", "string"),
        memory_oversubscription_enabled: attribute("MemoryOversubscriptionEnabled", "bool?"),
      }),
    ),
  },
  { label: "Name" },
);

/** In JSON, `NodeIdentityTTL` may be text such as `24h` as well as nanoseconds. */
export const NODE_POOL_WITH_TEXT_TTL: BlockSchema = new BlockSchema(
  {
    ...Object.fromEntries(NODE_POOL.fields),
    node_identity_ttl: attribute("NodeIdentityTTL", "string", { since: "1.11.0" }),
  },
  NODE_POOL,
);

export const VARIABLE: BlockSchema = schema<VariableSpec>({
  namespace: attribute("Namespace", "string"),
  path: attribute("Path", "string"),
  items: freeForm("Items", "map(string)"),
  create_index: attribute("CreateIndex", "uint64"),
  modify_index: attribute("ModifyIndex", "uint64"),
  create_time: attribute("CreateTime", "int"),
  modify_time: attribute("ModifyTime", "int"),
});

/** The blocks of HCL1 files in which Nomad refuses an unknown name. In the others it passes over one. */
export const CLOSED_BLOCKS: readonly BlockSchema[] = [
  CAPABILITY,
  MOUNT_OPTIONS,
  TOPOLOGY_REQUEST,
  CONSTRAINT,
  VARIABLE,
];
