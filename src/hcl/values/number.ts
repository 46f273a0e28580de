import { BigFloat, LARGEST_EXPONENT, rounded, roundedQuotient } from "./big-float.js";
import { fixedNotation, shortestDecimal } from "./decimal.js";
import type { Numeric } from "./value.js";

const SMALL_INTEGER = /^-?\d{1,15}$/;
const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:([eEpP])([+-]?\d+))?$/;
const INFINITY = /^[+-]?[iI]nf$/;

/** Far more than 512 bits can hold. */
const SIGNIFICANT_DIGITS = 1000;
const FLOAT_PRECISION = 53;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || value instanceof BigFloat;
}

/** Reads decimal text as HCL does when it converts a string to a number. */
export function parseNumber(text: string): Numeric | undefined {
  if (SMALL_INTEGER.test(text)) return Number(text);
  if (INFINITY.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const [, sign = "", whole = "", fraction = "", marker = "e", power = "0"] = NUMBER.exec(text) ?? [];
  if (whole === "" && fraction === "") return undefined;
  const unit = sign === "-" ? -1 : 1;
  const allDigits = (whole + fraction).replace(/^0+/, "");
  if (allDigits === "") return unit < 0 ? -0 : 0;
  if (Math.abs(Number(power)) >= 2 ** 31) return undefined;

  const digits = allDigits.slice(0, SIGNIFICANT_DIGITS);
  const [twos, writtenTens] = marker.toLowerCase() === "p" ? [Number(power), 0] : [0, Number(power)];
  const tens = writtenTens - fraction.length + allDigits.length - digits.length;
  if (Math.abs(tens) > LARGEST_EXPONENT / 3 + SIGNIFICANT_DIGITS) return unit * (tens > 0 ? Infinity : 0);
  const mantissa = BigInt(sign + digits);
  const scale = 10n ** BigInt(Math.abs(tens));
  return tens >= 0 ? rounded(mantissa * scale, twos) : roundedQuotient(mantissa, scale, twos);
}

/** Whether the sign is minus, which it can be for zero too. */
export function hasMinusSign(number: Numeric): boolean {
  return typeof number === "number" ? number < 0 || Object.is(number, -0) : number.mantissa < 0n;
}

/** The text that HCL converts a number to: as short as its precision allows, and never with an exponent. */
export function formatNumber(number: Numeric): string {
  if (typeof number !== "number") return (hasMinusSign(number) ? "-" : "") + fixedNotation(shortestDecimal(number));
  if (!Number.isFinite(number)) return number > 0 ? "+Inf" : "-Inf";
  return Object.is(number, -0) ? "-0" : String(number);
}

/** The nearest JavaScript number. */
export function toFloat(number: Numeric): number {
  if (typeof number === "number") return number;
  const narrow = rounded(number.mantissa, number.exponent, FLOAT_PRECISION);
  if (typeof narrow === "number") return narrow;
  // In two steps, because the power alone may be out of range when the product is not.
  const half = Math.trunc(narrow.exponent / 2);
  return Number(narrow.mantissa) * 2 ** half * 2 ** (narrow.exponent - half);
}

/** Undefined unless the number is whole. */
export function toInteger(number: Numeric): bigint | undefined {
  if (typeof number === "number") return Number.isFinite(number) ? BigInt(number) : undefined;
  return number.exponent >= 0 ? number.mantissa << BigInt(number.exponent) : undefined;
}

/** The float must not be NaN, which HCL does not have. */
export function fromFloat(float: number): Numeric {
  if (Number.isSafeInteger(float) || !Number.isFinite(float)) return float;
  let exponent = 0;
  let whole = float;
  for (; !Number.isInteger(whole); exponent--) whole *= 2;
  return rounded(BigInt(whole), exponent, FLOAT_PRECISION);
}

export function fromInteger(integer: bigint): Numeric {
  return rounded(integer, 0);
}
