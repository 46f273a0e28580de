import { BigFloat, rounded, roundedQuotient, widen } from "./big-float.js";
import { formatNumber, fromInteger, hasMinusSign } from "./number.js";
import { ValueError, type Numeric } from "./value.js";

export function isInfinite(number: Numeric): boolean {
  return number === Infinity || number === -Infinity;
}

/** All that matters of a number when the other operand is zero or infinite. */
function outline(number: Numeric): number {
  if (typeof number === "number") return number;
  return hasMinusSign(number) ? -1 : 1;
}

function defined(result: number): number {
  if (Number.isNaN(result)) throw new ValueError("This calculation with zero or infinity has no result.");
  return result;
}

function exactSum(left: BigFloat, right: BigFloat): [mantissa: bigint, exponent: number] {
  const exponent = Math.min(left.exponent, right.exponent);
  const aligned = (each: BigFloat): bigint => each.mantissa << BigInt(each.exponent - exponent);
  return [aligned(left) + aligned(right), exponent];
}

export function negate(number: Numeric): Numeric {
  return typeof number === "number" ? -number : new BigFloat(-number.mantissa, number.exponent, number.precision);
}

export function add(left: Numeric, right: Numeric): Numeric {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right)) return left + right;
  if (isInfinite(left) || isInfinite(right)) return defined(outline(left) + outline(right));
  const [first, second] = [widen(left), widen(right)];
  return rounded(...exactSum(first, second), Math.max(first.precision, second.precision));
}

export function subtract(left: Numeric, right: Numeric): Numeric {
  return add(left, negate(right));
}

export function multiply(left: Numeric, right: Numeric): Numeric {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right)) return left * right;
  if (isInfinite(left) || isInfinite(right)) return defined(outline(left) * outline(right));
  const [first, second] = [widen(left), widen(right)];
  return rounded(first.mantissa * second.mantissa, first.exponent + second.exponent);
}

export function divide(left: Numeric, right: Numeric): Numeric {
  if (typeof left === "number" && typeof right === "number" && left % right === 0) return left / right;
  if (isInfinite(left) || isInfinite(right) || right === 0) return defined(outline(left) / outline(right));
  const [first, second] = [widen(left), widen(right)];
  const precision = Math.max(first.precision, second.precision);
  return roundedQuotient(first.mantissa, second.mantissa, first.exponent - second.exponent, precision);
}

/** The remainder has the sign of `left`. In HCL, `x % 0` is `x`. */
export function modulo(left: Numeric, right: Numeric): Numeric {
  if (isInfinite(left) || isInfinite(right)) return multiply(left, right);
  if (right === 0) return left;
  if (typeof left === "number" && typeof right === "number") return left % right || 0;
  const quotient = divide(left, right);
  return subtract(left, multiply(right, hasMinusSign(quotient) ? ceiling(quotient) : floor(quotient)));
}

export function floor(number: Numeric): Numeric {
  if (typeof number === "number") return number || 0;
  return number.exponent >= 0 ? number : fromInteger(number.mantissa >> BigInt(-number.exponent));
}

export function ceiling(number: Numeric): Numeric {
  return negate(floor(negate(number))) || 0;
}

/** Negative, zero or positive, as a sort function wants. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  if ((typeof left === "number" && typeof right === "number") || isInfinite(left) || isInfinite(right)) {
    return left === right ? 0 : Math.sign(outline(left) - outline(right));
  }
  const [difference] = exactSum(widen(left), widen(negate(right)));
  return Math.sign(Number(difference));
}

/** HCL takes two fractions as equal when they print alike, whatever their precision. */
export function equalNumbers(left: Numeric, right: Numeric): boolean {
  if (typeof left === "number" || typeof right === "number") return left === right;
  if (compareNumbers(left, right) === 0 && (left.exponent >= 0 || left.precision === right.precision)) return true;
  return left.exponent < 0 && right.exponent < 0 && formatNumber(left) === formatNumber(right);
}
