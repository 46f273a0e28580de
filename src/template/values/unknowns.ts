import { GAP } from "../../hcl/values/unknown.js";
import { LIMITS, LimitError, type Budget } from "../../support/limits.js";
import { ANY, STRING, type Type } from "./types.js";
import { Dict, List, typeOf, Unknown, type Origin, type Source, type Value } from "./value.js";

/** Bounds what one value remembers, so that following it stays linear. */
const MOST_REMEMBERED = 32;

/** Call on the way into each element of a value, which may hold itself. */
export function descend(depth: number, budget: Budget): number {
  budget.spend(1);
  if (depth < LIMITS.nesting) return depth + 1;
  throw new LimitError(`A template's value is nested more than the limit of ${LIMITS.nesting} levels deep.`);
}

/** The unknown values among these, at any depth. */
export function unknownsIn(values: Iterable<Value>, budget: Budget, found: Unknown[] = [], depth = 0): Unknown[] {
  for (const value of values) {
    if (depth > 0) budget.spend(typeof value === "string" ? 1 + value.length / 64 : 1);
    if (value instanceof Unknown) found.push(value);
    else if (value instanceof List) unknownsIn(value.items, budget, found, descend(depth, budget));
    else if (value instanceof Dict && value.blurred) found.push(value.blurred);
    else if (value instanceof Dict) unknownsIn(value.entries.values(), budget, found, descend(depth, budget));
  }
  return found;
}

export function originsOf(values: Iterable<Value>, budget: Budget): readonly Origin[] {
  const unknowns = unknownsIn(values, budget);
  if (unknowns.length <= 1) return unknowns[0]?.from ?? [];
  return [...new Set(unknowns.flatMap(({ from }) => from))].slice(0, MOST_REMEMBERED);
}

/** What a call makes of values that are not all known. */
export function derived(type: Type, call: Source, values: Iterable<Value>, budget: Budget, text?: string): Unknown {
  const from = originsOf(values, budget).map(({ source, fields, through }) => ({
    source,
    fields,
    through: through.length < MOST_REMEMBERED ? [...through, call] : through,
  }));
  budget.spend(from.length);
  return new Unknown(type, from, text);
}

/** A field or element of an unknown value. */
export function partOf(whole: Unknown, field: string, type: Type = ANY): Unknown {
  const [origin] = whole.from;
  if (!whole.isExact || !origin || origin.fields.length > MOST_REMEMBERED) return new Unknown(type, whole.from);
  return new Unknown(type, [{ source: origin.source, fields: [...origin.fields, field], through: [] }], GAP, true);
}

/** A value that is one of these. */
export function oneOf(values: readonly Value[], budget: Budget): Value {
  const [first] = values;
  if (values.every((value) => value === first)) return first;
  const type = typeOf(first);
  return new Unknown(values.every((value) => typeOf(value).name === type.name) ? type : ANY, originsOf(values, budget));
}

/** Text from outside, in which a `GAP` stands for what is not known. */
export const fromText = (text: string): string | Unknown => (text.includes(GAP) ? new Unknown(STRING, [], text) : text);
