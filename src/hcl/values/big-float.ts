import type { Numeric } from "./value.js";

export const FULL_PRECISION = 512;

/** Past about 1e±1233 a number overflows or underflows. HCL goes further, but no such number is cheap to print. */
export const LARGEST_EXPONENT = 4096;

const SAFE_INTEGER_BITS = 53;

/** HCL computes with 512-bit binary floats. The value is `mantissa * 2 ** exponent`. */
export class BigFloat {
  constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
    /** In bits. The results of `pow` and `log` have fewer, and so print with fewer digits. */
    readonly precision: number = FULL_PRECISION,
  ) {}
}

export function absolute(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function bitLength(integer: bigint): number {
  if (integer === 0n) return 0;
  const hex = absolute(integer).toString(16);
  return hex.length * 4 - (Math.clz32(Number.parseInt(hex.charAt(0), 16)) - 28);
}

/** The number nearest to `mantissa * 2 ** exponent`, ties to even, in its one canonical form. */
export function rounded(mantissa: bigint, exponent: number, precision: number = FULL_PRECISION): Numeric {
  if (mantissa === 0n) return 0;
  const sign = mantissa < 0n ? -1 : 1;
  const excess = Math.max(0, bitLength(mantissa) - precision);
  const kept = dropBits(absolute(mantissa), BigInt(excess));
  const trailingZeros = bitLength(kept & -kept) - 1;
  const odd = kept >> BigInt(trailingZeros);
  const scale = exponent + excess + trailingZeros;
  const magnitude = bitLength(odd) + scale;
  if (magnitude > LARGEST_EXPONENT) return sign * Infinity;
  if (magnitude < -LARGEST_EXPONENT) return sign < 0 ? -0 : 0;
  if (scale >= 0 && magnitude <= SAFE_INTEGER_BITS) return sign * Number(odd << BigInt(scale));
  return new BigFloat(sign < 0 ? -odd : odd, scale, precision);
}

function dropBits(integer: bigint, count: bigint): bigint {
  if (count === 0n) return integer;
  const kept = integer >> count;
  const rest = integer - (kept << count);
  const half = 1n << (count - 1n);
  return rest > half || (rest === half && (kept & 1n) === 1n) ? kept + 1n : kept;
}

/** The number nearest to `numerator / denominator * 2 ** exponent`. */
export function roundedQuotient(
  numerator: bigint,
  denominator: bigint,
  exponent: number,
  precision: number = FULL_PRECISION,
): Numeric {
  const shift = Math.max(0, precision + 2 + bitLength(denominator) - bitLength(numerator));
  const scaled = absolute(numerator) << BigInt(shift);
  // One more bit records a remainder, so that what lies just above a tie is not rounded as one.
  const quotient = ((scaled / absolute(denominator)) << 1n) | (scaled % denominator === 0n ? 0n : 1n);
  return rounded(numerator < 0n === denominator < 0n ? quotient : -quotient, exponent - shift - 1, precision);
}

/** A finite number in the form that arithmetic works on. */
export function widen(number: Numeric): BigFloat {
  return typeof number === "number" ? new BigFloat(BigInt(number), 0) : number;
}
