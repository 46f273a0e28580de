import { fromInteger, parseNumber } from "../values/number.js";
import { ValueError, type Numeric, type Value } from "../values/value.js";
import { decodeBase64 } from "./base64.js";
import { formatTimestamp, timestampOf } from "./timestamp.js";
import { normalized } from "./unicode.js";

export const STANDARD_TAG_PREFIX = "tag:yaml.org,2002:";

const KEYWORDS: readonly (readonly [spellings: RegExp, value: Value])[] = [
  [/^(?:y|Y|yes|Yes|YES|true|True|TRUE|on|On|ON)$/, true],
  [/^(?:n|N|no|No|NO|false|False|FALSE|off|Off|OFF)$/, false],
  [/^(?:|~|null|Null|NULL)$/, null],
  [/^\+?\.(?:inf|Inf|INF)$/, Infinity],
  [/^-\.(?:inf|Inf|INF)$/, -Infinity],
];

const NOT_A_NUMBER = /^\.(?:nan|NaN|NAN)$/;
const DECIMAL = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;
const OCTAL_OR_HEX = /^(?:0o[0-7]+|0x[\da-fA-F]+)$/;
const DATE = /^(\d{4})-(\d\d?)-(\d\d?)(?:([Tt]| +)(\d\d?):(\d\d?):(\d\d?)(?:[.,]\d+)?(Z|[+-]\d\d:\d\d)?)?$/;

/** What Nomad makes of a YAML scalar: the booleans of YAML 1.1, the numbers of 1.2, and dates as RFC 3339 text. */
export function resolveScalar(source: string, tag: string | undefined, quoted: boolean): Value {
  const value = tag === undefined ? untagged(source, quoted) : tagged(source, tag, quoted);
  if (value === undefined) throw new ValueError("This YAML has a number or a tagged value that Nomad cannot read.", 0);
  return typeof value === "string" ? normalized(value) : value;
}

function untagged(source: string, quoted: boolean): Value | undefined {
  if (quoted) return source;
  const keyword = KEYWORDS.find(([spellings]) => spellings.test(source));
  if (keyword) return keyword[1];
  if (NOT_A_NUMBER.test(source)) return undefined;
  return DECIMAL.test(source) || OCTAL_OR_HEX.test(source) ? readNumber(source) : (readDate(source) ?? source);
}

/** A tag does not override what a scalar looks like, except to make it a string. */
function tagged(source: string, tag: string, quoted: boolean): Value | undefined {
  const name = tag.startsWith(STANDARD_TAG_PREFIX) ? tag.slice(STANDARD_TAG_PREFIX.length) : "";
  if (name === "binary") decodeBase64(source);
  if (name === "str" || name === "binary") return source;
  if (!["bool", "int", "float", "null", "timestamp"].includes(name)) return undefined;
  const natural = untagged(source, quoted);
  if (typeof natural !== "string" || (quoted && /^(?:[-+.\dyYnNtTfFoO~]|$)/.test(source))) return natural;
  if (name === "int" || name === "float") return readNumber(source.replaceAll("_", ""));
  if (name === "timestamp") return readDate(source);
  return name === "null" ? null : undefined;
}

function readNumber(source: string): Numeric | undefined {
  if (!OCTAL_OR_HEX.test(source)) return parseNumber(source);
  return BigInt(source) < 2n ** 64n ? fromInteger(BigInt(source)) : undefined;
}

function readDate(source: string): string | undefined {
  const [matched, year, month, day, separator = " ", hour = 0, minute = 0, second = 0, zone] = DATE.exec(source) ?? [];
  // A zone is required after a `T`, and refused after a space.
  if (matched === undefined || separator.startsWith(" ") !== (zone === undefined)) return undefined;
  const timestamp = timestampOf([year, month, day, hour, minute, second].map(Number), zone ?? "Z");
  return timestamp && formatTimestamp(timestamp);
}
