import { posix } from "node:path";
import { groupBy } from "../../support/lists.js";
import type { Finding } from "../finding.js";
import type { Entry } from "./file.js";

/** A finding, and the entry that would accept exactly it. */
export interface Candidate {
  readonly finding: Finding;
  readonly entry: Entry;
}

export interface Matching {
  readonly accepted: readonly Candidate[];
  readonly refused: readonly Candidate[];
  /** What is left of the entries, at the places to which their jobs have moved. */
  readonly unused: readonly Entry[];
}

export const spotOf = ({ realm, place, rule, id }: Entry): string => JSON.stringify([realm, place, rule, id]);

function accepts(entry: Entry, found: Entry): boolean {
  if (entry.violation === undefined) return true;
  const { amount = Infinity, environments } = entry;
  const isNoWider = !environments || found.environments?.every((name) => environments.includes(name)) === true;
  if ((found.instances ?? 1) > (entry.instances ?? 1)) return false;
  return entry.violation === found.violation && (found.amount ?? -Infinity) <= amount && isNoWider;
}

/** The tightest entry comes first, so that each finding leaves the looser ones to those that need them. */
function byTightness(a: Entry, b: Entry): number {
  const rank = ({ violation, environments }: Entry): number => (violation === undefined ? 2 : environments ? 0 : 1);
  return rank(a) - rank(b) || (a.amount ?? 0) - (b.amount ?? 0) || (a.instances ?? 1) - (b.instances ?? 1);
}

/** Each entry accepts as many findings as it counts, so one more of the same kind still shows. */
export function match(
  candidates: readonly Candidate[],
  entries: readonly Entry[],
  isDeleted: (entry: Entry) => boolean,
): Matching {
  const left = followMoves(candidates, entries, isDeleted).map((entry) => ({ ...entry }));
  const bySpot = groupBy(left.sort(byTightness), spotOf);
  const accepted: Candidate[] = [];
  const refused: Candidate[] = [];
  for (const candidate of candidates) {
    const entry = bySpot.get(spotOf(candidate.entry))?.find((each) => each.count > 0 && accepts(each, candidate.entry));
    if (entry) entry.count -= 1;
    (entry ? accepted : refused).push(candidate);
  }
  return { accepted, refused, unused: left.filter(({ count }) => count > 0) };
}

/** The entries of a deleted file go to the one new file that has most of their findings. */
function followMoves(
  candidates: readonly Candidate[],
  entries: readonly Entry[],
  isDeleted: (entry: Entry) => boolean,
): Entry[] {
  const taken = new Set(entries.map(({ place }) => place));
  const kindOf = ({ rule, id }: Entry): string => `${rule} ${id}`;
  const newcomers = groupBy(
    candidates.map(({ entry }) => entry).filter(({ place }) => !taken.has(place)),
    kindOf,
  );
  return [...groupBy(entries, ({ realm, place }) => `${realm} ${place}`).values()].flatMap((own) => {
    if (!own.some((entry) => newcomers.has(kindOf(entry))) || !isDeleted(own[0])) return own;
    const votes = new Map<string, number>();
    for (const entry of own) {
      for (const found of newcomers.get(kindOf(entry)) ?? []) {
        const hasSameName = posix.basename(found.place) === posix.basename(entry.place);
        // The id of a finding in no block does not name its job, so it would fit any file.
        if (!taken.has(found.place) && accepts(entry, found) && (hasSameName || found.subject !== undefined))
          votes.set(found.place, (votes.get(found.place) ?? 0) + (hasSameName ? 1.5 : 1));
      }
    }
    const [place] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? [];
    if (place === undefined) return own;
    taken.add(place);
    return own.map((entry) => ({ ...entry, place }));
  });
}

/** Equal entries as one, with their counts added up. */
export function merged(entries: readonly Entry[]): Entry[] {
  const keyOf = (entry: Entry): string =>
    spotOf(entry) + JSON.stringify([entry.violation, entry.amount, entry.instances, entry.environments]);
  return Array.from(groupBy(entries, keyOf).values(), (equal) => ({ ...equal[0], count: countOf(equal) }));
}

export const countOf = (entries: readonly Entry[]): number => entries.reduce((sum, { count }) => sum + count, 0);
