import { resolve } from "node:path";
import { isNamedAsOther, mayBeNomadFile } from "../jobspec/file-names.js";
import { looksLikeJob } from "../jobspec/kinds.js";
import { ChangedSince } from "../run/changed-since.js";
import type { Search } from "../run/find.js";
import type { Linter } from "../run/linter.js";
import { DISK, findGitRoot, kindAt, type RecordedFiles } from "../support/files.js";
import type { Flags } from "./flags.js";

/** What `--changed-since` and `--staged` make of a search. `settings` is the record of what the config has read. */
export function searchChanges(
  flags: Flags,
  linter: Linter,
  settings: RecordedFiles,
  paths: readonly string[],
): Partial<Search> {
  const since = flags["changed-since"];
  const own = flags.staged ? paths.filter(mayConcernNomad) : paths;
  if (since !== undefined) {
    const changes = new ChangedSince(since, linter, settings);
    return { paths: own, select: (inputs) => changes.select(inputs) };
  }
  if (findGitRoot(DISK, process.cwd()) === undefined) return { paths: own };
  // Before a push, and with `--from-ref`, pre-commit judges commits instead of what is staged.
  const changes = new ChangedSince(process.env["PRE_COMMIT_FROM_REF"] || undefined, linter, settings);
  return { paths: own, select: (inputs) => changes.widen(inputs) };
}

/** A hook is given every file of a commit. */
function mayConcernNomad(path: string): boolean {
  if (mayBeNomadFile(path) || kindAt(DISK, resolve(path)) !== "file") return true;
  return !isNamedAsOther(path) && looksLikeJob(String(DISK.read(resolve(path))));
}
