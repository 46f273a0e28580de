import { codeList, plural } from "../../support/words.js";
import { formatNumber, isNumeric, parseNumber } from "./number.js";
import { setOf } from "./ordering.js";
import { describeType, describeValue, typeOf, unify } from "./types.js";
import { isUnknown } from "./unknown.js";
import { Mapping, Sequence, ValueError, type Numeric, type Type, type Value } from "./value.js";

/** A failed conversion, which learns the path to the member at fault as it travels outwards. */
class Mismatch extends ValueError {
  constructor(
    readonly expected: string,
    readonly found: string,
    readonly path: string = "",
  ) {
    super(`Expected ${expected}${path && ` at \`${path}\``}, but ${path ? "that" : "this"} is ${found}.`);
  }
}

/** The error for a value of the wrong kind; `expected` is a phrase such as "a list". */
export function mismatch(expected: string, value: Value): ValueError {
  return new Mismatch(expected, describeValue(value));
}

export function asString(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return String(value);
  if (isNumeric(value)) return formatNumber(value);
  throw mismatch("a string", value);
}

export function asNumber(value: Value): Numeric {
  if (isNumeric(value)) return value;
  if (typeof value !== "string") throw mismatch("a number", value);
  const number = parseNumber(value);
  if (number === undefined) throw new Mismatch("a number", "a string that is no number");
  return number;
}

export function asBool(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (value === "true" || value === "1") return true;
  if (value === "false" || value === "0") return false;
  if (typeof value === "string") throw new Mismatch("a bool", 'a string other than "true" or "false"');
  throw mismatch("a bool", value);
}

/** HCL's automatic conversions. Null and unknown values fit every type. */
export function convert(value: Value, type: Type): Value {
  if (type === "any" || value === null || isUnknown(value)) return value;
  if (type === "string") return asString(value);
  if (type === "number") return asNumber(value);
  if (type === "bool") return asBool(value);
  if (value instanceof Sequence) {
    if (type.kind === "list" || type.kind === "set") return toSequence(type.kind, value, type.element);
    if (type.kind === "tuple" && value.kind === "tuple") return toTuple(value.items, type.elements);
  } else if (value instanceof Mapping) {
    if (type.kind === "map") return toMap(value, type.element);
    if (type.kind === "object") return toObject(value, type.attributes);
  }
  throw mismatch(describeType(type), value);
}

function convertMember(member: Value, type: Type, key: string | number): Value {
  try {
    return convert(member, type);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw new Mismatch(error.expected, error.found, `[${JSON.stringify(key)}]${error.path}`);
  }
}

function isExact(type: Type): boolean {
  if (typeof type === "string") return type !== "any";
  if ("element" in type) return isExact(type.element);
  return (type.kind === "tuple" ? type.elements : [...type.attributes.values()]).every(isExact);
}

/** Where the wanted element type leaves room, the members decide what it is. */
function elementTypeFor(source: Sequence | Mapping, wanted: Type): Type {
  if (isExact(wanted)) return wanted;
  if (wanted === "any" && source.element !== "any") return source.element;
  const members = source instanceof Sequence ? [...source.items.entries()] : [...source.entries];
  const common = unify([wanted, ...members.map(([key, member]) => typeOf(convertMember(member, wanted, key)))]);
  if (common === undefined) throw new Mismatch("elements of one type", "a collection of mixed types");
  return common;
}

function toSequence(kind: "list" | "set", source: Sequence, wanted: Type): Sequence {
  const element = elementTypeFor(source, wanted);
  if (source.kind === kind && source.element === element) return source;
  const items = source.items.map((item, index) => convertMember(item, element, index));
  return kind === "set" ? setOf(items, element) : new Sequence(kind, items, element);
}

function toTuple(items: readonly Value[], types: readonly Type[]): Sequence {
  if (items.length !== types.length) {
    throw new Mismatch(`a tuple of ${plural(types.length, "element")}`, `a tuple of ${items.length}`);
  }
  const converted = items.map((item, index) => convertMember(item, types[index] ?? "any", index));
  return new Sequence("tuple", converted);
}

function toMap(source: Mapping, wanted: Type): Mapping {
  const element = elementTypeFor(source, wanted);
  if (source.kind === "map" && source.element === element) return source;
  const entries = new Map<string, Value>();
  for (const [key, member] of source.entries) entries.set(key, convertMember(member, element, key));
  return new Mapping("map", entries, element);
}

function toObject(source: Mapping, attributes: ReadonlyMap<string, Type>): Mapping {
  const missing = [...attributes.keys()].filter((name) => !source.entries.has(name));
  if (missing.length > 0) {
    const lack = `${describeValue(source)} without ${missing.length === 1 ? "it" : "them"}`;
    throw new Mismatch(`an object with ${codeList(missing, "and")}`, lack);
  }
  const entries = new Map<string, Value>();
  for (const [name, type] of attributes) entries.set(name, convertMember(source.entries.get(name) ?? null, type, name));
  return new Mapping("object", entries);
}
