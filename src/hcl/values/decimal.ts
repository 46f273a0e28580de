import { absolute, bitLength, type BigFloat } from "./big-float.js";

/** The magnitude `0.digits * 10 ** point`. There are no trailing zeros, so zero has no digits. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

function trimmed(digits: string, point: number): Decimal {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return { digits: digits.slice(0, end), point: end === 0 ? 0 : point };
}

/** Every digit of `mantissa * 2 ** exponent`, without the sign. */
export function exactDecimal(mantissa: bigint, exponent: number): Decimal {
  const scaled = exponent >= 0 ? mantissa << BigInt(exponent) : mantissa * 5n ** BigInt(-exponent);
  const digits = absolute(scaled).toString();
  return trimmed(digits, digits.length + Math.min(0, exponent));
}

function roundDown({ digits, point }: Decimal, count: number): Decimal {
  return trimmed(digits.slice(0, count), point);
}

function roundUp({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, point };
  const raised = (BigInt(digits.slice(0, count)) + 1n).toString();
  return trimmed(raised, point + raised.length - count);
}

/** Rounds to `count` significant digits, ties to even. */
export function roundDecimal(decimal: Decimal, count: number): Decimal {
  const { digits } = decimal;
  if (count < 0 || count >= digits.length) return decimal;
  const tie = digits[count] === "5" && count + 1 === digits.length;
  const up = tie ? Number(digits[count - 1] ?? 0) % 2 === 1 : digits.charAt(count) >= "5";
  return up ? roundUp(decimal, count) : roundDown(decimal, count);
}

/** The fewest digits that tell a number from its neighbours at its own precision. */
export function shortestDecimal({ mantissa, exponent, precision }: BigFloat): Decimal {
  const exact = exactDecimal(mantissa, exponent);
  // Scaled so that the lowest bit is half the distance to a neighbour.
  const shift = precision + 1 - bitLength(mantissa);
  const scaled = absolute(mantissa) << BigInt(shift);
  const lower = exactDecimal(scaled - 1n, exponent - shift).digits;
  const upper = exactDecimal(scaled + 1n, exponent - shift).digits;
  const boundsCount = (scaled & 2n) === 0n;
  for (let count = 1; count <= exact.digits.length; count++) {
    const digit = Number(exact.digits[count - 1]);
    const upperDigit = Number(upper[count - 1] ?? 0);
    const mayFall = Number(lower[count - 1] ?? 0) !== digit || (boundsCount && count === lower.length);
    const mayRise = digit !== upperDigit && (boundsCount || digit + 1 < upperDigit || count < upper.length);
    if (mayFall) return mayRise ? roundDecimal(exact, count) : roundDown(exact, count);
    if (mayRise) return roundUp(exact, count);
  }
  return exact;
}

/** Writes a decimal without an exponent, with exactly `places` digits after the point. It does not round. */
export function fixedNotation({ digits, point }: Decimal, places: number = digits.length - point): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  if (places <= 0) return whole;
  const fraction = point >= 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  return `${whole}.${fraction.slice(0, places).padEnd(places, "0")}`;
}
