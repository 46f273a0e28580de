import { testRule } from "../../support/lint.js";

const host = (source = "data") => `volume "data" {\ntype = "host"\nsource = "${source}"\n}\n`;
const csi = (mode: string, more = "") =>
  `volume "data" {\ntype = "csi"\nsource = "data"\nattachment_mode = "file-system"\naccess_mode = "${mode}"\n${more}\n}\n`;
const MOUNT = 'volume_mount {\nvolume = "data"\ndestination = "/data"\n}';
const CANARY = "update {\ncanary = 1\n}\n";
const UNSURE_MOUNT = {
  top: 'variable "mounts" {}',
  group: host(),
  task: 'dynamic "volume_mount" {\nfor_each = var.mounts\ncontent {\nvolume = volume_mount.value\ndestination = "/data"\n}\n}',
};

testRule("volume/unsupported-driver", {
  reports: { qemu: { driver: "qemu", group: host(), task: MOUNT, at: "driver" } },
  accepts: {
    java: { driver: "java", group: host(), task: MOUNT },
    "a volume that only steers placement": { driver: "raw_exec", group: host() },
    "a mount that may not exist": { driver: "raw_exec", ...UNSURE_MOUNT },
  },
});

testRule("volume/runtime-source", {
  reports: {
    "a node's name": { group: host("data-${node.unique.name}"), at: "source" },
    "a placeholder beside an unknown": {
      top: 'variable "a" {}',
      group: host("${var.a}-${NOMAD_ALLOC_INDEX}"),
      at: "source",
      says: "per_alloc",
    },
  },
  accepts: { "a variable": { top: 'variable "a" {}', group: host("data-${var.a}") } },
});

testRule("volume/single-writer-canary", {
  reports: {
    "the job's canary": { job: CANARY, group: csi("multi-node-single-writer"), at: "canary" },
    "a reader on a single node": { group: CANARY + csi("single-node-reader-only", "read_only = true"), at: "canary" },
  },
  accepts: {
    "a reader on several nodes": { group: CANARY + csi("multi-node-single-writer", "read_only = true") },
    "several writers": { group: CANARY + csi("multi-node-multi-writer") },
    "a group that turns canaries off": { job: CANARY, group: `update {\ncanary = 0\n}\n${csi("single-node-writer")}` },
    "a host volume": { group: CANARY + host() },
  },
});

testRule("volume/unused", {
  reports: { "a CSI volume": { group: csi("single-node-writer"), at: "volume" } },
  accepts: { "a mount that may name it": UNSURE_MOUNT, "a task on the host": { driver: "raw_exec", group: host() } },
});
