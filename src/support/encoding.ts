import { isUtf8 } from "node:buffer";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Node's own decoder ignores that in some versions. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
const FIRST_DIFFERING_BYTE = 0x80;
const SNIFFED_BYTES = 64;

/** Decodes a file as its author saved it. A byte-order mark stays in the text as U+FEFF. */
export function decodeText(bytes: Buffer): { text: string; encoding: Encoding } {
  const wide = utf16Order(bytes);
  if (wide) {
    return { text: (wide === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le"), encoding: wide };
  }
  const text = bytes.toString("utf8");
  if (!text.includes("\uFFFD") || isUtf8(bytes)) return { text, encoding: "utf-8" };
  const fromLatin1 = (character: string): string => WINDOWS_1252.charAt(character.charCodeAt(0) - FIRST_DIFFERING_BYTE);
  return { text: bytes.toString("latin1").replace(/[\x80-\x9f]/g, fromLatin1), encoding: "windows-1252" };
}

/** The inverse of `decodeText`. A character that Windows-1252 lacks becomes `?`. */
export function encodeText(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text, "utf8");
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const toLatin1 = (character: string): string => {
    const index = WINDOWS_1252.indexOf(character);
    return index === -1 ? "?" : String.fromCharCode(FIRST_DIFFERING_BYTE + index);
  };
  return Buffer.from(text.replace(/[^\0-\xff]/gu, toLatin1), "latin1");
}

/** Without a byte-order mark, UTF-16 shows in the zero byte that goes with each ASCII character. */
function utf16Order(bytes: Buffer): Encoding | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  let lowFirst = 0;
  let highFirst = 0;
  for (let at = 0; at < length; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) lowFirst++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) highFirst++;
  }
  if (Math.max(lowFirst, highFirst) * 8 <= length) return undefined;
  return lowFirst > highFirst ? "utf-16le" : "utf-16be";
}

const NOT_ASCII = /[\u0080-\uFFFF]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}
