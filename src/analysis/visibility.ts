// Whether the process of a task finds a file that Nomad writes for it.
import { posix } from "node:path";
import { textWithGaps } from "../hcl/values/unknown.js";
import type { Group, Task } from "../jobspec/model/index.js";
import { configFor } from "./driver-config.js";
import { boundPath, isWithin, mountsOf, TASK_DIRECTORIES } from "./paths.js";

/** Whether the task runs in a container that has no view of this task path. */
export function isHiddenFromContainer(path: string, task: Task, group: Group): boolean {
  // A path that leaves the task's directory is either shared or refused.
  if (!configFor(task, "docker", "podman") || isWithin("..", path)) return false;
  return !TASK_DIRECTORIES.some(({ taskPath }) => isWithin(taskPath, path)) && !mayBeMounted(path, task, group);
}

/** Whether a mount of this task, or of another that reaches into its directory, may hold the path or a part of it. */
export function mayBeMounted(path: string, task: Task, group: Group): boolean {
  const fromSibling = `../${textWithGaps(task.Name)}/${path}`;
  return group.Tasks.some((each) =>
    mountsOf(each).some((mount) => {
      const folder = boundPath(mount);
      if (folder !== undefined) return overlap(folder, fromSibling) || (each === task && overlap(folder, path));
      return each === task && (mount.type ?? "bind") === "bind" && !mount.source.startsWith("/");
    }),
  );
}

export function overlap(one: string, other: string): boolean {
  return isWithin(one, other) || isWithin(other, one);
}

const LONGEST_PATH = 256;
/** With these, an absolute path need not be one of the host. */
const CHANGES_ROOT = /\b(?:chroot|docker|podman|nerdctl|bwrap|unshare|systemd-nspawn|ssh)\b/;

/**
 * The absolute path by which a `raw_exec` task looks for this task path, and which is the host's to it. Undefined if
 * the task names the file in any other way too, as it does to copy it there.
 */
export function soughtOnHost(path: string, task: Task): string | undefined {
  const config = configFor(task, "raw_exec");
  if (!config || path === "." || isWithin("..", path)) return undefined;
  // The driver looks for its own `command` in the task's directory first.
  const scripts = task.Templates?.map(({ ChangeScript }) => ChangeScript);
  const used = JSON.stringify([config["args"], task.Env, scripts]);
  const name = posix.basename(path);
  const befores = textsBefore(name, used);
  const folder = `/${path.slice(0, -name.length)}`;
  const isSought = (before: string): boolean =>
    before.endsWith(folder) && /(?:["' =]|\\n)$/.test(before.slice(0, -folder.length));
  if (befores.length === 0 || !befores.every(isSought)) return undefined;
  const rest = JSON.stringify([config["command"], task.Templates?.map((each) => [each.EmbeddedTmpl, each.SourcePath])]);
  const mayCopy =
    textsBefore(name, rest).length > 0 ||
    CHANGES_ROOT.test(used + rest) ||
    /\b(?:cp|ln|mv|rsync|install) /.test(used + rest);
  return mayCopy ? undefined : `/${path}`;
}

/** For each place where the name stands as a word of its own, the end of the text before it. */
function textsBefore(name: string, text: string): string[] {
  const found: string[] = [];
  for (let at = text.indexOf(name); at !== -1; at = text.indexOf(name, at + 1)) {
    const before = text.slice(Math.max(0, at - LONGEST_PATH), at);
    if (/(?:[^\w.-]|\\n)$/.test(before) && !/[\w.-]/.test(text.charAt(at + name.length))) found.push(before);
  }
  return found;
}

export const ABOUT_SHARED_DIRECTORY = "For the shared directory, start the destination with `${NOMAD_ALLOC_DIR}`.";
export const ABOUT_HOST_PATHS =
  "Put it under `local/` or `secrets/`, and name it with `${NOMAD_TASK_DIR}` or `${NOMAD_SECRETS_DIR}`.";
