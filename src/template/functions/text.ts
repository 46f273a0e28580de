// What Go's packages `strings`, `strconv`, `encoding` and `crypto` do, for the dialects to share.
import type * as Crypto from "node:crypto";
import { lazyModule } from "../../support/lazy.js";
import type { Budget } from "../../support/limits.js";
import { joinWithin } from "../format/print.js";
import { fromBytes, toBytes } from "../values/bytes.js";
import { STRING } from "../values/types.js";
import { fn, type TemplateFunction } from "./definition.js";

export const crypto = lazyModule<typeof Crypto>("node:crypto");

export const isSpace = (character: string): boolean => /[^\S\uFEFF]|\x85/.test(character);

/** Works on each character, and is paid for so. */
export const textFunction = (change: (text: string) => string, stepsPerCharacter: number = 0.5): TemplateFunction =>
  fn([STRING], STRING, (text, { budget }) => {
    budget.spend(text.length * stepsPerCharacter);
    return change(text);
  });

export const digest = (algorithm: string): TemplateFunction =>
  fn([STRING], STRING, (text) => crypto().createHash(algorithm).update(toBytes(text)).digest("hex"));

function trimWhere(text: string, isCut: (character: string) => boolean): string {
  const characters = [...text];
  const start = characters.findIndex((character) => !isCut(character));
  return start < 0
    ? ""
    : characters.slice(start, characters.findLastIndex((character) => !isCut(character)) + 1).join("");
}

export const trimSpace = (text: string): string => (/[\x85\uFEFF]/.test(text) ? trimWhere(text, isSpace) : text.trim());

export function trimCharacters(cutset: string, text: string, budget: Budget): string {
  budget.spend((cutset.length + text.length) / 4);
  const cut = new Set(cutset);
  return trimWhere(text, (character) => cut.has(character));
}

export const trimPrefix = (prefix: string, text: string): string =>
  text.startsWith(prefix) ? text.slice(prefix.length) : text;

export const trimSuffix = (suffix: string, text: string): string =>
  text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;

/** Go maps one character to one, so `ß` stays as it is. */
function mapCase(text: string, change: (text: string) => string): string {
  return text.replace(/[\0-\x7f]+|./gsu, (run) => (change(run).length === run.length ? change(run) : run));
}

export const toUpper = (text: string): string => mapCase(text, (run) => run.toUpperCase());
export const toLower = (text: string): string => mapCase(text, (run) => run.toLowerCase());

export function split(separator: string, text: string, budget: Budget): string[] {
  const parts = separator === "" ? [...text] : text.split(separator);
  budget.spend(parts.length);
  return parts;
}

export function replaceAll(old: string, replacement: string, text: string, budget: Budget): string {
  const parts = split(old, text, budget);
  return joinWithin(old === "" ? ["", ...parts, ""] : parts, replacement, budget);
}

export function repeat(text: string, count: bigint, budget: Budget): string {
  budget.spendOnText(text.length * Number(count));
  return text && text.repeat(Number(count));
}

export function encodeBase64(text: string, alphabet: "+/" | "-_" = "+/"): string {
  return toBytes(text).toString("base64").replaceAll("+", alphabet.charAt(0)).replaceAll("/", alphabet.charAt(1));
}

/** The text, or the offset of the first byte that Go refuses. */
export function decodeBase64(encoded: string, alphabet: "+/" | "-_" = "+/"): string | number {
  const compact = encoded.replace(/[\r\n]/g, "");
  const stray = compact.search(alphabet === "+/" ? /[^A-Za-z\d+/]/ : /[^\w-]/);
  const length = stray < 0 ? compact.length : stray;
  const padding = ["", undefined, "==", "="][length % 4];
  if (compact.slice(length) === padding) return fromBytes(Buffer.from(compact, "base64"));
  return stray < 0 ? length - (length % 4) : stray;
}

/** A decimal integer that fits an `int64`, or a `uint64`. */
export function parseInteger(text: string, isUnsigned: boolean = false): bigint | undefined {
  if (!(isUnsigned ? /^0*\d{1,20}$/ : /^[+-]?0*\d{1,19}$/).test(text)) return undefined;
  const value = BigInt(text);
  return (isUnsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value)) === value ? value : undefined;
}

export function parseFloat64(text: string): number | undefined {
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (/^nan$/i.test(text)) return NaN;
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
    ? Number(text)
    : undefined;
}
