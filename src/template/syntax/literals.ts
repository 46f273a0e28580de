import type { Span } from "../../support/source-file.js";
import { fromBytes, toBytes } from "../values/bytes.js";
import { fail } from "./error.js";

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-3][0-7]{2}|.)/gsu;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
};

function decodeEscape(escape: string, quoteMark: string): string | undefined {
  const letter = escape.charAt(1);
  if (escape.length < 4) return letter === quoteMark ? letter : SIMPLE_ESCAPES[letter];
  const code = "xuU".includes(letter) ? parseInt(escape.slice(2), 16) : parseInt(escape.slice(1), 8);
  if (code >= 0x80 && !"uU".includes(letter) && quoteMark === '"') return fromBytes(Buffer.of(code));
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? undefined : String.fromCodePoint(code);
}

/** The value of a string or character literal that starts at `start`. */
export function unquote(literal: string, start: number): string {
  const quoteMark = literal.charAt(0);
  const inside = literal.slice(1, -1);
  if (quoteMark === "`") return inside.replaceAll("\r", "");
  if (!inside.includes("\\")) return inside;
  const text = inside.replace(
    ESCAPE,
    (escape, index: number) =>
      decodeEscape(escape, quoteMark) ??
      fail(`Go has no such escape here. Write a backslash as \`\\\\\`.`, {
        start: start + 1 + index,
        end: start + 1 + index + escape.length,
      }),
  );
  // Byte escapes may add up to a character.
  return fromBytes(toBytes(text));
}

export function checkCharacter(literal: string, span: Span): void {
  if (!/^.$/su.test(unquote(literal, span.start))) {
    fail("Single quotes hold exactly one character; a string needs double quotes.", span);
  }
}

const INTEGER = /^(?:0x[\da-f]+|0o?[0-7]+|0b[01]+|[1-9]\d*|0)$/;
const DECIMAL_FLOAT = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.[\da-f]*)?p([+-]?\d+)$/;
const LONGEST_INTEGER = 64;

/** Lower case, without sign and digit separators. Empty if a separator does not stand between digits. */
function bareDigits(text: string): string {
  const unsigned = text.toLowerCase().replace(/^[+-]/, "");
  const straySeparator = unsigned.startsWith("0x") ? /[^\da-fx]_|_(?![\da-f])/ : /(?<![\dob])_|_(?!\d)/;
  return straySeparator.test(unsigned) ? "" : unsigned.replaceAll("_", "");
}

function isFloat(text: string): boolean {
  const digits = bareDigits(text);
  const hex = HEX_FLOAT.exec(digits);
  if (hex) return parseInt(`0${hex[1]}`, 16) * 2 ** Number(hex[2]) !== Infinity;
  return DECIMAL_FLOAT.test(digits) && Number.isFinite(Number(digits));
}

function isInteger(text: string): boolean {
  const digits = bareDigits(text);
  if (!INTEGER.test(digits) || digits.replace(/^0[xob]?0*/, "").length > LONGEST_INTEGER) return false;
  const limit = text.startsWith("-") ? 2n ** 63n + 1n : text.startsWith("+") ? 2n ** 63n : 2n ** 64n;
  return BigInt(digits.replace(/^0(?=\d)/, "0o")) < limit;
}

/** Whether Go reads this as a number. `089` and integers past 64 bits are none. */
export function isNumber(text: string): boolean {
  if (text.endsWith("i")) return isFloat(text.slice(0, -1));
  return isInteger(text) || (/[.ep]/i.test(text) && isFloat(text));
}

/** Whether the two make a number such as `1+2i`. */
export function isComplex(real: string, imaginary: string): boolean {
  return isFloat(real) && imaginary.endsWith("i") && isNumber(imaginary);
}

/** The value of a literal that is a number or a character: an `int` or a `float64`. Undefined for a complex number. */
export function numberOf(text: string): bigint | number | undefined {
  if (/^(?:0|[1-9]\d*)$/.test(text)) return BigInt(text);
  if (text.startsWith("'")) return BigInt(unquote(text, 0).codePointAt(0) ?? 0);
  if (text.endsWith("i")) return undefined;
  const digits = bareDigits(text);
  const sign = text.startsWith("-") ? -1 : 1;
  if (INTEGER.test(digits)) return BigInt(sign) * BigInt(digits.replace(/^0(?=\d)/, "0o"));
  const [, whole, fraction = "", exponent] = /^0x(\w*?)(?:\.(\w*))?p(.+)$/.exec(digits) ?? [];
  if (exponent === undefined) return sign * Number(digits);
  return sign * parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}
