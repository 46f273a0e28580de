// The FNV prime is 2^40 + 0x1b3, so one multiplication and one shift on 32-bit halves stand in for slow BigInts.
const PRIME_LOW = 0x1b3;
const PRIME_HIGH_SHIFT = 8;

/** The 64-bit FNV-1a hash of the text's UTF-8, as 16 hex digits. Baselines store it, so it must never change. */
export function stableHash(text: string): string {
  let high = 0xcbf29ce4;
  let low = 0x84222325;
  // As Latin-1, a string's characters are its bytes, and ASCII needs no conversion.
  const bytes = Buffer.byteLength(text) === text.length ? text : Buffer.from(text).toString("latin1");
  for (let index = 0; index < bytes.length; index++) {
    low = (low ^ bytes.charCodeAt(index)) >>> 0;
    const product = low * PRIME_LOW;
    high = (Math.imul(high, PRIME_LOW) + (low << PRIME_HIGH_SHIFT) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return high.toString(16).padStart(8, "0") + low.toString(16).padStart(8, "0");
}
