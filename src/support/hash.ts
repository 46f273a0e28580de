// The FNV prime is 2^40 + 0x1b3, so multiplications and a shift on 32-bit halves stand in for slow BigInts.
const PRIME_LOW = 0x1b3;
const PRIME_HIGH_SHIFT = 8;
const LAST_ASCII = 127;

/** The 64-bit FNV-1a hash of the text's UTF-8, as 16 hex digits. Baselines store it, so it must never change. */
export function stableHash(text: string): string {
  // As Latin-1, a string's characters are its bytes, and ASCII needs no conversion.
  return hashBytes(text, LAST_ASCII) ?? (hashBytes(Buffer.from(text).toString("latin1"), 0xff) as string);
}

/** Undefined if a character is above `highest`. */
function hashBytes(bytes: string, highest: number): string | undefined {
  let high = 0xcbf29ce4 | 0;
  let low = 0x84222325 | 0;
  for (let index = 0, { length } = bytes; index < length; index++) {
    const byte = bytes.charCodeAt(index);
    if (byte > highest) return undefined;
    low ^= byte;
    const carry = ((low >>> 16) * PRIME_LOW + (((low & 0xffff) * PRIME_LOW) >>> 16)) >>> 16;
    high = (Math.imul(high, PRIME_LOW) + (low << PRIME_HIGH_SHIFT) + carry) | 0;
    low = Math.imul(low, PRIME_LOW);
  }
  return hex(high) + hex(low);
}

/** `toString(16)` takes longer than the hash. */
function hex(bits: number): string {
  const digit = (shift: number): number => "0123456789abcdef".charCodeAt((bits >>> shift) & 0xf);
  return String.fromCharCode(digit(28), digit(24), digit(20), digit(16), digit(12), digit(8), digit(4), digit(0));
}
