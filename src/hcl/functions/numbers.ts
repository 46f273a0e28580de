import { ceiling, compareNumbers, floor, isInfinite, negate } from "../values/arithmetic.js";
import { asNumber, mismatch } from "../values/convert.js";
import { fromFloat, fromInteger, hasMinusSign, toFloat } from "../values/number.js";
import { ValueError, type Numeric } from "../values/value.js";
import { define, defineVariadic, type Library, type Parameter } from "./definition.js";
import { integer, numeric } from "./parameters.js";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LARGEST_CASELESS_BASE = 36;

const float: Parameter<number> = {
  read(value) {
    const number = asNumber(value);
    const nearest = toFloat(number);
    if (Number.isFinite(nearest) || isInfinite(number)) return nearest;
    throw new ValueError("This number is too large for a 64-bit float.");
  },
};

const unconvertedText: Parameter<string> = {
  read(value) {
    if (typeof value === "string") return value;
    throw mismatch("a string", value);
  },
};

export const numberFunctions = (): Library => ({
  abs: define([numeric], ([number]) => (hasMinusSign(number) ? negate(number) : number)),
  ceil: define([numeric], ([number]) => ceiling(number)),
  floor: define([numeric], ([number]) => floor(number)),
  log: define([float, float], ([number, base]) => realNumber(Math.log(number) / Math.log(base))),
  max: defineVariadic([], { repeated: numeric, fewest: 1 }, ([numbers]) =>
    numbers.reduce((best, number) => (compareNumbers(number, best) > 0 ? number : best)),
  ),
  min: defineVariadic([], { repeated: numeric, fewest: 1 }, ([numbers]) =>
    numbers.reduce((best, number) => (compareNumbers(number, best) < 0 ? number : best)),
  ),
  parseint: define([unconvertedText, integer], ([input, base], { budget }) => {
    budget.spend((input.length / 32) ** 2);
    return parseInteger(input, base);
  }),
  pow: define([float, float], ([base, exponent]) => realNumber(power(base, exponent))),
  signum: define([integer], ([number]) => Math.sign(number)),
});

function realNumber(result: number): Numeric {
  if (Number.isNaN(result)) throw new ValueError("The result is not a real number.");
  return fromFloat(result);
}

/** By repeated squaring like Go, because JavaScript's `**` rounds the last digit differently. */
function power(base: number, exponent: number): number {
  if (base === 1) return 1;
  const size = Math.abs(exponent);
  if (size === 0.5) return exponent > 0 ? Math.sqrt(base) : 1 / Math.sqrt(base);
  if (base === 0 || !Number.isFinite(base) || size > Number.MAX_SAFE_INTEGER) return base ** exponent;
  let whole = Math.ceil(size - 0.5);
  let result = whole === size ? 1 : Math.exp((size - whole) * Math.log(base));
  for (let square = base; whole > 0; whole = Math.floor(whole / 2), square *= square) {
    if (whole % 2 === 1) result *= square;
  }
  return exponent < 0 ? 1 / result : result;
}

function parseInteger(input: string, base: number): Numeric {
  if (base < 2 || base > DIGITS.length) throw new ValueError(`The base must be from 2 to ${DIGITS.length}.`, 1);
  const unsigned = input.replace(/^[+-]/, "");
  const digits = Array.from(base > LARGEST_CASELESS_BASE ? unsigned : unsigned.toLowerCase(), (digit) =>
    DIGITS.indexOf(digit),
  );
  if (digits.length === 0 || digits.some((digit) => digit < 0 || digit >= base)) {
    throw new ValueError(`This string is not a whole number in base ${base}.`, 0);
  }
  const magnitude = digits.reduce((total, digit) => total * BigInt(base) + BigInt(digit), 0n);
  return fromInteger(input.startsWith("-") ? -magnitude : magnitude);
}
