import { isVarFileMistake, summarise, type Finding, type Report } from "../finding.js";
import type { Entry, Realm } from "./file.js";

/** How a report relates to a baseline. */
export interface Coverage {
  readonly realm: Realm;
  /** The baseline's name for a path of the report. */
  placeOf(path: string): string;
  isDeleted(place: string): boolean;
  hasRun(rule: string, place: string): boolean;
}

export interface Comparison {
  /** Without the findings that the baseline holds. */
  readonly report: Report;
  /** What the run could have found and did not. */
  readonly gone: Entry[];
}

/** After one of these, the rest of a file may not have been checked. */
const UNREAD = new Set(["valid/syntax", "lint/limit"]);

const keyOf = ({ realm, place, rule, id }: Entry): string => JSON.stringify([realm, place, rule, id]);

/** Each entry hides as many findings as it counts, so one more of the same kind still shows. */
export function compare(report: Report, entries: readonly Entry[], coverage: Coverage): Comparison {
  const left = merged(entries);
  const findings = report.findings.filter((finding) => {
    const key = keyOf(entryFor(finding, coverage));
    const entry = left.get(key);
    if (!entry || entry.count === 0) return true;
    left.set(key, { ...entry, count: entry.count - 1 });
    return finding.locked === true;
  });
  const hidden = { ...report.hidden, baselined: report.hidden.baselined + report.findings.length - findings.length };
  const isDecided = decider(report, coverage);
  return {
    report: { ...report, findings, summary: summarise(findings), hidden },
    gone: [...left.values()].filter((entry) => entry.count > 0 && isDecided(entry)),
  };
}

/** The report's findings, with the old entries about which it says nothing. */
export function updated(report: Report, entries: readonly Entry[], coverage: Coverage): Entry[] {
  const isDecided = decider(report, coverage);
  const current = merged(report.findings.filter(({ locked }) => !locked).map((each) => entryFor(each, coverage)));
  const kept = merged(entries.filter((entry) => !isDecided(entry)));
  return [...new Map([...kept, ...current]).values()];
}

function entryFor(finding: Finding, coverage: Coverage): Entry {
  const { rule, subject, identity, fingerprint } = finding;
  const place = coverage.placeOf(ownerOf(finding));
  return { realm: coverage.realm, place, rule, subject, id: identity ?? fingerprint, count: 1 };
}

function ownerOf(finding: Finding): string {
  return isVarFileMistake(finding) ? finding.file : (finding.job ?? finding.file);
}

function merged(entries: readonly Entry[]): Map<string, Entry> {
  const byKey = new Map<string, Entry>();
  for (const entry of entries) {
    const key = keyOf(entry);
    byKey.set(key, { ...entry, count: entry.count + (byKey.get(key)?.count ?? 0) });
  }
  return byKey;
}

/** Whether the run would have found an entry's findings, were they still there. */
function decider({ files, findings, failures }: Report, coverage: Coverage): (entry: Entry) => boolean {
  const placesOf = (paths: readonly string[]): Set<string> => new Set(paths.map((path) => coverage.placeOf(path)));
  const linted = placesOf(files.filter(({ status }) => status !== "skipped").map(({ path }) => path));
  const unread = placesOf(findings.filter(({ rule }) => UNREAD.has(rule)).map(ownerOf));
  return ({ realm, place, rule }) => {
    if (realm !== coverage.realm || failures.length > 0 || !coverage.hasRun(rule, place)) return false;
    return linted.has(place) ? !unread.has(place) || UNREAD.has(rule) : coverage.isDeleted(place);
  };
}
