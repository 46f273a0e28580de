import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { compare, updated, type Coverage } from "../findings/baseline/compare.js";
import { baselineText, readEntries, type Entry, type Realm } from "../findings/baseline/file.js";
import { needsCluster, type Report } from "../findings/finding.js";
import { writeAtomically } from "../support/write-atomically.js";
import { realPathOf } from "../jobspec/project-files.js";
import type { Project } from "../run/project.js";
import { displayPath, isInside } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import { plural } from "../support/words.js";
import { usageError } from "./arguments.js";
import type { Flags } from "./flags.js";
import { tell } from "./terminal.js";

const MOST_LISTED = 10;
const UNNAMED_INPUT = "<stdin>";
/** Its finding in one file rests on another file. */
const COMPARING_RULE = "job/duplicate-id";

/**
 * `--baseline` and `--update-baseline`. Call it before the work, so that a broken file costs no time. It gives a
 * function that takes the accepted findings out of a report, and updates the file if asked to. `paths` are those that
 * the run lints.
 */
export function openBaseline(
  flags: Flags,
  project: Project,
  realm: Realm,
  paths: readonly string[] = [],
): (report: Report) => Report {
  const { baseline: path, "update-baseline": isUpdate } = flags;
  if (path === undefined) {
    if (isUpdate) throw usageError("`--update-baseline` needs a file to write.", "Add `--baseline FILE`.");
    return (report) => report;
  }
  if (isUpdate && flags.diff) throw usageError("`--diff` writes nothing, so it cannot go with `--update-baseline`.");
  const absolute = resolve(project.options.cwd, path);
  const entries = readEntries(absolute, path);
  if (!entries && !isUpdate)
    throw new RunError(`There is no baseline at ${path}. Add \`--update-baseline\` to write one.`);
  const coverage =
    realm === "file"
      ? fileCoverage(dirname(absolute), { flags, paths }, entries ?? [], project)
      : clusterCoverage(project);

  return (report) => {
    let current = entries ?? [];
    const failures = [...report.failures];
    if (isUpdate && failures.length > 0) {
      failures.push(`The baseline ${path} was not updated, because the run is incomplete.`);
    } else if (isUpdate) {
      const next = updated(report, current, coverage);
      try {
        writeAtomically(absolute, path, Buffer.from(baselineText(next)));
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
  { options: { cwd }, settings }: Project,
): Coverage {
  // The working directory has its links resolved, so the baseline's folder must too.
  const folder = realPathOf(written) ?? written;
  const searched = paths
    .map((path) => resolve(cwd, path))
    .filter((path) => existsSync(path) && statSync(path).isDirectory());
  const seesEveryJob =
    flags["changed-since"] === undefined &&
    entries.every(({ realm, place }) => {
      const file = resolve(folder, place);
      return realm !== "file" || searched.some((each) => isInside(each, file)) || !existsSync(file);
    });
  return {
    realm: "file",
    placeOf: (path) => (path === UNNAMED_INPUT ? path : displayPath(folder, resolve(cwd, path))),
    isDeleted: (place) => place !== UNNAMED_INPUT && !existsSync(resolve(folder, place)),
    hasRun: (id, place) =>
      (seesEveryJob || id !== COMPARING_RULE) &&
      (flags.cluster === true || !needsCluster(id)) &&
      settings.forFile(resolve(folder, place)).rules.some(({ rule }) => rule.id === id),
  };
}

/** A job that the run did not see may lie in another namespace or cluster, so it never counts as deleted. */
function clusterCoverage({ settings }: Project): Coverage {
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
