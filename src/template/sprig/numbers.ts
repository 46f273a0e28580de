import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { show } from "../format/print.js";
import { fn, variadic, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { parseFloat64, parseInteger } from "../functions/text.js";
import { isNumber, numberOf } from "../syntax/literals.js";
import { ANY, FLOAT, INT, INT64, sliceOf, STRING } from "../values/types.js";
import { int64, List, plainOf, type Value } from "../values/value.js";

/** Sprig turns anything into a number, and what it cannot read into 0. */
export function toInteger(value: Value): bigint {
  const plain = plainOf(value);
  if (typeof plain === "bigint" || typeof plain === "boolean") return BigInt.asIntN(64, BigInt(plain));
  if (typeof plain === "number") return Math.abs(plain) < 2 ** 63 ? BigInt(Math.trunc(plain)) : -(2n ** 63n);
  const text = typeof plain === "string" && plain.length < 100 ? plain.replace(/\.0+$/, "") : "";
  const number = isNumber(text) ? numberOf(text) : undefined;
  return typeof number === "bigint" && number < 2n ** 63n ? number : 0n;
}

function toFloat(value: Value): number {
  const plain = plainOf(value);
  return typeof plain === "string" ? (parseFloat64(plain) ?? 0) : typeof plain === "object" ? 0 : Number(plain ?? 0);
}

function steps(start: bigint, stop: bigint, step: bigint, budget: Budget): bigint[] {
  const numbers: bigint[] = [];
  if (step === 0n || stop < start !== step < 0) return numbers;
  budget.spend(Number((stop - start) / step));
  for (let next = start; step < 0 ? next > stop : next < stop; next += step) numbers.push(next);
  return numbers;
}

function sequence(numbers: readonly bigint[], budget: Budget): string {
  const [first = 0n, second = 0n, last = 0n] = numbers;
  if (numbers.length === 0 || numbers.length > 3) return "";
  const [start, end] = numbers.length === 1 ? [1n, first] : [first, numbers.length === 2 ? second : last];
  const direction = end < start ? -1n : 1n;
  return steps(start, end + direction, numbers.length === 3 ? second : direction, budget).join(" ");
}

/** Digits, and the power of ten that they are multiplied by. Sprig computes with these, so 0.1 and 0.2 make 0.3. */
type Decimal = readonly [digits: bigint, exponent: number];

function toDecimal(value: Value): Decimal {
  if (!Number.isFinite(toFloat(value))) refuse("takes only finite numbers");
  const [mantissa = "", exponent] = toFloat(value).toExponential().split("e");
  return [BigInt(mantissa.replace(".", "")), Number(exponent) - (mantissa.split(".")[1]?.length ?? 0)];
}

const scaled = ([digits, exponent]: Decimal, to: number): bigint => digits * 10n ** BigInt(exponent - to);
const nonZero = (divisor: bigint): bigint => divisor || refuse("cannot divide by zero");

function plus(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a[1], b[1]);
  return [scaled(a, exponent) + scaled(b, exponent), exponent];
}

/** Rounded to 16 places. */
function divided(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a[1], b[1]);
  const doubled = (scaled(a, exponent - 16) * 2n) / nonZero(scaled(b, exponent));
  return [(doubled + (doubled < 0 ? -1n : 1n)) / 2n, -16];
}

function decimals(values: readonly Value[], combine: (a: Decimal, b: Decimal) => Decimal, budget: Budget): number {
  budget.spend(values.length ** 2 * 10);
  return Number(values.map(toDecimal).reduce(combine).join("e"));
}

const onDecimals = (combine: (a: Decimal, b: Decimal) => Decimal): TemplateFunction =>
  variadic([ANY], ANY, FLOAT, (first, rest, { budget }) => decimals([first, ...rest], combine, budget));

const onIntegers = (combine: (a: bigint, b: bigint) => bigint): TemplateFunction =>
  variadic([ANY], ANY, INT64, (first, rest) =>
    int64(rest.map(toInteger).reduce((a, b) => BigInt.asIntN(64, combine(a, b)), toInteger(first))),
  );

const onPair = (combine: (a: bigint, b: bigint) => bigint): TemplateFunction =>
  fn([ANY, ANY], INT64, (a, b) => int64(combine(toInteger(a), toInteger(b))));

const onFloats = (combine: (a: number, b: number) => number): TemplateFunction =>
  variadic([ANY], ANY, FLOAT, (first, rest) => rest.map(toFloat).reduce((a, b) => combine(a, b), toFloat(first)));

export function numberFunctions(): FunctionTable {
  const INTS = sliceOf(INT, "a list of numbers");
  const max = onIntegers((a, b) => (a > b ? a : b));
  return {
    int: fn([ANY], INT, toInteger),
    int64: fn([ANY], INT64, (value) => int64(toInteger(value))),
    float64: fn([ANY], FLOAT, toFloat),
    atoi: fn([STRING], INT, (text) => parseInteger(text) ?? 0n),
    toDecimal: fn([ANY], INT64, (value, { budget }) => {
      const [, sign, digits = "0"] = /^([+-]?)([0-7]{1,21})$/.exec(show(value, budget)) ?? [];
      return int64(BigInt(`0o${digits}`) * (sign === "-" ? -1n : 1n));
    }),
    add: variadic([], ANY, INT64, (values) => int64(values.map(toInteger).reduce((a, b) => a + b, 0n))),
    add1: fn([ANY], INT64, (value) => int64(toInteger(value) + 1n)),
    sub: onPair((a, b) => a - b),
    div: onPair((a, b) => a / nonZero(b)),
    mod: onPair((a, b) => a % nonZero(b)),
    mul: onIntegers((a, b) => a * b),
    max,
    biggest: max,
    min: onIntegers((a, b) => (a < b ? a : b)),
    addf: variadic([], ANY, FLOAT, (values, { budget }) => decimals([0, ...values], plus, budget)),
    add1f: fn([ANY], FLOAT, (value, { budget }) => decimals([value, 1], plus, budget)),
    subf: onDecimals((a, [digits, exponent]) => plus(a, [-digits, exponent])),
    mulf: onDecimals((a, b) => [a[0] * b[0], a[1] + b[1]]),
    divf: onDecimals(divided),
    maxf: onFloats(Math.max),
    minf: onFloats(Math.min),
    floor: fn([ANY], FLOAT, (value) => Math.floor(toFloat(value))),
    ceil: fn([ANY], FLOAT, (value) => Math.ceil(toFloat(value))),
    round: variadic([ANY, INT], FLOAT, FLOAT, (value, places, [threshold = 0.5]) => {
      const scale = Number(`1e${places}`);
      const shifted = toFloat(value) * scale;
      return (shifted % 1 >= threshold ? Math.ceil(shifted) : Math.floor(shifted)) / scale;
    }),
    until: fn([INT], INTS, (count, { budget }) => new List(INTS, steps(0n, count, count < 0 ? -1n : 1n, budget))),
    untilStep: fn(
      [INT, INT, INT],
      INTS,
      (start, stop, step, { budget }) => new List(INTS, steps(start, stop, step, budget)),
    ),
    seq: variadic([], INT, STRING, (numbers, { budget }) => sequence(numbers, budget)),
  };
}
