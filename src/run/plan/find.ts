// The find stage of a plan, on both sides of the change.
import { isLikelyJob, mayBeNomadFile } from "../../jobspec/file-names.js";
import { looksLikeJob } from "../../jobspec/kinds.js";
import type { Discovery } from "../../sources/discovery/discover.js";
import type { GitChanges } from "../../sources/git/changes.js";
import { readInput, type Input } from "../../sources/input.js";
import { kindAt, realPathOf, RecordedFiles } from "../../support/files.js";
import { displayPath, foldersUpward } from "../../support/paths.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { claimInputs, discoverPaths } from "../find.js";
import { unavailable, type Side } from "./side.js";

export interface Found {
  /** The inputs that the change has edited, added or deleted, and those that git cannot vouch for. */
  readonly edited: ReadonlySet<string>;
  /** Deleted files outside the paths, from which a named file may have moved. */
  readonly outside: readonly Input[];
}

/** Fills in the inputs of both sides. Throws a `RunError` for a path that leads to nothing on either. */
export async function findInputs(
  before: Side,
  after: Side,
  changes: GitChanges,
  paths: readonly string[],
): Promise<Found> {
  const search = new RecordedFiles(after.linter.files);
  const is = await discoverPaths(after.linter, paths, search);
  const isAlike =
    is.failures.length === 0 && before.linter.setup.config === after.linter.setup.config && !changes.affect(search);
  const was = isAlike ? is : await discoverPaths(before.linter, paths);
  const isEmpty = ({ folders }: Discovery, path: string): boolean =>
    folders.every((each) => each.path !== path || each.targets.length === 0);
  const failures = [
    ...is.failures.filter((each) => was.failures.includes(each)),
    ...is.folders
      .filter(({ path }) => isEmpty(is, path) && isEmpty(was, path))
      .map(({ path }) => `There is no Nomad file in ${path}.`),
  ];
  if (failures.length > 0) throw new RunError(failures.join("\n"));

  const edited = new Set<string>();
  const now = new Map(readAll(after, is).map((input) => [input.absolute as string, input]));
  for (const path of now.keys()) if (!changes.isUnchanged(path)) edited.add(path);
  const former = readAll(before, was, (path) => (edited.has(path) ? undefined : now.get(path)));
  for (const input of await claimInputs(after.linter, [...now.values()]))
    after.inputs.set(input.absolute as string, input);
  for (const input of await claimInputs(before.linter, former)) before.inputs.set(input.absolute as string, input);

  for (const [absolute, { file }] of now) {
    const reason = edited.has(absolute) && looksLikeJob(file.text) && whyNoPast(absolute, before, changes);
    if (reason) before.inputs.set(absolute, unavailable(absolute, file.path, reason));
  }
  for (const path of after.inputs.keys()) if (!now.has(path) && changes.touches(path)) edited.add(path);

  const { files, setup } = before.linter;
  const hasNewFile = is.targets.some(({ absolute, named }) => named && !before.inputs.has(absolute));
  const outside = [...(hasNewFile ? changes.paths : [])]
    .filter((path) => mayBeNomadFile(path) && !before.inputs.has(path) && !setup.config.isIgnored(path))
    .filter((path) => kindAt(files, path) === "file" && !kindAt(after.linter.files, path))
    .map((absolute) => readInput(files, { absolute, path: displayPath(setup.options.cwd, absolute) }));
  return { edited, outside };
}

function readAll(
  { linter }: Side,
  { targets, skipped }: Discovery,
  known?: (path: string) => Input | undefined,
): Input[] {
  const inputs = targets
    .filter(({ ignored }) => !ignored)
    .map((target) => {
      try {
        return known?.(target.absolute) ?? readInput(linter.files, target);
      } catch (error) {
        return unavailable(target.absolute, target.path, causeOf(error));
      }
    });
  const links = skipped.filter(({ path }) => isLikelyJob(path));
  return [...inputs, ...links.map(({ absolute, path, reason }) => unavailable(absolute, path, reason))];
}

/** Why git cannot say what a file was, if it cannot. To git, a submodule is one file. */
function whyNoPast(absolute: string, { linter: { files } }: Side, changes: GitChanges): string | undefined {
  const folders = [...foldersUpward(realPathOf(files, absolute) ?? absolute)].slice(1);
  const submodule = folders.find((folder) => changes.tracked.has(folder));
  if (submodule === undefined)
    return changes.touches(absolute) ? undefined : "Git ignores it, or it lies outside the repository.";
  return changes.paths.has(submodule) ? "It lies in a submodule that has changed." : undefined;
}
