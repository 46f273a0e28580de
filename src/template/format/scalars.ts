import { GAP } from "../../hcl/values/unknown.js";
import { toBytes } from "../values/bytes.js";
import { formatFloat } from "./float.js";
import { hex, quoteString } from "./quote.js";

/** One `%…` of a format. */
export interface Verb {
  readonly letter: string;
  readonly flags: string;
  readonly width?: number | undefined;
  readonly precision?: number | undefined;
}

const BASES: Readonly<Record<string, number>> = { v: 10, d: 10, b: 2, o: 8, O: 8, x: 16, X: 16 };
const PREFIXES: Readonly<Record<string, string>> = { b: "0b", o: "0", x: "0x", X: "0x" };

/** The letters that each kind of value takes, beside `v`. */
export const LETTERS = { bool: "t", string: "sqxX", int: "dboOxXcqU", uint: "dboOxXcqU", float: "eEfFgGbxX" };

export function pad(text: string, { flags, width }: Verb, filler: string = flags.includes("0") ? "0" : " "): string {
  if (!width) return text;
  if (text.includes(GAP)) return GAP;
  const missing = Math.max(width - [...text].length, 0);
  return flags.includes("-") ? text + " ".repeat(missing) : filler.repeat(missing) + text;
}

function signOf(isNegative: boolean, { letter, flags }: Verb): string {
  return isNegative ? "-" : flags.includes("+") && letter !== "v" ? "+" : flags.includes(" ") ? " " : "";
}

const zeroWidth = ({ flags, width = 0 }: Verb): number => (flags.includes("0") && !flags.includes("-") ? width : 0);

function formatInteger(value: bigint, verb: Verb): string {
  const { letter, flags, precision } = verb;
  if (letter === "c" || letter === "q") {
    const isValid = value >= 0 && value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
    const character = isValid ? String.fromCodePoint(Number(value)) : "\uFFFD";
    return pad(letter === "c" ? character : quoteString(character, "'", flags.includes("+")), verb);
  }
  if (letter === "U")
    return pad(`U+${BigInt.asUintN(64, value).toString(16).toUpperCase().padStart(4, "0")}`, verb, " ");
  const sign = signOf(value < 0, verb);
  const digits = precision === 0 && value === 0n ? "" : (value < 0 ? -value : value).toString(BASES[letter]);
  const padded = digits.padStart(precision ?? zeroWidth(verb) - sign.length, "0");
  const prefix = letter === "O" ? "0o" : flags.includes("#") ? (PREFIXES[letter] ?? "") : "";
  const text = sign + (prefix === "0" && padded.startsWith("0") ? "" : prefix) + padded;
  return pad(letter === "X" ? text.toUpperCase() : text, verb, " ");
}

function formatNumber(value: number, verb: Verb): string {
  const { letter, precision } = verb;
  const style = letter === "v" ? "g" : letter.toLowerCase();
  if (style !== "e" && style !== "f" && style !== "g") return GAP;
  if (!Number.isFinite(value)) return pad(formatFloat(value, style), verb, " ");
  const sign = signOf(value < 0 || Object.is(value, -0), verb);
  const digits = formatFloat(Math.abs(value), style, precision ?? (style === "g" ? undefined : 6));
  const text = sign + digits.padStart(zeroWidth(verb) - sign.length, "0");
  return pad(letter === "E" || letter === "G" ? text.toUpperCase() : text, verb, " ");
}

function formatString(value: string, verb: Verb): string {
  const { letter, flags, precision } = verb;
  const isHex = letter === "x" || letter === "X";
  if ((isHex || precision !== undefined) && value.includes(GAP)) return GAP;
  if (isHex) {
    const [isSpaced, prefix] = [flags.includes(" "), flags.includes("#") && value ? "0x" : ""];
    const bytes = Array.from(toBytes(value).subarray(0, precision), (byte) => hex(byte, 2));
    const text = prefix + bytes.join(isSpaced ? ` ${prefix}` : "");
    return pad(letter === "X" ? text.toUpperCase() : text, verb);
  }
  const text = precision === undefined ? value : [...value].slice(0, precision).join("");
  if (letter === "q" && flags.includes("#") && !/[`\0-\b\n-\x1f\x7f\uFEFF]/.test(text)) return pad(`\`${text}\``, verb);
  const isQuoted = letter === "q" || (letter === "v" && flags.includes("#"));
  return pad(isQuoted ? quoteString(text, '"', letter === "q" && flags.includes("+")) : text, verb);
}

/** Formats a value with a letter that its kind takes. */
export function formatScalar(value: boolean | string | bigint | number, verb: Verb): string {
  if (typeof value === "string") return formatString(value, verb);
  if (typeof value === "bigint") return formatInteger(value, verb);
  return typeof value === "number" ? formatNumber(value, verb) : pad(String(value), verb);
}
