import { refuse } from "../evaluator/failure.js";
import { escapeHtml, escapeJavaScript, escapeQuery } from "../format/escape.js";
import { joinWithin, printed, show, sprint } from "../format/print.js";
import { sprintf } from "../format/printf.js";
import { byteLength, sliceBytes, toBytes } from "../values/bytes.js";
import { areEqual, isLess } from "../values/compare.js";
import { ANY, BOOL, BYTE, HELD, INT, STRING, TEXT } from "../values/types.js";
import { partOf } from "../values/unknowns.js";
import { ANY_FIELD, Dict, isNil, isUntyped, List, NilPointer, nounOf, plainOf, Scalar } from "../values/value.js";
import { truthOf, typeOf, Unknown, zeroOf, type Key, type Value } from "../values/value.js";
import { fn, lazily, variadic, type Call, type FunctionTable, type TemplateFunction } from "./definition.js";

const negate = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? truth : !truth);

function comparison(compare: (a: Value, b: Value, call: Call) => boolean | undefined): TemplateFunction {
  return fn([HELD, HELD], BOOL, (a, b, call) => compare(a, b, call) ?? call.unknown(BOOL));
}

const isAtMost = (a: Value, b: Value, { budget }: Call): boolean | undefined => isLess(a, b) || areEqual(a, b, budget);

function equalsAny(first: Value, others: readonly Value[], call: Call): Value {
  if (others.length === 0) refuse("takes at least 2 arguments, but gets 1", "count");
  let isOpen = false;
  for (const other of others) {
    const truth = areEqual(first, other, call.budget);
    if (truth) return true;
    isOpen ||= truth === undefined;
  }
  return isOpen && call.unknown(BOOL);
}

/** Undefined for a value that is not known. */
function lengthOf(value: Value): number | undefined {
  const plain = plainOf(value);
  if (typeof plain === "string") return byteLength(plain);
  if (value instanceof List) return value.type.kind === "chan" ? 0 : value.items.length;
  if (value instanceof Dict) return value.entries.size;
  const { kind, element } = typeOf(value);
  if (value instanceof Unknown && (element || kind === "any" || kind === "string")) return undefined;
  return refuse(`cannot measure ${nounOf(value)}`, "type", 0);
}

/** An index into a list or string, which is at most `last`. */
function position(index: Value, last: number | undefined, argument: number): number | undefined {
  const { kind } = typeOf(index);
  if (!isUntyped(index) && kind !== "int" && kind !== "uint")
    refuse(`takes an integer for a list or a string, but gets ${nounOf(index)}`, "type", argument);
  if (index instanceof Unknown) return undefined;
  const number = Number(plainOf(index));
  if (number < 0 || number > (last ?? number)) refuse("reaches past the end of its list or string", "value", argument);
  return number;
}

function element(whole: Value, index: Value, argument: number, call: Call): Value {
  const plain = plainOf(index);
  const step = typeof plain === "string" || typeof plain === "bigint" ? String(plain) : ANY_FIELD;
  if (isUntyped(whole)) return partOf(whole, step);
  if (isNil(whole) || whole instanceof NilPointer) refuse("cannot look into nil", "nil", 0);
  const { kind, key, element: type = BYTE } = typeOf(whole);
  let found: Key | undefined;
  if (key) {
    const given = typeOf(index);
    const fits = key.kind === "any" || given.name === key.name || (key.kind === "int" && given.kind.endsWith("int"));
    if (!fits && !isUntyped(index))
      refuse(`takes ${key.noun} for this map, but gets ${nounOf(index)}`, "type", argument);
    if (!(index instanceof Unknown)) found = plain as Key;
  } else if (kind === "slice" || kind === "string") {
    const length = lengthOf(whole);
    found = position(index, length === undefined ? length : length - 1, argument);
  } else refuse(`cannot look into ${nounOf(whole)}`, "type", 0);

  if (whole instanceof Unknown) return partOf(whole, step, type);
  if (index instanceof Unknown || found === undefined) return call.unknown(type);
  if (whole instanceof Dict) return whole.blurred ?? whole.entries.get(found) ?? zeroOf(type);
  if (whole instanceof List) return whole.items[found as number];
  return new Scalar(BYTE, BigInt(toBytes(plainOf(whole) as string)[found as number] ?? 0));
}

function slice(whole: Value, indexes: readonly Value[], call: Call): Value {
  const type = typeOf(whole);
  if (!isUntyped(whole) && type.kind !== "slice" && type.kind !== "string")
    refuse(`takes a list or a string, but gets ${nounOf(whole)}`, "type", 0);
  if (indexes.length > (type.kind === "string" ? 2 : 3)) refuse("gets too many indexes", "count");
  const length = lengthOf(whole);
  const bounds = indexes.map((index, at) => position(index, length, at + 1));
  if (length === undefined || bounds.includes(undefined)) return call.unknown(type);
  const [start = 0, end = length] = bounds;
  if (start > end) refuse("gets a start that lies after its end");
  call.budget.spend((end - start) / 16);
  return whole instanceof List
    ? new List(type, whole.items.slice(start, end))
    : sliceBytes(plainOf(whole) as string, start, end);
}

function escaper(escape: (text: string) => string): TemplateFunction {
  return variadic([], HELD, STRING, (values, { budget }) => {
    const text = sprint(
      values.map((value) => (isNil(value) ? printed(value, budget) : value)),
      budget,
    );
    budget.spend(text.length * 4);
    return escape(text);
  });
}

/** The evaluator runs these itself when they have arguments, since they do not evaluate all of them. */
const logical = (): TemplateFunction => variadic([HELD], HELD, ANY, (first) => first);

/** The functions that every Go template has. */
export const goFunctions = lazily((): FunctionTable => ({
  and: logical(),
  or: logical(),
  not: fn([HELD], BOOL, (value, call) => {
    const isCounted = value instanceof Unknown && value.type.element && call.assumedItems !== undefined;
    return isCounted ? call.assumedItems === 0 : (negate(truthOf(value)) ?? call.unknown(BOOL));
  }),
  eq: variadic([HELD], HELD, BOOL, equalsAny),
  ne: comparison((a, b, { budget }) => negate(areEqual(a, b, budget))),
  lt: comparison(isLess),
  le: comparison(isAtMost),
  gt: comparison((a, b, call) => negate(isAtMost(a, b, call))),
  ge: comparison((a, b) => negate(isLess(a, b))),
  len: fn([HELD], INT, (value, call) => {
    const length = lengthOf(value) ?? (typeOf(value).kind === "string" ? undefined : call.assumedItems);
    return length === undefined ? call.unknown(INT) : BigInt(length);
  }),
  index: variadic([HELD], HELD, ANY, (whole, indexes, call) => {
    if (isNil(whole)) refuse("cannot look into nil", "nil", 0);
    return indexes.reduce<Value>((part, index, at) => element(part, index, at + 1, call), whole);
  }),
  slice: variadic([HELD], HELD, ANY, slice),
  call: variadic([ANY], HELD, ANY, (callee) => refuse(`takes a function, but gets ${nounOf(callee)}`, "type", 0)),
  print: variadic([], HELD, STRING, (values, { budget }) => sprint(values, budget)),
  println: variadic(
    [],
    HELD,
    STRING,
    (values, { budget }) =>
      `${joinWithin(
        values.map((value) => show(value, budget)),
        " ",
        budget,
      )}\n`,
  ),
  printf: variadic([TEXT], HELD, STRING, (format, values, { budget }) => sprintf(format, values, budget)),
  html: escaper(escapeHtml),
  js: escaper(escapeJavaScript),
  urlquery: escaper(escapeQuery),
}));
