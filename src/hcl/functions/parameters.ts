import { asNumber, asString, convert, mismatch } from "../values/convert.js";
import { toInteger } from "../values/number.js";
import { findUnknown } from "../values/ordering.js";
import { isUnknown, type Maybe } from "../values/unknown.js";
import { Mapping, Sequence, ValueError, type Numeric, type Type, type Value } from "../values/value.js";
import type { Parameter } from "./definition.js";

export const text: Parameter<string> = { read: asString };

export const numeric: Parameter<Numeric> = { read: asNumber };

export const integer64: Parameter<bigint> = { read: asInteger64 };

/** For counts and positions, where the rounding of a huge value makes no difference. */
export const integer: Parameter<number> = { read: (value) => Number(asInteger64(value)) };

/** Any value at all, null and unknown included. */
export const anything: Parameter<Value> = { read: (value) => value, seesUnknown: true };

/** A list or tuple. */
export const ordered: Parameter<Sequence> = {
  read(value) {
    if (value instanceof Sequence && value.kind !== "set") return value;
    throw mismatch("a list", value);
  },
};

/** A list, tuple or set. */
export const sequence: Parameter<Sequence> = { read: asSequence };

/** A sequence whose items are converted to one type. */
export const list: Parameter<Sequence> = { read: (value) => asList(value, "any") };

/** Its items may be null or unknown. */
export const textList: Parameter<Sequence> = { read: (value) => asList(value, "string") };

/** A list of strings that are all known. */
export const texts: Parameter<string[]> = {
  read(value) {
    const converted = asList(value, "string");
    return isUnknown(converted) ? converted : (findUnknown(converted) ?? converted.items.map(asString));
  },
};

/** A map or object. */
export const mapping: Parameter<Mapping> = {
  read(value) {
    if (value instanceof Mapping) return value;
    throw mismatch("a map or object", value);
  },
};

function asInteger64(value: Value): bigint {
  const whole = toInteger(asNumber(value));
  if (whole === undefined) throw new ValueError("Expected a whole number.");
  if (BigInt.asIntN(64, whole) !== whole) throw new ValueError("This number does not fit in 64 bits.");
  return whole;
}

/** A set with an unknown item is unknown as a sequence: neither its length nor its order is settled. */
export function asSequence(value: Value): Maybe<Sequence> {
  if (!(value instanceof Sequence)) throw mismatch("a list", value);
  return (value.kind === "set" ? findUnknown(value)?.derived() : undefined) ?? value;
}

function asList(value: Value, element: Type): Maybe<Sequence> {
  const source = asSequence(value);
  return isUnknown(source) ? source : (convert(source, { kind: "list", element }) as Sequence);
}
