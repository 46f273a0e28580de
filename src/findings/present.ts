import type { RawFinding } from "../engine/collector.js";
import type { Document } from "../jobspec/document.js";
import { stableHash } from "../support/hash.js";
import type { Location, SourceFile } from "../support/source-file.js";
import { concealerOfLines } from "./conceal.js";
import type { Finding, Grant, Repair } from "./finding.js";
import { suggestionFor } from "./fix/suggestion.js";

/** A finding, merged over the jobspecs and environments in which it arises. */
export interface Merged {
  readonly finding: RawFinding;
  readonly environments: Set<string>;
  /** The keys of the jobs that one template gives, and that have it. */
  readonly jobs: Set<string>;
  readonly repair: Repair | undefined;
  readonly exception: Grant | undefined;
}

/**
 * Gives the findings of one input, in order of position, their lines and fingerprints, and masks the secrets of all
 * its documents in them.
 */
export function present(
  input: SourceFile,
  merged: readonly Merged[],
  documents: readonly Document[],
  environmentCount: number,
): Finding[] {
  if (merged.length === 0) return [];
  const lineOf = ({ file, start }: Location): string => file.lineText(file.position(start).line);
  const conceal = concealerOfLines(documents, new Set(merged.map(({ finding }) => lineOf(finding.location))));
  const shown = documents[0]?.shown;
  const occurrences = new Map<string, number>();
  return merged.map(({ finding, environments, jobs, repair: offered, exception }) => {
    const { setting, location, message, help, label, related, subject, identity } = finding;
    const { file } = location;
    const isOwn = file.path === input.path;
    const { line, column } = file.position(location.start);
    const excerpt = ((isOwn && shown) || file).lineText(line);
    // A pull request shows an alert only if all its lines are in the diff, so a finding marks one line.
    const endColumn = Math.max(
      column + 1,
      Math.min(column + location.end - location.start, excerpt.trimEnd().length + 1),
    );
    const isEverywhere = environments.size === environmentCount;
    // The environments that have no such finding did not ask for a change.
    const repair = isEverywhere || offered?.isSafe ? offered : undefined;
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
      fingerprint: fingerprintOf(`${setting.rule.id}\n${input.path}\n${identity}`, occurrences),
      fixable: repair !== undefined,
      job: isOwn ? undefined : input.path,
      environments: isEverywhere ? undefined : [...environments],
      url: setting.rule.url,
      label: label && conceal(label),
      related: related?.length
        ? related.map(({ location: { file, start }, label }) => ({
            file: file.path,
            ...file.position(start),
            label: conceal(label),
          }))
        : undefined,
      excerpt: conceal(excerpt),
      repair,
      suggestion: suggestionFor(help, location),
      identity: stableHash(identity),
      violation: stableHash(finding.violation ?? ""),
      amount: finding.amount,
      instances: jobs.size > 1 ? jobs.size : undefined,
      lock: setting.lock && { baseline: setting.lock.baseline },
      standsIn: finding.standsIn,
      exception: exception && { ...exception, reason: conceal(exception.reason) },
    };
  });
}

/** Findings with one key are told apart by their order. `occurrences` counts them under the first one's fingerprint. */
function fingerprintOf(key: string, occurrences: Map<string, number>): string {
  const first = stableHash(`${key}\n0`);
  const occurrence = occurrences.get(first) ?? 0;
  occurrences.set(first, occurrence + 1);
  return occurrence === 0 ? first : stableHash(`${key}\n${occurrence}`);
}
