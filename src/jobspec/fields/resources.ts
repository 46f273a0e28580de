import type * as Model from "../model/resources.js";
import { NETWORK } from "./network.js";
import { AFFINITY, CONSTRAINT } from "./placement.js";
import { attribute, block, blocks, schema } from "./schema.js";

export const DEVICE = schema<Model.Device>(
  () => ({
    affinity: blocks("Affinities", AFFINITY),
    constraint: blocks("Constraints", CONSTRAINT),
    count: attribute("Count", "uint64?"),
  }),
  { label: "Name" },
);

export const NUMA = schema<Model.Numa>(() => ({
  affinity: attribute("Affinity", "string"),
  devices: attribute("Devices", "list(string)", { since: "1.9.0" }),
}));

export const RESOURCES = schema<Model.Resources>(() => ({
  cores: attribute("Cores", "int?"),
  cpu: attribute("CPU", "int?"),
  device: blocks("Devices", DEVICE),
  disk: attribute("DiskMB", "int?"),
  iops: attribute("IOPS", "int?", {
    deprecated: { since: "0.9.0", instead: "Remove it: IOPS play no part in scheduling." },
  }),
  memory: attribute("MemoryMB", "int?"),
  memory_max: attribute("MemoryMaxMB", "int?"),
  network: blocks("Networks", NETWORK, {
    deprecated: {
      since: "0.12.0",
      instead: "Move it to the group, and list the ports of a container in its `ports`.",
    },
  }),
  numa: block("NUMA", NUMA, { since: "1.7.0" }),
  secrets: attribute("SecretsMB", "int?", { since: "1.8.3" }),
}));

export const LOGS = schema<Model.Logs>(() => ({
  disabled: attribute("Disabled", "bool?"),
  enabled: attribute("Enabled", "bool?", {
    deprecated: { since: "1.5.5", instead: "Use `disabled = true` to turn log collection off." },
    ignoredSince: "1.5.5",
  }),
  max_file_size: attribute("MaxFileSizeMB", "int?"),
  max_files: attribute("MaxFiles", "int?"),
}));
