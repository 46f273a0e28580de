import { dirname, resolve } from "node:path";
import { compare, updated, type Coverage } from "../findings/baseline/compare.js";
import { baselineText, readEntries, type Entry, type Realm } from "../findings/baseline/file.js";
import type { Report } from "../findings/finding.js";
import { writeAtomically } from "../support/write-atomically.js";
import { DISK, kindAt, realPathOf, type Files } from "../support/files.js";
import type { Setup } from "../run/setup.js";
import { displayPath, isInside } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import { plural } from "../support/words.js";
import { usageError } from "./arguments.js";
import type { Flags } from "./flags.js";
import { tell } from "./terminal.js";

const MOST_LISTED = 10;
const UNNAMED_INPUT = "<stdin>";

/**
 * `--baseline` and `--update-baseline`. Call it before the work, so that a broken file costs no time. It gives a
 * function that takes the accepted findings out of a report, and updates the file if asked to. `paths` are those that
 * the run lints.
 */
export function openBaseline(
  flags: Flags,
  setup: Setup,
  files: Files,
  realm: Realm,
  paths: readonly string[] = [],
): (report: Report) => Promise<Report> {
  const { baseline: path, "update-baseline": isUpdate } = flags;
  if (path === undefined) {
    if (isUpdate) throw usageError("`--update-baseline` needs a file to write.", "Add `--baseline FILE`.");
    return async (report) => report;
  }
  if (isUpdate && flags.diff) throw usageError("`--diff` writes nothing, so it cannot go with `--update-baseline`.");
  const absolute = resolve(setup.options.cwd, path);
  const entries = readEntries(files, absolute, path);
  if (!entries && !isUpdate)
    throw new RunError(`There is no baseline at ${path}. Add \`--update-baseline\` to write one.`);
  const coverage =
    realm === "file" ? fileCoverage(dirname(absolute), { flags, paths }, entries ?? [], setup) : clusterCoverage(setup);

  return async (report) => {
    let current = entries ?? [];
    const failures = [...report.failures];
    if (isUpdate && failures.length > 0) {
      failures.push(`The baseline ${path} was not updated, because the run is incomplete.`);
    } else if (isUpdate) {
      const next = updated(report, current, coverage);
      try {
        await writeAtomically(absolute, path, Buffer.from(baselineText(next)));
        tell(describeUpdate(path, next, report));
        current = next;
      } catch (error) {
        if (!(error instanceof RunError)) throw error;
        failures.push(error.message);
      }
    }
    const { report: remaining, gone } = compare({ ...report, failures }, current, coverage);
    if (gone.length > 0 && !flags.quiet) tell(describeGone(path, gone));
    return remaining;
  };
}

function fileCoverage(
  written: string,
  { flags, paths }: { flags: Flags; paths: readonly string[] },
  entries: readonly Entry[],
  { options: { cwd }, settings }: Setup,
): Coverage {
  // The working directory has its links resolved, so the baseline's folder must too.
  const folder = realPathOf(DISK, written) ?? written;
  const searched = paths.map((path) => resolve(cwd, path)).filter((path) => kindAt(DISK, path) === "folder");
  const seesEveryJob =
    flags["changed-since"] === undefined &&
    entries.every(({ realm, place }) => {
      const file = resolve(folder, place);
      return realm !== "file" || searched.some((each) => isInside(each, file)) || !kindAt(DISK, file);
    });
  const sees = { project: seesEveryJob, cluster: flags.cluster === true };
  return {
    realm: "file",
    placeOf: (path) => (path === UNNAMED_INPUT ? path : displayPath(folder, resolve(cwd, path))),
    isDeleted: (place) => place !== UNNAMED_INPUT && !kindAt(DISK, resolve(folder, place)),
    hasRun: (id, place) =>
      settings
        .forFile(resolve(folder, place))
        .rules.some(({ rule }) => rule.id === id && (!rule.reliesOn || sees[rule.reliesOn])),
  };
}

/** A job that the run did not see may lie in another namespace or cluster, so it never counts as deleted. */
function clusterCoverage({ settings }: Setup): Coverage {
  return {
    realm: "cluster",
    placeOf: (name) => name,
    isDeleted: () => false,
    hasRun: (id) => settings.forFile(undefined).rules.some(({ rule }) => rule.id === id),
  };
}

const countOf = (entries: readonly Entry[]): number => entries.reduce((sum, { count }) => sum + count, 0);

function describeUpdate(path: string, entries: readonly Entry[], { findings }: Report): string {
  const locked = findings.filter((finding) => finding.locked).length;
  const refusal =
    locked > 0 ? ` It cannot hold ${plural(locked, "finding of a locked rule", "findings of locked rules")}.` : "";
  return `The baseline ${path} now holds ${plural(countOf(entries), "finding")}.${refusal}`;
}

function describeGone(path: string, gone: readonly Entry[]): string {
  const count = countOf(gone);
  const unlisted = countOf(gone.slice(MOST_LISTED));
  return [
    `${plural(count, "finding")} in ${path} ${count === 1 ? "is" : "are"} gone. Run \`--update-baseline\`, or a return would go unseen.`,
    ...gone.slice(0, MOST_LISTED).map(({ place, rule, subject = "" }) => `  ${place}: ${rule}  ${subject}`.trimEnd()),
    ...(unlisted > 0 ? [`  and ${unlisted} more`] : []),
  ].join("\n");
}
