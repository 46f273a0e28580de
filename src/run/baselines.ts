import { dirname, resolve } from "node:path";
import type { Checked } from "../engine/check.js";
import { Baseline, type Comparison, type Coverage } from "../findings/baseline/baseline.js";
import { baselineText, readEntries, type Entry, type Realm } from "../findings/baseline/file.js";
import { countOf } from "../findings/baseline/match.js";
import type { Report } from "../findings/finding.js";
import { DISK, kindAt, realPathOf, type Files } from "../support/files.js";
import { displayPath, isInside } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import { listOf, plural } from "../support/words.js";
import type { Setup } from "./setup.js";

const MOST_LISTED = 10;
const UNNAMED_INPUT = /^<(?:stdin|text)>$/;

export interface BaselineOptions {
  readonly realm: Realm;
  /** In place of the config's. */
  readonly path?: string | undefined;
  /** `prune` removes and tightens entries, and `update` also accepts what is new. */
  readonly write?: "prune" | "update" | undefined;
  /** The folders of which the run lints every job. */
  readonly wholeFolders?: readonly string[];
  readonly asksCluster?: boolean;
  /** Whether a file that `files` lack is about to be added, so that it counts as empty. */
  readonly isNew?: ((path: string) => boolean) | undefined;
  readonly failsOnNotes?: boolean;
  /** Hears what was written, and what is gone. */
  readonly tell?: (message: string, isAdvice: boolean) => void;
}

/** The run's own baseline, and those that locking configs name besides. Only the first is ever written. */
export class Baselines {
  private readonly all: readonly Baseline[];

  /** Throws a `RunError` if a file is missing or broken, before any work is done. */
  constructor(
    setup: Setup,
    files: Files,
    private readonly options: BaselineOptions,
  ) {
    const { cwd } = setup.options;
    const own = options.path === undefined ? setup.config.baseline : resolve(cwd, options.path);
    if (own === undefined && options.write)
      throw new RunError(
        `\`--${options.write}-baseline\` needs a file to write. Add \`--baseline FILE\`, or \`baseline\` to the config.`,
      );
    this.all = [...new Set([own ?? [], setup.lockBaselines ?? []].flat())].map((absolute) => {
      const path = displayPath(cwd, absolute);
      const entries = readEntries(files, absolute, path);
      if (!entries && !options.isNew?.(absolute) && !(absolute === own && options.write === "update"))
        throw new RunError(`There is no baseline at ${path}. Add \`--update-baseline\` to write one.`);
      const coverage =
        options.realm === "file"
          ? fileCoverage(dirname(absolute), entries ?? [], setup, options)
          : clusterCoverage(setup);
      return new Baseline(path, absolute, entries ?? [], coverage);
    });
  }

  observe(path: string, checked: readonly Checked[]): void {
    // Only the command says what is gone.
    if (this.options.tell) for (const baseline of this.all) baseline.observe(path, checked);
  }

  /** Takes the accepted findings out of a report, and writes the file if asked to. */
  async apply(whole: Report): Promise<Report> {
    if (!this.options.tell && !this.options.write)
      return this.all.reduceRight((report, each) => each.hide(report), whole);
    let report = whole;
    for (const baseline of this.all.toReversed()) {
      const failure = baseline === this.all[0] ? await this.write(baseline, report) : undefined;
      const comparison = baseline.compare(failure ? { ...report, failures: [...report.failures, failure] } : report);
      const gone = comparison.gone.filter(({ isNote }) => !isNote || this.options.failsOnNotes);
      if (gone.length > 0) this.options.tell?.(describeGone(baseline.path, gone), true);
      report = comparison.report;
    }
    return report;
  }

  /** Gives the failure, if there is one. */
  private async write(baseline: Baseline, report: Report): Promise<string | undefined> {
    const { write, tell } = this.options;
    if (!write) return undefined;
    if (report.failures.length > 0)
      return `The baseline ${baseline.path} was not updated, because the run is incomplete.`;
    const comparison = baseline.compare(report);
    const entries = write === "update" ? comparison.updated : comparison.pruned;
    try {
      const { writeAtomically } = await import("../support/write-atomically.js");
      await writeAtomically(baseline.absolute, baseline.path, Buffer.from(baselineText(entries)));
    } catch (error) {
      if (error instanceof RunError) return error.message;
      throw error;
    }
    tell?.(
      describeWrite(baseline, entries, write === "update" ? comparison : { ...comparison, added: [], lockedCount: 0 }),
      false,
    );
    baseline.entries = entries;
    return undefined;
  }
}

function fileCoverage(written: string, entries: readonly Entry[], setup: Setup, options: BaselineOptions): Coverage {
  const { wholeFolders = [], asksCluster = false } = options;
  // The working directory has its links resolved, so the baseline's folder must too.
  const folder = realPathOf(DISK, written) ?? written;
  const isDeleted = (place: string): boolean => !UNNAMED_INPUT.test(place) && !kindAt(DISK, resolve(folder, place));
  const isSeen = ({ realm, place }: Entry): boolean =>
    realm !== "file" || wholeFolders.some((each) => isInside(each, resolve(folder, place))) || isDeleted(place);
  const sees = { project: wholeFolders.length > 0 && entries.every(isSeen), cluster: asksCluster };
  return {
    realm: "file",
    placeOf: (path) => (UNNAMED_INPUT.test(path) ? path : displayPath(folder, resolve(setup.options.cwd, path))),
    isDeleted,
    levelOf: (id, place) =>
      setup.settings
        .forFile(resolve(folder, place))
        .rules.find(({ rule }) => rule.id === id && (!rule.reliesOn || sees[rule.reliesOn]))?.level,
  };
}

/** A job that the run did not see may lie in another namespace or cluster, so it never counts as deleted. */
function clusterCoverage({ settings }: Setup): Coverage {
  return {
    realm: "cluster",
    placeOf: (name) => name,
    isDeleted: () => false,
    levelOf: (id) => settings.forFile(undefined).rules.find(({ rule }) => rule.id === id)?.level,
  };
}

function describeWrite(
  { path, entries: before }: Baseline,
  entries: readonly Entry[],
  { added, gone, lockedCount }: Comparison,
): string {
  const isLoose = ({ violation }: Entry): boolean => violation === undefined;
  const sharpened = countOf(before.filter(isLoose)) - countOf([...entries, ...gone].filter(isLoose));
  const refusal =
    lockedCount > 0
      ? ` It cannot hold ${plural(lockedCount, "finding of a locked rule", "findings of locked rules")}.`
      : "";
  return [
    `The baseline ${path} now holds ${plural(countOf(entries), "finding")}.${refusal}`,
    ...listed("Added", added),
    ...listed("Removed", gone),
    ...(sharpened > 0
      ? [`${plural(sharpened, "older entry now accepts", "older entries now accept")} only what is there.`]
      : []),
  ].join("\n");
}

/** Notes cannot fail a run, so they are only counted. */
function listed(verb: string, entries: readonly Entry[]): string[] {
  const failing = entries.filter(({ isNote }) => !isNote);
  const notes = countOf(entries) - countOf(failing);
  const counts = [
    ...(failing.length > 0 ? [plural(countOf(failing), "finding")] : []),
    ...(notes > 0 ? [plural(notes, "note")] : []),
  ];
  return entries.length === 0
    ? []
    : [`${verb} ${listOf(counts, "and")}${failing.length > 0 ? ":" : "."}`, ...linesOf(failing)];
}

function describeGone(path: string, gone: readonly Entry[]): string {
  const count = countOf(gone);
  const heading = `${plural(count, "finding")} in ${path} ${count === 1 ? "is" : "are"} gone. Run \`--prune-baseline\`, or a return would go unseen.`;
  return [heading, ...linesOf(gone)].join("\n");
}

function linesOf(entries: readonly Entry[]): string[] {
  const unlisted = countOf(entries.slice(MOST_LISTED));
  const lines = entries
    .slice(0, MOST_LISTED)
    .map(({ place, rule, subject = "" }) => `  ${place}: ${rule}  ${subject}`.trimEnd());
  return unlisted > 0 ? [...lines, `  and ${unlisted} more`] : lines;
}
