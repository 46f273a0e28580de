import type { Checked, RawFinding, Reading } from "../engine/check.js";
import { changeFor, isSafe, type Change } from "./fix/change.js";
import { findingKey, Repeats } from "../engine/repeats.js";
import type { Suppressions } from "./suppression/suppressions.js";

/** A finding, merged over the environments in which it arises. */
export interface Observed {
  readonly finding: RawFinding;
  readonly environments: Set<string>;
  /** Its fix, if that can be made. */
  change: Change | undefined;
}

export interface Merged {
  readonly observations: Observed[];
  /** How many findings comments hide. */
  readonly suppressed: number;
  readonly failures: string[];
}

/** Joins the equal findings of one file's readings, and leaves out those that are suppressed. */
export function mergeReadings(
  readings: readonly Reading[],
  checked: readonly Checked[],
  suppressions: Suppressions | undefined,
): Merged {
  const merged = new Map<RawFinding, Observed>();
  const repeats = new Repeats<RawFinding>(findingKey);
  const suppressed = new Set<string>();
  const failures: string[] = [];
  readings.forEach(({ document, environment = "" }, index) => {
    const outcome = checked[index] as Checked;
    for (const failure of outcome.failures) if (!failures.includes(failure)) failures.push(failure);
    for (const finding of outcome.findings) {
      if (suppressions?.hides(finding)) {
        suppressed.add(findingKey(finding));
        continue;
      }
      const earlier = merged.get(repeats.firstLike(finding));
      if (earlier) earlier.environments.add(environment);
      else merged.set(finding, { finding, environments: new Set([environment]), change: changeFor(document, finding) });
    }
  });
  const observations = [...merged.values()];
  for (const observed of observations) {
    // The environments that have no such finding did not ask for a change.
    if (observed.environments.size < readings.length && !isSafe(observed.finding)) observed.change = undefined;
  }
  return { observations, suppressed: suppressed.size, failures };
}
