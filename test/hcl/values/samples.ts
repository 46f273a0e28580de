import { convert } from "../../../src/hcl/values/convert.js";
import { formatNumber, isNumeric, parseNumber } from "../../../src/hcl/values/number.js";
import { isUnknown, joinText, Unknown } from "../../../src/hcl/values/unknown.js";
import { Mapping, Sequence, type Type, type Value } from "../../../src/hcl/values/value.js";

export const UNKNOWN = new Unknown("var.x", "variable");

/** A string in which each `?` is a gap. */
export const partly = (text: string) => joinText(text.split(/(\?)/).map((part) => (part === "?" ? UNKNOWN : part)));

/** Arrays become tuples and plain objects become objects, as literals do in HCL. */
export function valueOf(sample: unknown): Value {
  if (typeof sample === "number") return Number.isFinite(sample) ? (parseNumber(String(sample)) as Value) : sample;
  if (Array.isArray(sample)) return new Sequence("tuple", sample.map(valueOf));
  if (sample?.constructor !== Object) return sample as Value;
  return new Mapping("object", new Map(Object.entries(sample as object).map(([key, each]) => [key, valueOf(each)])));
}

export const listType = (element: Type): Type => ({ kind: "list", element });
export const objectType = (attributes: Record<string, Type>): Type => ({
  kind: "object",
  attributes: new Map(Object.entries(attributes)),
});

export const list = (...items: unknown[]) => convert(valueOf(items), listType("any"));
export const set = (...items: unknown[]) => convert(valueOf(items), { kind: "set", element: "any" });
export const map = (entries: object) => convert(valueOf(entries), { kind: "map", element: "any" });

/** The reverse of `valueOf`, with `?` for whatever is unknown. */
export function plain(value: Value): unknown {
  if (isUnknown(value)) return value.parts.map((part) => (isUnknown(part) ? "?" : part)).join("") || "?";
  if (value instanceof Sequence) return value.items.map(plain);
  if (value instanceof Mapping) return Object.fromEntries([...value.entries].map(([key, each]) => [key, plain(each)]));
  return typeof value === "object" && isNumeric(value) ? Number(formatNumber(value)) : value;
}
