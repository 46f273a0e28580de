import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { compareText } from "./bytes.js";
import { descend } from "./unknowns.js";
import { Dict, isNil, isUntyped, List, NilPointer, nounOf, plainOf, Struct, typeOf, Unknown } from "./value.js";
import type { Value } from "./value.js";

/** Signed and unsigned integers compare with each other, but neither does with a float. */
function familyOf(value: Value): string {
  const { kind, isPointer } = typeOf(value);
  return isPointer ? "pointer" : kind === "uint" ? "int" : kind;
}

function requireAlike(a: Value, b: Value): void {
  if (familyOf(a) !== familyOf(b)) refuse(`cannot compare ${nounOf(a)} with ${nounOf(b)}`, "type");
}

const holdsNil = (value: Value): boolean =>
  isNil(value) || value instanceof NilPointer || ((value instanceof List || value instanceof Dict) && value.isNil);

/** As `eq` has it. Undefined if that is not known. */
export function areEqual(a: Value, b: Value, budget: Budget): boolean | undefined {
  if (isUntyped(a) || isUntyped(b)) return undefined;
  if (!isNil(a) && !isNil(b)) requireAlike(a, b);
  if (a instanceof Unknown || b instanceof Unknown) return undefined;
  if (holdsNil(a) || holdsNil(b)) return holdsNil(a) === holdsNil(b);
  const family = familyOf(a);
  if (family === "slice" || family === "map") refuse(`cannot compare ${nounOf(a)} with another`, "type");
  return family === "struct" ? areDeeplyEqual(a, b, budget) : plainOf(a) === plainOf(b);
}

/** As `lt` has it. Undefined if that is not known. */
export function isLess(a: Value, b: Value): boolean | undefined {
  for (const value of [a, b]) {
    const family = familyOf(value);
    if (!isUntyped(value) && family !== "int" && family !== "float" && family !== "string")
      refuse(`cannot put ${nounOf(value)} in order`, "type");
  }
  if (!isUntyped(a) && !isUntyped(b)) requireAlike(a, b);
  if (a instanceof Unknown || b instanceof Unknown) return undefined;
  const [left, right] = [plainOf(a), plainOf(b)];
  return typeof left === "string" ? compareText(left, right as string) < 0 : (left as number) < (right as number);
}

/** Go's `reflect.DeepEqual`, for known values. */
export function areDeeplyEqual(a: Value, b: Value, budget: Budget, depth = 0): boolean {
  const inner = descend(depth, budget);
  const same = (left: Value, right: Value): boolean => areDeeplyEqual(left, right, budget, inner);
  if (typeOf(a).name !== typeOf(b).name || holdsNil(a) !== holdsNil(b)) return false;
  if (a instanceof List && b instanceof List)
    return a.items.length === b.items.length && a.items.every((item, index) => same(item, b.items[index]));
  if (a instanceof Dict && b instanceof Dict) {
    if (a.entries.size !== b.entries.size) return false;
    return [...a.entries].every(([key, item]) => b.entries.has(key) && same(item, b.entries.get(key)));
  }
  if (a instanceof Struct && b instanceof Struct) return a.entries().every(([name, item]) => same(item, b.get(name)));
  return holdsNil(a) || plainOf(a) === plainOf(b);
}
