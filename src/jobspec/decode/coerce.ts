import { asBool, asNumber, asString } from "../../hcl/values/convert.js";
import { isNumeric, toFloat, toInteger } from "../../hcl/values/number.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { Mapping, Sequence, ValueError, type Value } from "../../hcl/values/value.js";
import { parseDuration } from "../../syntax/duration.js";
import type { AttributeType } from "../fields/schema.js";
import type { Data, DataMap } from "../model/index.js";

const INTEGER_RANGES = {
  int: [-(2n ** 63n), 2n ** 63n - 1n],
  int8: [-128, 127],
  uint8: [0, 255],
  uint16: [0, 65_535],
  uint32: [0, 2 ** 32 - 1],
  uint64: [0, 2n ** 64n - 1n],
} as const;

/** What a field of each type takes, for messages. */
export const EXPECTED: Readonly<Record<AttributeType, string>> = {
  string: "a string",
  bool: "`true` or `false`",
  duration: 'a duration, such as "30s" or "1h30m"',
  int: "a whole number",
  int8: "a whole number from -128 to 127",
  uint8: "a whole number from 0 to 255",
  uint16: "a whole number from 0 to 65535",
  uint32: "a whole number from 0 to 4294967295",
  uint64: "a whole number of 0 or more",
  "wrapped-int8": "a number",
  "list(string)": "a list of strings",
  "list(uint16)": "a list of whole numbers from 0 to 65535",
  "map(string)": "a map of strings",
  "map(list(string))": "a map of lists of strings",
  "map(any)": "a map",
};

export function emptyMap<T>(): Record<string, T> {
  return Object.create(null) as Record<string, T>;
}

/** Converts a value as Nomad's parser does for a field of this type, or throws a `ValueError`. */
export function coerce(value: Value, type: AttributeType): Data {
  if (value instanceof Unknown) return value;
  switch (type) {
    case "string":
      return asString(value);
    case "bool":
      return asBool(value);
    case "duration":
      return duration(value);
    case "wrapped-int8":
      return (Math.trunc(toFloat(asNumber(value))) << 24) >> 24;
    case "list(string)":
      return itemsOf(value).map((item) => coerce(item, "string"));
    case "list(uint16)":
      return itemsOf(value).map((item) => coerce(item, "uint16"));
    case "map(string)":
      return mapValues(value, (item) => coerce(item, "string"));
    case "map(list(string))":
      return mapValues(value, (item) => coerce(item, "list(string)"));
    case "map(any)":
      return mapValues(value, toData);
    default:
      return integer(value, type);
  }
}

/** A value as the JSON that Nomad sends for free-form blocks. */
export function toData(value: Value): Data {
  if (typeof value !== "object" || value === null || value instanceof Unknown) return value;
  if (value instanceof Sequence) return value.items.map(toData);
  return value instanceof Mapping ? mapValues(value, toData) : toFloat(value);
}

function itemsOf(value: Value): readonly Value[] {
  if (value instanceof Sequence) return value.items;
  throw new ValueError("This is not a list.");
}

function mapValues(value: Value, convert: (item: Value) => Data): DataMap {
  if (!(value instanceof Mapping)) throw new ValueError("This is not a map.");
  const map = emptyMap<Data>();
  for (const [key, item] of value.entries) map[key] = convert(item);
  return map;
}

function integer(value: Value, type: keyof typeof INTEGER_RANGES): number {
  const number = asNumber(value);
  const [least, most] = INTEGER_RANGES[type];
  const whole = Number.isInteger(number)
    ? (number as number)
    : (toInteger(number) ?? (least === 0 ? truncated(toFloat(number)) : undefined));
  if (whole === undefined || whole < least || whole > most) throw new ValueError("This number does not fit.");
  return Number(whole);
}

/** Go truncates a fraction for an unsigned field, provided that it is above 1 and exact in binary. */
function truncated(fraction: number): number | undefined {
  return fraction > 1 && Number.isInteger(fraction * 2 ** 16) ? Math.trunc(fraction) : undefined;
}

function duration(value: Value): number {
  if (isNumeric(value)) return integer(value, "int");
  const nanoseconds = typeof value === "string" ? parseDuration(value) : undefined;
  if (nanoseconds === undefined) throw new ValueError("This is not a duration.");
  return nanoseconds;
}
