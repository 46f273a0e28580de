import type { VolumeSpec } from "../../src/jobspec/specs/model.js";
import { defineRule, isUnknown, known, quote } from "../api.js";
import { oneOf, required } from "./checks/index.js";
import type { FieldContext } from "./checks/wording.js";
import { checkConstraint } from "./placement/constraint.js";
import { parseCapacity } from "./specs/capacity.js";
import { specCheck } from "./specs/check-spec.js";

const HOST_VOLUMES_SINCE = "1.10.0";
const ATTACHMENT_MODES = ["file-system", "block-device"];
const SINGLE_NODE_MODES = ["single-node-reader-only", "single-node-writer"];
const CSI_ACCESS_MODES = [
  ...SINGLE_NODE_MODES,
  "multi-node-reader-only",
  "multi-node-single-writer",
  "multi-node-multi-writer",
];
const HOST_ACCESS_MODES = [...SINGLE_NODE_MODES, "single-node-single-writer", "single-node-multi-writer"];
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

const HEAD = 'type      = "csi"\nid        = "shop-data"\nname      = "shop-data"\nplugin_id = "ebs"\n\n';

export default defineRule({
  id: "valid/volume-spec",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A volume specification is one that `nomad volume create` or `nomad volume register` accepts.",
  explanation:
    "A CSI volume needs an `id`, a `plugin_id` and at least one `capability` block. A host volume needs a `name`, and " +
    "its `id` is Nomad's to choose. Each kind has its own access modes. Capacities are sizes such as `10GiB`.",
  examples: {
    bad: `${HEAD}access_mode     = "single-node-writer"\nattachment_mode = "file-system"`,
    good: `${HEAD}capability {\n  access_mode     = "single-node-writer"\n  attachment_mode = "file-system"\n}`,
  },
  checkSpec: specCheck("volume", (context, volume) => {
    if (isUnknown(volume.Type)) return;
    const type = volume.Type?.toLowerCase();
    if (type === "csi") checkCsi(context, volume);
    else if (type === "host" && context.version.atLeast(HOST_VOLUMES_SINCE)) checkHost(context, volume);
    else oneOf(context, volume, "Type", ["csi", { value: "host", since: HOST_VOLUMES_SINCE }]);
  }),
});

function checkCsi(context: FieldContext, volume: VolumeSpec): void {
  const { report, document } = context;
  required(context, volume, "ID", "Set it to the name by which jobs ask for the volume.");
  required(context, volume, "PluginID", "Set it to the `id` of the plugin's `csi_plugin` block.");
  if (known(volume.SnapshotID) && known(volume.CloneID)) {
    report(volume, "CloneID", {
      message: "A volume cannot come from both a snapshot and a clone.",
      help: "Keep `snapshot_id` or `clone_id`.",
    });
  }
  // A `capability` that is written wrongly has been reported.
  const isWritten = document.source
    .originOf(volume)
    .node?.body.attributes.some(
      ({ name, value }) => name === "capability" && (value.kind !== "tuple" || value.items.length > 0),
    );
  if (!volume.Capabilities && !isWritten) {
    report(volume, "AccessMode", {
      message: "A CSI volume needs at least one `capability` block.",
      help: `${volume.AccessMode ? "Move" : "Write"} \`access_mode\` and \`attachment_mode\` inside \`capability { … }\`.`,
    });
  }
  // A volume that exists already is only registered, and its plugin may have no controller to ask.
  const isCreated = !volume.ExternalID;
  for (const capability of volume.Capabilities ?? []) {
    if (isCreated || capability.AccessMode) oneOf(context, capability, "AccessMode", CSI_ACCESS_MODES);
    if (isCreated || capability.AttachmentMode) oneOf(context, capability, "AttachmentMode", ATTACHMENT_MODES);
  }
  const [least, most] = [capacityOf(context, volume, "CapacityMin"), capacityOf(context, volume, "CapacityMax")];
  if (isCreated && least && most && most < least) reportInverted(context, volume);
}

function checkHost(context: FieldContext, volume: VolumeSpec): void {
  const { report } = context;
  required(context, volume, "Name", "Set it to the `source` by which jobs ask for the volume.");
  const id = known(volume.ID);
  if (id && !UUID.test(id)) {
    report(volume, "ID", {
      message: `The \`id\` of a host volume is the UUID that Nomad gave it, which ${quote(id)} is not.`,
      help: "Leave `id` out for a new volume. Jobs ask for it by `name`.",
    });
  }
  for (const capability of volume.Capabilities ?? []) {
    oneOf(context, capability, "AccessMode", HOST_ACCESS_MODES);
    oneOf(context, capability, "AttachmentMode", ATTACHMENT_MODES);
  }
  capacityOf(context, volume, "Capacity");
  const [least, most] = [capacityOf(context, volume, "CapacityMin"), capacityOf(context, volume, "CapacityMax")];
  if (least !== undefined && most !== undefined && most < least) reportInverted(context, volume);
  for (const constraint of volume.Constraints ?? []) {
    if (known(constraint.Operand)?.startsWith("distinct_")) {
      if (constraint.Operand === "distinct_hosts" && /^(?:false|f|0)$/i.test(known(constraint.RTarget) ?? "")) continue;
      const message = `A host volume cannot use \`${constraint.Operand}\`: volumes of one name are always on different nodes.`;
      report(constraint, "Operand", { message, help: "Remove the constraint." });
    } else checkConstraint(context, constraint, "group");
  }
}

/** In bytes, with 0 for one that is left out. Undefined if it is unknown, or has just been reported. */
function capacityOf(
  { report }: FieldContext,
  volume: VolumeSpec,
  key: "Capacity" | "CapacityMin" | "CapacityMax",
): number | undefined {
  const text = volume[key];
  if (isUnknown(text)) return undefined;
  const bytes = text ? parseCapacity(text) : 0;
  if (text && bytes === undefined)
    report(volume, key, {
      message: `${quote(text)} is not a size.`,
      help: 'Write a number and a unit, such as "10GiB" or "500MB".',
    });
  return bytes;
}

function reportInverted({ report }: FieldContext, volume: VolumeSpec): void {
  if (volume.CapacityMax)
    report(volume, "CapacityMax", {
      message: "`capacity_max` is less than `capacity_min`.",
      help: "Raise the one, or lower the other.",
    });
  else
    report(volume, "CapacityMin", {
      message: "A host volume with `capacity_min` needs a `capacity_max` of at least as much.",
      help: "Set `capacity_max`.",
    });
}
