import { overriddenProxies } from "../../src/analysis/driven-tasks.js";
import { defineRule, known, type Group, type RuleContext, type Volume } from "../api.js";
import { allowedFor, nameOf, oneOf, required, valueOf } from "./checks/index.js";
import { checkMount } from "./volume/mounts.js";

const HOST_MODES_SINCE = "1.10.0";
const HOST_ACCESS_MODES = [
  "",
  "single-node-reader-only",
  "single-node-writer",
  "single-node-single-writer",
  "single-node-multi-writer",
];
const CSI_ACCESS_MODES = [
  "single-node-reader-only",
  "single-node-writer",
  "multi-node-reader-only",
  "multi-node-single-writer",
  "multi-node-multi-writer",
];

export default defineRule({
  id: "valid/volume",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Volumes have modes that suit their type and their group, and every mount names one of them.",
  explanation:
    "A CSI volume for a single node or a single writer cannot serve a group with a `count` above 1, unless " +
    "`per_alloc` gives each allocation its own. Nomad drops a volume whose `type` is not `host` or `csi`, and then " +
    "refuses its mounts.",
  examples: {
    bad: {
      group:
        'count = 2\n\nvolume "data" {\n  type            = "csi"\n  source          = "shop-data"\n  attachment_mode = "file-system"\n  access_mode     = "single-node-writer"\n}',
    },
    good: {
      group:
        'count = 2\n\nvolume "data" {\n  type            = "csi"\n  source          = "shop-data"\n  attachment_mode = "file-system"\n  access_mode     = "single-node-writer"\n  per_alloc       = true\n}',
    },
  },
  check(context) {
    for (const group of context.job.TaskGroups) {
      for (const label in group.Volumes) checkVolume(context, group.Volumes[label] as Volume, group);
      for (const task of group.Tasks) for (const mount of task.VolumeMounts ?? []) checkMount(context, mount, group);
      for (const { overrides: sidecar } of overriddenProxies(group))
        for (const mount of sidecar.VolumeMounts ?? []) checkMount(context, mount, group);
    }
  },
});

function checkVolume(context: RuleContext, volume: Volume, group: Group): void {
  if (volume.Type !== "host" && volume.Type !== "csi") return;
  required(context, volume, "Source", "Give the name under which the cluster knows the volume.");
  if (volume.PerAlloc === true) checkPerAllocation(context, volume, group);
  if (volume.Type === "host") checkHostVolume(context, volume);
  else checkCsiVolume(context, volume, group);
}

function checkPerAllocation(context: RuleContext, volume: Volume, { Update: update }: Group): void {
  const { report } = context;
  if (!allowedFor(context, ["service", "batch"], volume, "PerAlloc")) return;
  if (update && (known(update.Canary) ?? 0) > 0) {
    report(volume, "PerAlloc", {
      message: "A `per_alloc` volume cannot be used with canaries, which its group asks for.",
      related: [{ block: update, field: "Canary", label: "the canaries" }],
      help: "Set `canary = 0` for this group, or remove `per_alloc`.",
    });
  }
  if (volume.Sticky === true)
    report(volume, "Sticky", {
      message: "A volume cannot be both `sticky` and `per_alloc`.",
      help: "Remove one of them.",
    });
}

function checkHostVolume(context: RuleContext, volume: Volume): void {
  const { version, report } = context;
  const help = 'Remove it, or use `type = "csi"`.';
  if (volume.MountOptions) report(volume.MountOptions, { message: "A host volume cannot have `mount_options`.", help });
  if (version.atLeast(HOST_MODES_SINCE)) {
    if (oneOf(context, volume, "AccessMode", HOST_ACCESS_MODES)) checkReadOnly(context, volume);
    return;
  }
  for (const key of ["AccessMode", "AttachmentMode"] as const) {
    if (!known(volume[key])) continue;
    report(volume, key, {
      message: `A host volume can have ${nameOf(context, volume, key)} from Nomad ${HOST_MODES_SINCE} on; ${version} refuses it.`,
      help,
    });
  }
}

function checkCsiVolume(context: RuleContext, volume: Volume, group: Group): void {
  const { report } = context;
  const { AccessMode: mode, AttachmentMode: attachment } = volume;
  // Nomad needs both modes, but lets any value pass.
  if (!attachment) oneOf(context, volume, "AttachmentMode", ["file-system", "block-device"]);
  if (!mode) oneOf(context, volume, "AccessMode", CSI_ACCESS_MODES);
  if (attachment === "block-device" && volume.MountOptions) {
    report(volume.MountOptions, {
      message: "A block device is not mounted, so it cannot have `mount_options`.",
      help: 'Remove them, or use `attachment_mode = "file-system"`.',
    });
  }
  checkReadOnly(context, volume);
  const servesOne =
    mode === "single-node-reader-only" ||
    mode === "single-node-writer" ||
    (mode === "multi-node-single-writer" && !volume.ReadOnly);
  if (servesOne && !volume.PerAlloc && (known(group.Count) ?? 1) > 1) {
    report(volume, "AccessMode", {
      message: `Only one allocation can claim this ${mode} volume, but the group's count is ${valueOf(context, group, "Count")}.`,
      help: "Set `per_alloc = true` to give each its own volume, use a mode for several nodes, or lower the count to 1.",
    });
  }
}

function checkReadOnly(context: RuleContext, volume: Volume): void {
  const { AccessMode: mode } = volume;
  if (volume.ReadOnly || (mode !== "single-node-reader-only" && mode !== "multi-node-reader-only")) return;
  context.report(volume, "AccessMode", {
    message: `A ${mode} volume must be read-only.`,
    help: "Set `read_only = true` in the `volume` block.",
  });
}
