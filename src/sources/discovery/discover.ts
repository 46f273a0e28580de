import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { displayPath } from "../../support/paths.js";
import { causeOf, RunError } from "../../support/run-error.js";
import type { Config, ConfigReference } from "../../config/config.js";
import type { Search } from "./walk.js";

export interface Target {
  readonly absolute: string;
  /** As reports show it. */
  readonly path: string;
  /** It was an argument itself, not found in a folder or by a glob. */
  readonly named: boolean;
  /** The config ignores it. Only named files are kept when ignored, to be listed as skipped. */
  readonly ignored?: true;
}

/** A folder or glob argument, with what it led to. */
export interface Folder {
  readonly path: string;
  readonly absolute: string;
  readonly targets: readonly Target[];
}

export interface Discovery {
  /** Sorted by path, each file once. */
  readonly targets: Target[];
  readonly folders: Folder[];
  /** Links and special files that a search passed over. They must not be read. */
  readonly skipped: { path: string; reason: string }[];
  readonly failures: string[];
}

const GLOB_SYNTAX = /[*?[{]|[+@!]\(/;

/** What a shell passes for `<(command)`. Any other pipe may have no writer, and reading it would hang. */
const INHERITED_PIPE = /^\/(?:dev\/stdin|(?:dev|proc\/self)\/fd\/\d+)$/;

/** A name that exists is taken as it stands, whatever characters it holds. */
function interpret(argument: string, directory: string): { absolute: string; glob?: string } {
  const literal = resolve(directory, argument);
  if (existsSync(literal)) return { absolute: literal };
  const absolute = resolve(directory, argument.replaceAll("\\", "/"));
  return GLOB_SYNTAX.test(argument) && !existsSync(absolute) ? { absolute, glob: argument } : { absolute };
}

function kindOf(absolute: string): "file" | "folder" | { cause: string } {
  try {
    const stats = statSync(absolute);
    if (stats.isDirectory()) return "folder";
    return stats.isFile() || INHERITED_PIPE.test(absolute) ? "file" : { cause: "it is not a regular file" };
  } catch (error) {
    return { cause: causeOf(error) };
  }
}

async function searchOf(absolute: string, glob: string | undefined, directory: string): Promise<Search> {
  if (glob === undefined) return { folder: absolute };
  const { globSearch } = await import("./glob-search.js");
  return globSearch(glob, directory);
}

function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : Number(a.path > b.path);
}

/** Finds the files that file, folder and glob arguments stand for. */
export async function discover(options: {
  cwd: string;
  paths: readonly string[];
  config: Pick<Config, "isIgnored">;
}): Promise<Discovery> {
  const cwd = resolve(options.cwd);
  const { isIgnored } = options.config;
  const targets = new Map<string, Target>();
  const searches: { absolute: string; glob: string | undefined }[] = [];
  const failures = new Set<string>();
  for (const argument of new Set(options.paths)) {
    const { absolute, glob } = interpret(argument, cwd);
    const path = displayPath(cwd, absolute);
    const kind = glob === undefined ? kindOf(absolute) : "folder";
    // An unset shell variable must not stand for the whole working directory.
    if (argument === "") failures.add("A path is empty. Write `.` for the working directory.");
    else if (kind === "folder") searches.push({ absolute, glob });
    else if (kind !== "file") failures.add(`Cannot read ${path}: ${kind.cause}.`);
    else targets.set(absolute, { absolute, path, named: true, ...(isIgnored(absolute) && { ignored: true }) });
  }

  const folders: Folder[] = [];
  const skipped = new Map<string, string>();
  for (const { absolute, glob } of searches) {
    const { walk } = await import("./walk.js");
    const found = await walk(await searchOf(absolute, glob, cwd), cwd, isIgnored);
    for (const failure of found.failures) failures.add(failure);
    for (const [file, reason] of found.skipped) skipped.set(file, reason);
    const own = found.files.map(
      (file) => targets.get(file) ?? { absolute: file, path: displayPath(cwd, file), named: false },
    );
    for (const target of own) targets.set(target.absolute, target);
    if (glob !== undefined && own.length === 0)
      failures.add(`No file matches ${glob}${found.ignoredAny ? ", apart from ignored ones" : ""}.`);
    else folders.push({ path: glob ?? displayPath(cwd, absolute), absolute, targets: own });
  }
  return {
    targets: [...targets.values()].sort(byPath),
    folders,
    skipped: [...skipped]
      .filter(([file]) => !targets.has(file))
      .map(([file, reason]) => ({ path: displayPath(cwd, file), reason }))
      .sort(byPath),
    failures: [...failures],
  };
}

/**
 * The absolute paths that entries of `policies` or `specs` stand for, or a `RunError` if one stands for none.
 * `wanted` picks the files of a folder by name; the default is the names that Nomad files have.
 */
export async function expandReferences(references: readonly ConfigReference[], wanted?: RegExp): Promise<string[]> {
  const files = new Set<string>();
  const mistakes: string[] = [];
  for (const { value, directory, where } of references) {
    const { absolute, glob } = interpret(value, directory);
    const kind = glob === undefined ? kindOf(absolute) : "folder";
    if (kind === "file") files.add(absolute);
    else if (kind !== "folder") mistakes.push(`${where}: Cannot read ${value}: ${kind.cause}.`);
    else {
      const { walk } = await import("./walk.js");
      // A line in .gitignore must not switch a policy off.
      const search = { ...(await searchOf(absolute, glob, directory)), wanted, gitignore: false };
      const found = await walk(search, directory, () => false);
      const unread = Array.from(
        found.skipped,
        ([file, reason]) => `Cannot read ${displayPath(directory, file)}. ${reason}`,
      );
      const problems = [...found.failures, ...unread];
      if (found.files.length + problems.length === 0)
        problems.push(`No file matches \`${value}\`. The path is relative to this file.`);
      mistakes.push(...problems.map((problem) => `${where}: ${problem}`));
      for (const file of found.files.sort()) files.add(file);
    }
  }
  if (mistakes.length > 0) throw new RunError(mistakes.join("\n"));
  return [...files];
}
