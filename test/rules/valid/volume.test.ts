import { testRule } from "../../support/lint.js";
import { block, LATER, sidecar, SYSTEM } from "./blocks.js";

const volume = (...lines: string[]) => block('volume "data"', 'source = "pool"', ...lines);
const host = (...lines: string[]) => volume('type = "host"', ...lines);
const csi = (mode: string, ...lines: string[]) =>
  volume('type = "csi"', 'attachment_mode = "file-system"', `access_mode = "${mode}"`, ...lines);
const mount = (label: string, ...lines: string[]) =>
  block("volume_mount", `volume = "${label}"`, 'destination = "/data"', ...lines);
const PER_ALLOC = "per_alloc = true";
const READ_ONLY = "read_only = true";

testRule("valid/volume", {
  reports: {
    "no source": { group: block('volume "data"', 'type = "host"'), at: "volume", says: "`source`" },
    "per_alloc in a system job": { job: SYSTEM, group: host(PER_ALLOC), at: "per_alloc" },
    "per_alloc with the job's canaries": {
      job: block("update", "canary = 1"),
      group: host(PER_ALLOC),
      at: "per_alloc",
      says: "line 3",
    },
    "per_alloc with sticky": { group: host(PER_ALLOC, "sticky = true"), at: "sticky" },
    "a host volume's mount options": { group: host("mount_options {}"), at: "mount_options" },
    "a host volume on several nodes": { group: host('access_mode = "multi-node-multi-writer"'), at: "access_mode" },
    "a host volume's modes before 1.10": {
      group: host('access_mode = "single-node-writer"', 'attachment_mode = "file-system"'),
      nomadVersion: "1.9",
      at: ["access_mode", "attachment_mode"],
    },
    "a writable host volume for readers": { group: host('access_mode = "single-node-reader-only"'), at: "access_mode" },
    "a CSI volume without modes": { group: volume('type = "csi"'), at: ["volume", "volume"] },
    "a block device's mount options": {
      group: volume('type = "csi"', 'access_mode = "x"', 'attachment_mode = "block-device"', "mount_options {}"),
      at: "mount_options",
    },
    "a writable CSI volume for readers": { group: csi("multi-node-reader-only"), at: "access_mode", says: "read_only" },
    "two claims on one node's volume": {
      group: `count = 2\n${csi("single-node-reader-only", READ_ONLY)}`,
      at: "access_mode",
    },
    "two writers": { group: `count = 2\n${csi("multi-node-single-writer")}`, at: "access_mode", says: "per_alloc" },
    "a mount of nothing": { task: mount("constructor"), at: "volume =", says: "Declare" },
    "a mount by source": { group: host(), task: mount("pool"), at: "volume =", says: '"data"' },
    "a misspelt mount": { group: host(), task: mount("date"), at: "volume =", says: "Did you mean" },
    "an empty mount": { task: mount(""), at: "volume =" },
    "a sidecar's mount": { group: sidecar(mount("certs")), at: "certs" },
    "the missing type of a mounted volume": {
      group: volume(),
      task: mount("data"),
      at: 'volume "data"',
      says: "`type`",
    },
    "a mount's modes": {
      group: host(),
      task: mount("data", 'propagation_mode = "shared"', 'selinux_label = "x"'),
      at: ["propagation", "selinux"],
    },
    "a mount without a destination": {
      group: host(),
      task: block("volume_mount", 'volume = "data"'),
      at: "volume_mount",
    },
  },
  accepts: {
    "a volume that Nomad drops": { group: block('volume "data"', 'type = "nfs"') },
    "a mount that Nomad drops": { task: block("volume_mount", 'propagation_mode = "shared"') },
    "a host volume with modes": {
      group: `count = 2\n${host('access_mode = "single-node-writer"')}`,
      task: mount("data", 'selinux_label = "Z"'),
    },
    "any CSI mode": { group: `count = 2\n${csi("whatever")}` },
    "a volume for each allocation": { group: `count = 2\n${csi("single-node-writer", PER_ALLOC)}` },
    "readers of a single writer's volume": { group: `count = 2\n${csi("multi-node-single-writer", READ_ONLY)}` },
    "an unknown type": { top: LATER, group: volume("type = var.later"), task: mount("data") },
    "volumes with unknown labels": {
      top: LATER,
      group: block('dynamic "volume"', "for_each = var.later", "labels = [volume.key]", "content {}"),
      task: mount("data"),
    },
  },
});
