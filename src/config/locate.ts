import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { displayPath, findGitRoot, foldersUpward } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import { listOf } from "../support/words.js";

const CONFIG_NAMES = [".nomad-lint.yaml", ".nomad-lint.yml", ".nomad-lint.json"];
const STICKY_BIT = 0o1000;

export function configFileIn(folder: string, cwd: string): string | undefined {
  const found = CONFIG_NAMES.map((name) => join(folder, name)).filter((path) => existsSync(path));
  if (found.length > 1) {
    const names = found.map((path) => displayPath(cwd, path));
    throw new RunError(`Only one config file can apply, but there are ${listOf(names, "and")}. Keep one of them.`);
  }
  return found[0];
}

/** The nearest config file at or above the working directory, within its repository. */
export function findConfigFile(cwd: string): string | undefined {
  const gitRoot = findGitRoot(cwd);
  for (const folder of foldersUpward(cwd)) {
    // A config can run plugins, and anyone can leave one in a shared folder such as /tmp.
    if (gitRoot === undefined && folder !== cwd && isShared(folder)) break;
    const file = configFileIn(folder, cwd);
    if (file !== undefined || folder === gitRoot) return file;
  }
  return undefined;
}

function isShared(folder: string): boolean {
  return ((statSync(folder, { throwIfNoEntry: false })?.mode ?? 0) & STICKY_BIT) !== 0;
}
