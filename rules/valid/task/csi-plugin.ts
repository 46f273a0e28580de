import { posix } from "node:path";
import { isUnknown, type CsiPlugin, type RuleContext } from "../../api.js";
import { blame, oneOf, required, setting } from "../checks/index.js";

const WHOLE_FOLDERS_COMPARED_SINCE = "2.0.1";

export function checkCsiPlugin(context: RuleContext, plugin: CsiPlugin): void {
  required(context, plugin, "ID", "Give the ID by which volumes refer to this plugin.");
  oneOf(context, plugin, "Type", ["node", "controller", "monolith"]);
  const { MountDir: mount, StagePublishBaseDir: stage } = plugin;
  if (isUnknown(mount) || isUnknown(stage)) return;
  const relation = forbiddenRelation(context, mount, stage);
  if (!relation) return;
  context.report(plugin, blame(context, plugin, "StagePublishBaseDir", "MountDir"), {
    message: `${setting(context, plugin, "StagePublishBaseDir")} cannot ${relation} ${setting(context, plugin, "MountDir")} in ${context.version}.`,
    help: 'Keep the two apart, as the defaults "/local/csi" and "/csi" are.',
  });
}

function forbiddenRelation({ version }: RuleContext, mount: string, stage: string): string | undefined {
  if (version.atLeast(WHOLE_FOLDERS_COMPARED_SINCE)) return isWithin(stage, mount) ? "lie within" : undefined;
  const isChecked = version.atLeast(version.atLeast("1.7.0") ? "1.7.2" : "1.6.5");
  return isChecked && stage.startsWith(mount) ? "start with" : undefined;
}

function isWithin(path: string, folder: string): boolean {
  if (posix.isAbsolute(path) !== posix.isAbsolute(folder)) return false;
  return !posix.relative(posix.join("/", folder), posix.join("/", path)).startsWith("..");
}
