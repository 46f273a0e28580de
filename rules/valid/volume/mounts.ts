import {
  codeList,
  didYouMean,
  isUnknown,
  known,
  quote,
  type Group,
  type RuleContext,
  type Volume,
  type VolumeMount,
} from "../../api.js";
import { oneOf, required } from "../checks/index.js";

export function checkMount(context: RuleContext, mount: VolumeMount, group: Group): void {
  // Nomad drops such a mount unread.
  if (mount.Volume === undefined) return;
  if (required(context, mount, "Volume", "Give the label of one of the group's `volume` blocks."))
    checkVolumeExists(context, mount, group);
  if (mount.Destination === undefined)
    required(context, mount, "Destination", "Give the path at which the task sees the volume.");
  oneOf(context, mount, "PropagationMode", ["", "private", "host-to-task", "bidirectional"]);
  oneOf(context, mount, "SELinuxLabel", ["", "z", "Z"]);
}

function checkVolumeExists(context: RuleContext, mount: VolumeMount, { Volumes: volumes = {} }: Group): void {
  const label = known(mount.Volume);
  if (label === undefined) return;
  const volume = Object.hasOwn(volumes, label) ? volumes[label] : undefined;
  if (volume?.Type === "host" || volume?.Type === "csi") return;
  if (Object.values(volumes).some(({ Name }) => isUnknown(Name))) return;
  // Nomad drops a volume of any other type, which matters only once a task mounts it.
  if (volume) return void oneOf(context, volume, "Type", ["host", "csi"]);
  context.report(mount, "Volume", {
    message: `This group has no volume ${quote(label)}.`,
    help: whatToMount(label, volumes),
  });
}

function whatToMount(label: string, volumes: Record<string, Volume>): string {
  const labels = Object.keys(volumes);
  if (labels.length === 0) return "Declare it with a `volume` block in the group.";
  const bySource = labels.find((each) => volumes[each]?.Source === label);
  if (bySource) return `Use the volume's label, ${quote(bySource)}, rather than its \`source\`.`;
  return didYouMean(label, labels) ?? `Use ${codeList(labels)}, or declare it with a \`volume\` block in the group.`;
}
