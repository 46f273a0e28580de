import type { VolumeSpec } from "../../src/jobspec/specs/model.js";
import { defineRule, isUnknown, known, listOf, quote, type RuleContext, type Volume } from "../api.js";

interface Modes {
  readonly access: string;
  readonly attachment: string;
}

/** For each CSI access mode, the others that a volume which has it can serve too. */
const ALSO_SERVES = new Map<string, readonly string[]>([
  ["single-node-reader-only", []],
  ["single-node-writer", ["single-node-reader-only"]],
  ["multi-node-reader-only", ["single-node-reader-only"]],
  ["multi-node-single-writer", ["single-node-reader-only", "single-node-writer", "multi-node-reader-only"]],
  [
    "multi-node-multi-writer",
    ["single-node-reader-only", "single-node-writer", "multi-node-reader-only", "multi-node-single-writer"],
  ],
]);
const HOST_ONLY_MODES = ["single-node-single-writer", "single-node-multi-writer"];
const HOST_DEFAULT: Modes = { access: "single-node-writer", attachment: "file-system" };

const asking = (mode: string): string =>
  `volume "data" {\n  type            = "csi"\n  source          = "shop-data"\n  attachment_mode = "file-system"\n  access_mode     = "${mode}"\n}`;

export default defineRule({
  id: "volume/spec-mismatch",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "A job asks for a volume only in a mode that the volume's specification has.",
  explanation:
    "A dynamic host volume must have a `capability` with exactly the modes that the job asks for, or the group is never " +
    "placed. A CSI volume is reported only when the job asks for more access than any capability gives: to write, to span " +
    "nodes or to have several writers. Nomad never places a writer on a volume for readers. It leaves the rest to the " +
    "storage plugin, which then fails the mount, or lets two nodes write to storage that was made for one.\n\n" +
    "The rule knows the specifications among the linted files and those under `specs` in the config. Where several " +
    "describe the volume, one that fits is enough.",
  examples: {
    files: {
      "shop-data.hcl":
        'type      = "csi"\nid        = "shop-data"\nname      = "shop-data"\nplugin_id = "ebs"\n\n' +
        'capability {\n  attachment_mode = "file-system"\n  access_mode     = "single-node-writer"\n}\n',
    },
    bad: { group: asking("multi-node-multi-writer") },
    good: { group: asking("single-node-writer") },
  },
  needs: "volume",
  check(context) {
    for (const group of context.job.TaskGroups)
      for (const volume of Object.values(group.Volumes ?? {})) checkVolume(context, volume);
  },
});

function checkVolume(context: RuleContext, volume: Volume): void {
  const [type, source, wanted] = [known(volume.Type), known(volume.Source), modesWanted(volume)];
  if (!type || !source || !wanted || isUnknown(volume.PerAlloc)) return;
  const specs = context.run.specs
    .volumes(type, volume.PerAlloc ? `${source}[0]` : source)
    .filter(({ model }) => isInNamespace(context, model));
  // Nomad attaches a CSI volume as the job says, whatever the specification has.
  const serves = ({ access, attachment }: Modes): boolean =>
    type === "csi"
      ? access === wanted.access || ALSO_SERVES.get(access)?.includes(wanted.access) === true
      : access === wanted.access && attachment === wanted.attachment;
  const [first] = specs;
  if (!first || specs.some(({ model }) => modesOffered(model, type)?.some(serves) ?? true)) return;
  const offered = modesOffered(first.model, type) ?? [];
  const show = ({ access, attachment }: Modes): string => `\`${access}\` as \`${attachment}\``;
  context.report(volume, offered.some(({ access }) => access === wanted.access) ? "AttachmentMode" : "AccessMode", {
    message: `This group asks for ${show(wanted)}, but the volume ${quote(source)} has no such capability.`,
    help: `Its specification (${first.path}) has ${listOf(offered.map(show), "and")}. Ask for that, or add a \`capability\` block there.`,
  });
}

const isValid = ({ access, attachment }: Modes, type: Volume["Type"]): boolean =>
  (ALSO_SERVES.has(access)
    ? type === "csi" || access.startsWith("single")
    : type === "host" && HOST_ONLY_MODES.includes(access)) &&
  (attachment === "file-system" || attachment === "block-device");

/** Undefined if they are unknown, or are a mistake that another rule reports. */
function modesWanted({
  Type: type,
  AccessMode: access,
  AttachmentMode: attachment,
  ReadOnly: readOnly,
}: Volume): Modes | undefined {
  if (isUnknown(access) || isUnknown(attachment) || (!access && isUnknown(readOnly))) return undefined;
  const modes =
    type === "host"
      ? {
          access: access || (readOnly ? "single-node-reader-only" : HOST_DEFAULT.access),
          attachment: attachment || HOST_DEFAULT.attachment,
        }
      : { access: access ?? "", attachment: attachment ?? "" };
  return isValid(modes, type) ? modes : undefined;
}

/** Undefined if any is unknown, or is a mistake that another rule reports. */
function modesOffered({ Capabilities: capabilities }: VolumeSpec, type: string): Modes[] | undefined {
  if (!capabilities) return type === "host" ? [HOST_DEFAULT] : undefined;
  const modes = capabilities.map((each) => ({
    access: known(each.AccessMode) ?? "",
    attachment: known(each.AttachmentMode) ?? "",
  }));
  return modes.every((each) => isValid(each, type)) ? modes : undefined;
}

/** A volume that names no namespace goes wherever a job that names none goes. */
function isInNamespace({ job, source }: RuleContext, { Namespace: namespace }: VolumeSpec): boolean {
  if (namespace) return namespace === job.Namespace;
  return job.Namespace === "default" || source.origin(job, "Namespace") === "default";
}
