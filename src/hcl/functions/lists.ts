import { plural } from "../../support/words.js";
import { add, compareNumbers, equalNumbers } from "../values/arithmetic.js";
import { getIndex } from "../values/collections.js";
import { convert, mismatch } from "../values/convert.js";
import { isNumeric } from "../values/number.js";
import { equal } from "../values/operators.js";
import { compareText, findUnknown, fingerprint } from "../values/ordering.js";
import { typeOf, unify } from "../values/types.js";
import { isUnknown, type Maybe, type Unknown } from "../values/unknown.js";
import { Mapping, Sequence, ValueError, type Numeric, type Value } from "../values/value.js";
import { define, defineVariadic, forArgument, type Library, type Parameter } from "./definition.js";
import {
  anything,
  asSequence,
  integer,
  integer64,
  list,
  numeric,
  ordered,
  sequence,
  textList,
  texts,
} from "./parameters.js";

const LONGEST_RANGE = 1024;

/** Unlike Terraform's functions of these names, Nomad's `length` and `index` refuse strings and objects. */
const collection: Parameter<Sequence | Mapping> = {
  glances: true,
  read(value) {
    if (value instanceof Sequence) return asSequence(value);
    if (value instanceof Mapping && value.kind === "map") return value;
    throw mismatch("a list or map", value);
  },
};

export const listFunctions = (): Library => ({
  chunklist: define([list, integer], ([source, size]) => chunk(source, size)),
  coalesce: defineVariadic([], { repeated: anything, fewest: 1 }, ([values]) => coalesce(values)),
  coalescelist: defineVariadic([], { repeated: anything, fewest: 1 }, ([values]) => firstFilledList(values)),
  compact: define([textList], ([{ items }]) => {
    const kept = items.filter((item) => item !== null && item !== "");
    return kept.filter(isUnknown).find(mayBeEmpty)?.derived() ?? new Sequence("list", kept, "string");
  }),
  concat: defineVariadic([], { repeated: ordered, fewest: 1 }, ([sources]) => concatenate(sources)),
  contains: define([sequence, anything], ([{ items }, wanted]) => {
    const verdicts = items.map((item) => equal(item, wanted));
    return verdicts.includes(true) || (verdicts.find(isUnknown) ?? false);
  }),
  distinct: define([list], ([source]) => findUnknown(source)?.derived() ?? distinct(source)),
  element: define([{ ...ordered, glances: true }, integer64], ([{ items }, index]) => {
    if (items.length === 0) throw new ValueError("This list is empty, so it has no element to pick.", 0);
    return items.at(Number(index % BigInt(items.length))) ?? null;
  }),
  flatten: define([sequence], ([source]) => {
    const items: Value[] = [];
    return flattenInto(items, source) ?? new Sequence("tuple", items);
  }),
  index: define([collection, anything], ([source, key]) => forArgument(1, () => elementAtKey(source, key))),
  length: define([collection], ([source]) => (source instanceof Sequence ? source.items.length : source.entries.size)),
  range: defineVariadic([], { repeated: numeric, fewest: 1, most: 3 }, ([numbers], { budget }) => {
    const [start = 0, end = 0, step] = numbers.length === 1 ? [0, ...numbers] : numbers;
    const items = range(start, end, step ?? (compareNumbers(end, start) < 0 ? -1 : 1));
    budget.spend(items.length);
    return new Sequence("list", items, "number");
  }),
  slice: define([ordered, integer, integer], ([{ kind, items, element }, start, end]) => {
    if (end < 0 || end > items.length) {
      throw new ValueError(`The end is out of range: this ${kind} has ${plural(items.length, "element")}.`, 2);
    }
    if (start < 0 || start > end) throw new ValueError("The start must lie between 0 and the end.", 1);
    return new Sequence(kind, items.slice(start, end), element);
  }),
  sort: define([texts], ([items]) => new Sequence("list", items.sort(compareText), "string")),
});

function mayBeEmpty(unknown: Unknown): boolean {
  return unknown.parts.every(isUnknown);
}

function chunk({ items, element }: Sequence, size: number): Sequence {
  if (size < 0) throw new ValueError("The size of a chunk cannot be negative.", 1);
  const step = size === 0 ? items.length : size;
  const chunks: Sequence[] = [];
  for (let start = 0; start < items.length; start += step) {
    chunks.push(new Sequence("list", items.slice(start, start + step), element));
  }
  return new Sequence("list", chunks, { kind: "list", element });
}

function coalesce(values: readonly Value[]): Value {
  const type = unify(values.map(typeOf));
  if (type === undefined) throw new ValueError("The arguments have no type in common.");
  const first = values.find((value) => value !== null);
  if (first === undefined) throw new ValueError("Every argument is null.");
  // A partly known string cannot turn out to be null, so it is the result as it stands.
  return isUnknown(first) && first.parts.length === 0 ? first.derived() : convert(first, type);
}

function firstFilledList(values: readonly Value[]): Value {
  const candidates = values.map((value, index) =>
    value === null || isUnknown(value) ? value : forArgument(index, () => ordered.read(value)),
  );
  const first = candidates.find((each) => isUnknown(each) || (each !== null && each.items.length > 0));
  if (first === undefined) throw new ValueError("Every list is empty.");
  return isUnknown(first) ? first.derived() : first;
}

function concatenate(sources: readonly Sequence[]): Value {
  const items = sources.flatMap((source) => source.items);
  const element = sources.every(({ kind }) => kind === "list") ? unify(sources.map((each) => each.element)) : undefined;
  const joined = new Sequence("tuple", items);
  return element === undefined ? joined : convert(joined, { kind: "list", element });
}

function distinct({ items, element }: Sequence): Sequence {
  return new Sequence("list", [...new Map(items.map((item) => [fingerprint(item), item])).values()], element);
}

/** Stops at an unknown item that may itself be a list, and returns it. */
function flattenInto(output: Value[], source: Maybe<Sequence>): Unknown | undefined {
  if (isUnknown(source)) return source;
  for (const item of source.items) {
    if (item instanceof Sequence) {
      const gap = flattenInto(output, asSequence(item));
      if (gap) return gap;
    } else if (isUnknown(item) && item.parts.length === 0 && source.element !== "string") return item.derived();
    else output.push(item);
  }
  return undefined;
}

/** Unlike `source[key]`, this does not convert the key. */
function elementAtKey(source: Sequence | Mapping, key: Value): Value {
  if (source instanceof Mapping && typeof key !== "string" && !isUnknown(key)) throw mismatch("a string", key);
  if (source instanceof Sequence && !isNumeric(key) && !isUnknown(key)) {
    throw new ValueError("Nomad's `index` returns the element at a position, so this must be a number.");
  }
  return getIndex(source, key);
}

function range(start: Numeric, end: Numeric, step: Numeric): Numeric[] {
  const direction = compareNumbers(step, 0) < 0 ? -1 : 1;
  if (compareNumbers(start, end) === direction) throw new ValueError("The step leads away from the end.", 2);
  const items: Numeric[] = [];
  for (let at = start; compareNumbers(end, at) === direction && !equalNumbers(at, end); at = add(at, step)) {
    if (items.length === LONGEST_RANGE) throw new ValueError(`A range holds at most ${LONGEST_RANGE} numbers.`);
    items.push(at);
  }
  return items;
}
