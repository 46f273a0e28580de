import { resolve } from "node:path";
import { kindAt, type Files } from "../../support/files.js";
import type { PathMatcher } from "../../support/path-matcher.js";
import { displayPath } from "../../support/paths.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { compareText } from "../../support/words.js";
import type { Exclusions, Search } from "./walk.js";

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
  readonly skipped: { absolute: string; path: string; reason: string }[];
  readonly failures: string[];
}

/** What a shell passes for `<(command)`. Any other pipe may have no writer, and reading it would hang. */
const INHERITED_PIPE = /^\/(?:dev\/stdin|(?:dev|proc\/self)\/fd\/\d+)$/;

/** What an argument stands for: one file, a search, or nothing that can be read. */
type Meaning = { readonly absolute: string; readonly search?: Search; readonly cause?: string };

/** A name that exists is taken as it stands, whatever characters it holds. */
async function interpret(files: Files, argument: string, directory: string): Promise<Meaning> {
  const literal = resolve(directory, argument);
  const absolute = kindAt(files, literal) ? literal : resolve(directory, argument.replaceAll("\\", "/"));
  const kind = kindAt(files, absolute);
  if (kind === "folder") return { absolute, search: { folder: absolute } };
  if (kind === "file" || (kind && INHERITED_PIPE.test(absolute))) return { absolute };
  if (kind) return { absolute, cause: "it is not a regular file" };
  const search = (await import("./glob-search.js")).globSearch(files, argument, directory);
  return search ? { absolute, search } : { absolute, cause: whyMissing(files, absolute) };
}

function whyMissing(files: Files, absolute: string): string {
  try {
    files.kind(absolute);
    return "no such file or folder";
  } catch (error) {
    return causeOf(error);
  }
}

const byPath = (a: { path: string }, b: { path: string }): number => compareText(a.path, b.path);

/** Finds the files that file, folder and glob arguments stand for. */
export async function discover(
  files: Files,
  cwd: string,
  paths: readonly string[],
  exclusions: Exclusions,
): Promise<Discovery> {
  const targets = new Map<string, Target>();
  const searches: { argument: string; absolute: string; search: Search }[] = [];
  const failures = new Set<string>();
  for (const argument of new Set(paths)) {
    const { absolute, search, cause } = await interpret(files, argument, cwd);
    const path = displayPath(cwd, absolute);
    // An unset shell variable must not stand for the whole working directory.
    if (argument === "") failures.add("A path is empty. Write `.` for the working directory.");
    else if (search) searches.push({ argument, absolute, search });
    else if (cause) failures.add(`Cannot read ${path}: ${cause}.`);
    else
      targets.set(absolute, { absolute, path, named: true, ...(exclusions.isIgnored(absolute) && { ignored: true }) });
  }

  const folders: Folder[] = [];
  const skipped = new Map<string, string>();
  for (const { argument, absolute, search } of searches) {
    const found = await (await import("./walk.js")).walk(files, search, cwd, exclusions);
    for (const failure of found.failures) failures.add(failure);
    for (const [file, reason] of found.skipped) skipped.set(file, reason);
    const own = found.files.map(
      (file) => targets.get(file) ?? { absolute: file, path: displayPath(cwd, file), named: false },
    );
    for (const target of own) targets.set(target.absolute, target);
    if (search.glob && own.length === 0)
      failures.add(`No file matches ${argument}${found.ignoredAny ? ", apart from ignored ones" : ""}.`);
    else folders.push({ path: search.glob ? argument : displayPath(cwd, absolute), absolute, targets: own });
  }
  return {
    targets: [...targets.values()].sort(byPath),
    folders,
    skipped: [...skipped]
      .filter(([file]) => !targets.has(file))
      .map(([file, reason]) => ({ absolute: file, path: displayPath(cwd, file), reason }))
      .sort(byPath),
    failures: [...failures],
  };
}

/**
 * The absolute paths that entries of a config's list stand for, or a `RunError` if one stands for none. `wanted` picks
 * the files of a folder by name; the default is the names that Nomad files have.
 */
export async function expandReferences(
  files: Files,
  references: readonly { readonly value: string; readonly directory: string; readonly where: string }[],
  wanted?: PathMatcher,
): Promise<string[]> {
  const expanded = new Set<string>();
  const mistakes: string[] = [];
  for (const { value, directory, where } of references) {
    const { absolute, search, cause } = await interpret(files, value, directory);
    if (cause) mistakes.push(`${where}: Cannot read ${value}: ${cause}.`);
    else if (!search) expanded.add(absolute);
    else {
      const { walk } = await import("./walk.js");
      // A line in .gitignore must not switch a policy off.
      const found = await walk(files, { ...search, wanted, gitignore: false }, directory, { isIgnored: () => false });
      const unread = Array.from(
        found.skipped,
        ([file, reason]) => `Cannot read ${displayPath(directory, file)}. ${reason}`,
      );
      const problems = [...found.failures, ...unread];
      if (found.files.length + problems.length === 0)
        problems.push(`No file matches \`${value}\`. The path is relative to this file.`);
      mistakes.push(...problems.map((problem) => `${where}: ${problem}`));
      for (const file of found.files.sort()) expanded.add(file);
    }
  }
  if (mistakes.length > 0) throw new RunError(mistakes.join("\n"));
  return [...expanded];
}
