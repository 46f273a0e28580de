import type { Document } from "../jobspec/document.js";
import { stableHash } from "../support/hash.js";
import type { RawFinding } from "../engine/check.js";
import { concealer } from "./conceal.js";
import type { Finding } from "./finding.js";
import type { RuleInfo } from "../engine/rule-info.js";

/** Whether the report will only count this note, in which case it needs no words. It is asked once for each. */
export type IsOnlyCounted = (rule: string, file: string) => boolean;

/**
 * Turns one document's findings, in order of position, into those of the report. `readings` are the file as each
 * environment reads it, since each may have secrets of its own.
 */
export function present(
  document: Document,
  findings: readonly RawFinding[],
  readings: readonly Document[] = [document],
  isOnlyCounted?: IsOnlyCounted,
): Finding[] {
  if (findings.length === 0) return [];
  let concealing: ((text: string) => string) | undefined;
  const occurrences = new Map<string, number>();
  return findings.map(({ setting, location, message, help, label, related, subject, identity }) => {
    const { file } = location;
    if (setting.level === "note" && file === document.file && isOnlyCounted?.(setting.rule.id, file.path))
      return wordlessNote(setting.rule, file.path);
    const conceal = (concealing ??= concealer(...readings));
    const { line, column } = file.position(location.start);
    const excerpt = ((file.path === document.file.path && document.shown) || file).lineText(line);
    // A pull request shows an alert only if all its lines are in the diff, so a finding marks one line.
    const endColumn = Math.max(
      column + 1,
      Math.min(column + location.end - location.start, excerpt.trimEnd().length + 1),
    );
    return {
      rule: setting.rule.id,
      category: setting.rule.category,
      level: setting.level,
      message: conceal(message),
      help: help && conceal(help),
      file: file.path,
      line,
      column,
      endLine: line,
      endColumn,
      subject: subject && conceal(subject),
      fingerprint: fingerprintOf(`${setting.rule.id}\n${document.file.path}\n${identity}`, occurrences),
      fixable: false,
      job: file.path === document.file.path ? undefined : document.file.path,
      label: label && conceal(label),
      related: related?.length
        ? related.map(({ location: { file, start }, label }) => ({
            file: file.path,
            ...file.position(start),
            label: conceal(label),
          }))
        : undefined,
      excerpt: conceal(excerpt),
      identity: stableHash(identity),
      locked: setting.locked,
    };
  });
}

function wordlessNote({ id: rule, category }: RuleInfo, file: string): Finding {
  return {
    rule,
    category,
    level: "note",
    message: "",
    file,
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 1,
    fingerprint: "",
    fixable: false,
  };
}

/** Findings with one key are told apart by their order. `occurrences` counts them under the first one's fingerprint. */
function fingerprintOf(key: string, occurrences: Map<string, number>): string {
  const first = stableHash(`${key}\n0`);
  const occurrence = occurrences.get(first) ?? 0;
  occurrences.set(first, occurrence + 1);
  return occurrence === 0 ? first : stableHash(`${key}\n${occurrence}`);
}

export const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export function compareRawFindings(a: RawFinding, b: RawFinding): number {
  return compareText(a.location.file.path, b.location.file.path) || a.location.start - b.location.start;
}

export function compareFindings(a: Finding, b: Finding): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.rule, b.rule);
}
