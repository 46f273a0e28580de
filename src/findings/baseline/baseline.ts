import type { Checked } from "../../engine/check.js";
import type { Level } from "../../engine/rule-info.js";
import { isVarFileMistake, summarise, type Finding, type Report } from "../finding.js";
import { BlindSpots } from "./blind-spots.js";
import type { Entry, Realm } from "./file.js";
import { match, merged, spotOf, type Candidate, type Matching } from "./match.js";

/** How a run relates to a baseline. */
export interface Coverage {
  readonly realm: Realm;
  /** The baseline's name for a path of the report. */
  placeOf(path: string): string;
  isDeleted(place: string): boolean;
  /** The level at which a rule has checked a place, if it has. */
  levelOf(rule: string, place: string): Level | undefined;
}

/** What a report means for a baseline. */
export interface Comparison {
  /** Without the findings that the baseline holds. */
  readonly report: Report;
  /** What the run could have found and did not. */
  readonly gone: readonly Entry[];
  /** The entries, each as tight as its finding is now, less those that are gone. */
  readonly pruned: readonly Entry[];
  /** The findings that it could hold and does not. */
  readonly added: readonly Entry[];
  /** The same as `pruned` with those, which replace the entries that they have outgrown. */
  readonly updated: readonly Entry[];
  /** How many findings it cannot hold, because of a lock. */
  readonly lockedCount: number;
}

/** The accepted findings of one file. */
export class Baseline {
  private readonly blindSpots = new Map<string, BlindSpots>();

  constructor(
    /** The name for messages. */
    readonly path: string,
    readonly absolute: string,
    public entries: readonly Entry[],
    private readonly coverage: Coverage,
  ) {}

  /** Notes what could not be checked in an input, while its model is at hand. */
  observe(path: string, checked: readonly Checked[]): void {
    this.blindSpots.set(this.coverage.placeOf(path), new BlindSpots(checked));
  }

  /** The report that `compare` gives. Only the places that share something with a finding bear on that. */
  hide(report: Report): Report {
    const found = report.findings.map((finding) => this.entryFor(finding));
    const ids = new Set(found.map(({ id }) => id));
    const places = new Set([...found, ...this.entries.filter(({ id }) => ids.has(id))].map(({ place }) => place));
    const near = this.entries.filter(({ place }) => places.has(place));
    return new Baseline(this.path, this.absolute, near, this.coverage).compare(report).report;
  }

  compare(report: Report): Comparison {
    const { realm, isDeleted } = this.coverage;
    const candidates = report.findings.map((finding) => ({ finding, entry: this.entryFor(finding) }));
    const matching = match(candidates, this.entries, (entry) => entry.realm === realm && isDeleted(entry.place));
    const isBarred = ({ finding: { lock } }: Candidate): boolean =>
      lock !== undefined && lock.baseline !== this.absolute;
    const entriesOf = (some: readonly Candidate[]): Entry[] => some.map(({ entry }) => entry);

    const isDecided = this.decider(report);
    const contested = new Set(matching.refused.map(({ entry }) => spotOf(entry)));
    const gone = matching.unused.filter((entry) => !contested.has(spotOf(entry)) && isDecided(entry));
    const lost = new Set(gone);
    const kept = matching.unused.filter((entry) => !lost.has(entry));
    const added = entriesOf(matching.refused.filter((each) => !isBarred(each)));
    const replaced = new Set(added.map(spotOf));
    return {
      report: this.without(report, matching, isBarred),
      gone: gone.map((entry) => ({ ...entry, isNote: this.coverage.levelOf(entry.rule, entry.place) === "note" })),
      pruned: merged([...entriesOf(matching.accepted), ...kept]),
      added: merged(added),
      updated: merged([
        ...entriesOf(matching.accepted),
        ...kept.filter((entry) => !replaced.has(spotOf(entry))),
        ...added,
      ]),
      lockedCount: candidates.filter(isBarred).length,
    };
  }

  private without(
    report: Report,
    { accepted, refused, unused }: Matching,
    isBarred: (each: Candidate) => boolean,
  ): Report {
    const hidden = new Set(accepted.filter((each) => !isBarred(each)).map(({ finding }) => finding));
    const advice = new Map<Finding, string>();
    for (const { finding } of accepted.filter(isBarred))
      advice.set(
        finding,
        `${this.path} holds this finding, but the rule is locked. To keep the entry, name that file as \`baseline\` in the config that locks it.`,
      );
    const left = new Set(unused.map(spotOf));
    for (const { finding, entry } of refused)
      if (left.has(spotOf(entry)))
        advice.set(finding, `${this.path} accepts only what stood here before, and nothing worse.`);
    const findings = report.findings
      .filter((finding) => !hidden.has(finding))
      .map((finding) =>
        advice.has(finding)
          ? { ...finding, help: [finding.help ?? [], advice.get(finding)].flat().join(" ") }
          : finding,
      );
    const baselined = report.hidden.baselined + hidden.size;
    return { ...report, findings, summary: summarise(findings), hidden: { ...report.hidden, baselined } };
  }

  private entryFor(finding: Finding): Entry {
    const { rule, subject, identity, fingerprint, violation, amount, environments, level } = finding;
    const place = this.coverage.placeOf(isVarFileMistake(finding) ? finding.file : (finding.job ?? finding.file));
    // JSON has no infinity.
    const finite = amount === undefined ? undefined : Math.max(-Number.MAX_VALUE, Math.min(amount, Number.MAX_VALUE));
    const { realm } = this.coverage;
    return {
      realm,
      place,
      rule,
      subject,
      id: identity ?? fingerprint,
      violation,
      amount: finite,
      instances: finding.instances,
      environments,
      count: 1,
      isNote: level === "note",
    };
  }

  /** Whether the run would have found an entry's findings, were they still there. */
  private decider({ files, failures }: Report): (entry: Entry) => boolean {
    const { coverage, blindSpots } = this;
    const linted = new Set(
      files.filter(({ status }) => status !== "skipped").map(({ path }) => coverage.placeOf(path)),
    );
    return (entry) => {
      const { realm, place, rule } = entry;
      if (realm !== coverage.realm || failures.length > 0 || !coverage.levelOf(rule, place)) return false;
      return linted.has(place) ? !blindSpots.get(place)?.cover(entry) : coverage.isDeleted(place);
    };
  }
}
