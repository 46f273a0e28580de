import { isAscii } from "./encoding.js";

// The FNV prime is 2^40 + 0x1b3, so multiplications and a shift on 32-bit halves stand in for slow BigInts.
const PRIME_LOW = 0x1b3;
const PRIME_HIGH_SHIFT = 8;

/** The 64-bit FNV-1a hash of the text's UTF-8, as 16 hex digits. Baselines store it, so it must never change. */
export function stableHash(text: string): string {
  // As Latin-1, a string's characters are its bytes, and ASCII needs no conversion.
  const bytes = isAscii(text) ? text : Buffer.from(text).toString("latin1");
  let high = 0xcbf29ce4 | 0;
  let low = 0x84222325 | 0;
  for (let index = 0; index < bytes.length; index++) {
    low ^= bytes.charCodeAt(index);
    const carry = ((low >>> 16) * PRIME_LOW + (((low & 0xffff) * PRIME_LOW) >>> 16)) >>> 16;
    high = (Math.imul(high, PRIME_LOW) + (low << PRIME_HIGH_SHIFT) + carry) | 0;
    low = Math.imul(low, PRIME_LOW);
  }
  return hex(high >>> 16) + hex(high & 0xffff) + hex(low >>> 16) + hex(low & 0xffff);
}

/** Four digits at a time, since V8 converts a number past 31 bits as a float, which is slow. */
function hex(sixteenBits: number): string {
  return (0x10000 + sixteenBits).toString(16).slice(1);
}
