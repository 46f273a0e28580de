import { dirname, join } from "node:path";
import { findGitRoot, isSharedFolder, kindAt, type Files } from "../support/files.js";
import { displayPath, foldersUpward, isInside } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import { listOf } from "../support/words.js";

const CONFIG_NAMES = [".nomad-lint.yaml", ".nomad-lint.yml", ".nomad-lint.json"];

export function configFileIn(files: Files, folder: string, cwd: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).filter((path) => kindAt(files, path));
  if (found.length > 1) {
    const names = found.map((path) => displayPath(cwd, path));
    throw new RunError(`Only one config file can apply, but there are ${listOf(names, "and")}. Keep one of them.`);
  }
  return found[0];
}

/** The nearest config file at or above the working directory, within its repository. */
export function findConfigFile(files: Files, cwd: string): string | undefined {
  const gitRoot = findGitRoot(files, cwd);
  for (const folder of foldersUpward(cwd)) {
    // A config can run plugins, and anyone can leave one in a shared folder such as /tmp.
    if (gitRoot === undefined && folder !== cwd && isSharedFolder(folder)) break;
    const file = configFileIn(files, folder, cwd);
    if (file !== undefined || folder === gitRoot) return file;
  }
  return undefined;
}

/** The config files further up than `file` in its repository, nearest first. */
export function configsAbove(files: Files, file: string | undefined, cwd: string): string[] {
  const root = file === undefined ? undefined : findGitRoot(files, dirname(file));
  if (file === undefined || root === undefined) return [];
  const above = [...foldersUpward(dirname(file))].slice(1).filter((folder) => isInside(root, folder));
  return above.flatMap((folder) => configFileIn(files, folder, cwd) ?? []);
}
