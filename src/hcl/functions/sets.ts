import type { Budget } from "../../support/limits.js";
import { convert, mismatch } from "../values/convert.js";
import { findUnknown, fingerprint, setOf } from "../values/ordering.js";
import { unify } from "../values/types.js";
import { Sequence, ValueError, type Type, type Value } from "../values/value.js";
import { defineVariadic, type Library, type Parameter } from "./definition.js";

/** A set stays one, and a tuple becomes a list. */
const uniform: Parameter<Sequence> = {
  read(value) {
    if (!(value instanceof Sequence)) throw mismatch("a set or list", value);
    return value.kind === "tuple" ? (convert(value, { kind: "list", element: "any" }) as Sequence) : value;
  },
};

export const setFunctions = (): Library => ({
  setintersection: defineVariadic([], { repeated: uniform, fewest: 1 }, ([sources]) => {
    const gap = sources.map(findUnknown).find((unknown) => unknown !== undefined);
    return gap?.derived() ?? combine(sources, (groups) => groups.reduce(intersect));
  }),
  setproduct: defineVariadic([], { repeated: uniform, fewest: 2 }, ([sources], { budget }) => product(sources, budget)),
  setunion: defineVariadic([], { repeated: uniform, fewest: 1 }, ([sources]) =>
    combine(sources, (groups) => groups.flat()),
  ),
});

function combine(sources: readonly Sequence[], operation: (groups: Value[][]) => Value[]): Sequence {
  const element = unify(sources.map((source) => source.element));
  if (element === undefined) throw new ValueError("The elements of these sets have no type in common.");
  return setOf(operation(sources.map(({ items }) => items.map((item) => convert(item, element)))), element);
}

function intersect(left: Value[], right: Value[]): Value[] {
  const wanted = new Set(right.map(fingerprint));
  return left.filter((item) => wanted.delete(fingerprint(item)));
}

function product(sources: readonly Sequence[], budget: Budget): Sequence {
  const empty = sources.some(({ items }) => items.length === 0);
  const count = empty ? 0 : sources.reduce((total, { items }) => total * items.length, 1);
  // Each combination holds an average share of every source.
  if (!empty) budget.spend(count * sources.reduce((total, { weight, items }) => total + weight / items.length, 2));
  const combinations = Array.from({ length: count }, (_, ordinal) => {
    let stride = count;
    const picks = sources.map(({ items }) => {
      stride /= items.length;
      return items[Math.floor(ordinal / stride) % items.length] ?? null;
    });
    return new Sequence("tuple", picks);
  });
  const element: Type = { kind: "tuple", elements: sources.map((source) => source.element) };
  return sources.some(({ kind }) => kind === "set")
    ? setOf(combinations, element)
    : new Sequence("list", combinations, element);
}
