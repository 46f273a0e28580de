// What Terraform adds to Nomad's functions on collections, or does differently.
import { add } from "../../values/arithmetic.js";
import { asBool, asNumber, asString, convert, mismatch } from "../../values/convert.js";
import { equal } from "../../values/operators.js";
import { findUnknown, fingerprint, setOf, sortedKeys } from "../../values/ordering.js";
import { typeOf, unify } from "../../values/types.js";
import { isUnknown, type Maybe } from "../../values/unknown.js";
import { Mapping, Sequence, ValueError, type Type, type Value } from "../../values/value.js";
import { define, defineVariadic, forArgument, type Definition, type Library, type Parameter } from "../definition.js";
import { anything, asSequence, list, mapping, ordered, sequence, text } from "../parameters.js";
import { charactersOf } from "../unicode.js";

const measurable: Parameter<string | Sequence | Mapping> = {
  glances: true,
  read(value) {
    if (typeof value === "string" || value instanceof Mapping) return value;
    if (value instanceof Sequence) return asSequence(value);
    throw mismatch("a string or a collection", value);
  },
};

/** A list with nothing unknown in it. */
const settled: Parameter<Sequence> = { read: (value) => findUnknown(value) ?? list.read(value) };

const identity = define([anything], ([value]) => value);

const conversion = (type: Type): Definition =>
  define([anything], ([value]) => forArgument(0, () => convert(value, type)));

export const collectionFunctions: Library = {
  alltrue: define([sequence], ([{ items }]) => decide(items, false)),
  anytrue: define([sequence], ([{ items }]) => decide(items, true)),
  coalesce: defineVariadic([], { repeated: anything, fewest: 1 }, ([values]) => coalesce(values)),
  ephemeralasnull: identity,
  index: define([ordered, anything], ([{ items }, wanted]) => {
    for (const [index, item] of items.entries()) {
      const verdict = equal(item, wanted);
      if (verdict !== false) return verdict === true ? index : verdict;
    }
    throw new ValueError("The list does not hold this value.", 1);
  }),
  length: define([measurable], ([source], { budget }) => {
    if (typeof source === "string") return charactersOf(source, budget).length;
    return source instanceof Sequence ? source.items.length : source.entries.size;
  }),
  lookup: defineVariadic(
    [{ ...mapping, glances: true }, text],
    { repeated: anything, most: 1 },
    ([{ kind, entries, element }, key, [otherwise]]) => {
      if (entries.has(key)) return entries.get(key) ?? null;
      if (otherwise === undefined) throw new ValueError(`This ${kind} has no such key, and there is no default.`, 1);
      return forArgument(2, () => convert(otherwise, element));
    },
  ),
  matchkeys: define([settled, settled, settled], ([values, keys, wanted]) => {
    if (values.items.length !== keys.items.length) throw new ValueError("There must be one key for each value.", 1);
    const element = unify([keys.element, wanted.element]) ?? "any";
    const prints = new Set(wanted.items.map((item) => fingerprint(convert(item, element))));
    const kept = values.items.filter((_, at) => prints.has(fingerprint(convert(keys.items[at] ?? null, element))));
    return new Sequence("list", kept, values.element);
  }),
  nonsensitive: identity,
  one: define([sequence], ([{ items }]) => {
    if (items.length > 1) throw new ValueError("This has more than one element.", 0);
    return items[0] ?? null;
  }),
  reverse: define(
    [sequence],
    ([{ kind, items, element }]) => new Sequence(kind === "tuple" ? kind : "list", items.toReversed(), element),
  ),
  sensitive: identity,
  setsubtract: define([settled, settled], ([kept, removed]) => {
    const element = unify([kept.element, removed.element]);
    if (element === undefined) throw new ValueError("The elements of these sets have no type in common.");
    const prints = new Set(removed.items.map((item) => fingerprint(convert(item, element))));
    const items = kept.items.map((item) => convert(item, element)).filter((item) => !prints.has(fingerprint(item)));
    return setOf(items, element);
  }),
  sum: define([settled], ([{ items }]) => {
    if (items.length === 0) throw new ValueError("An empty list has no sum.", 0);
    return items.map(asNumber).reduce(add);
  }),
  tobool: conversion("bool"),
  tolist: conversion({ kind: "list", element: "any" }),
  tomap: conversion({ kind: "map", element: "any" }),
  tonumber: conversion("number"),
  toset: conversion({ kind: "set", element: "any" }),
  tostring: conversion("string"),
  transpose: define([mapping], ([source]) => findUnknown(source)?.derived() ?? transpose(source)),
};

/** One item that is `decisive` settles it, whatever the others are. */
function decide(items: readonly Value[], decisive: boolean): Maybe<boolean> {
  const verdicts = items.map((item) => (isUnknown(item) ? item.derived() : item !== null && asBool(item)));
  return verdicts.includes(decisive) ? decisive : (verdicts.find(isUnknown) ?? !decisive);
}

function coalesce(values: readonly Value[]): Value {
  const type = unify(values.map(typeOf));
  if (type === undefined) throw new ValueError("The arguments have no type in common.");
  const first = values.find((value) => value !== null && value !== "");
  if (first === undefined) throw new ValueError("Every argument is null or empty.");
  return convert(first, type);
}

function transpose(source: Mapping): Mapping {
  const keys = new Map<string, string[]>();
  for (const key of sortedKeys(source)) {
    for (const item of (list.read(source.entries.get(key) ?? null) as Sequence).items.map(asString)) {
      if (!keys.has(item)) keys.set(item, []);
      keys.get(item)?.push(key);
    }
  }
  const entries = new Map([...keys].map(([item, list]) => [item, new Sequence("list", list, "string")]));
  return new Mapping("map", entries, { kind: "list", element: "string" });
}
