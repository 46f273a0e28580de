import type { Constraint } from "../../../src/jobspec/model/index.js";
import { propertyTestOf, type PropertyTest } from "../../../src/analysis/placement/constraints.js";
import { isEquality, needsBothSides, passes } from "../../../src/analysis/placement/operators.js";

/** Two constraints on one property that no node can pass together. */
export interface Contradiction {
  readonly earlier: Constraint;
  readonly later: Constraint;
  readonly target: string;
}

interface Entry extends PropertyTest {
  readonly constraint: Constraint;
  readonly position: number;
}

/** Each test is tried on the first constraint that fixes the value of its property, or says that it has none. */
export function contradictionsIn(constraints: readonly Constraint[]): Contradiction[] {
  const entries: Entry[] = [];
  const deciders = new Map<string, Entry>();
  for (const [position, constraint] of constraints.entries()) {
    const test = propertyTestOf(constraint);
    if (!test) continue;
    const entry = { ...test, constraint, position };
    entries.push(entry);
    const decides = test.operator === "is_not_set" || (isEquality(test.operator) && test.value !== "");
    if (decides && !deciders.has(test.target)) deciders.set(test.target, entry);
  }
  const found: Contradiction[] = [];
  for (const entry of entries) {
    const decider = deciders.get(entry.target);
    if (!decider || decider === entry || !excludes(decider, entry)) continue;
    const [earlier, later] = decider.position < entry.position ? [decider, entry] : [entry, decider];
    found.push({ earlier: earlier.constraint, later: later.constraint, target: entry.target });
  }
  return found;
}

function excludes(decider: PropertyTest, { operator, value }: PropertyTest): boolean {
  return decider.operator === "is_not_set"
    ? operator === "is_set" || needsBothSides(operator)
    : passes(decider.value, operator, value) === false;
}
