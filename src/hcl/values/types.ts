import { isNumeric } from "./number.js";
import { isUnknown } from "./unknown.js";
import { Mapping, Sequence, type Type, type Value } from "./value.js";

export { typeFromExpression } from "./type-expression.js";

type CompoundType = Exclude<Type, string>;

export function typeOf(value: Value): Type {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "bool";
  if (isNumeric(value)) return "number";
  if (value instanceof Sequence) {
    const { kind, items, element } = value;
    return kind === "tuple" ? { kind, elements: items.map(typeOf) } : { kind, element };
  }
  if (value instanceof Mapping) {
    const { kind, entries, element } = value;
    if (kind === "map") return { kind, element };
    return { kind, attributes: new Map(Array.from(entries, ([name, member]) => [name, typeOf(member)])) };
  }
  return "any";
}

/** "a string", "a list of numbers". */
export function describeType(type: Type): string {
  if (type === "any") return "any value";
  if (typeof type === "string") return `a ${type}`;
  return `${type.kind === "object" ? "an" : "a"} ${type.kind}${describeElements(type)}`;
}

function describeElements(type: CompoundType): string {
  if (!("element" in type) || type.element === "any") return "";
  const { element } = type;
  return typeof element === "string" ? ` of ${element}s` : ` of ${element.kind}s${describeElements(element)}`;
}

/** What kind of value this is, in words that give away nothing of its content. */
export function describeValue(value: Value): string {
  if (value === null) return "null";
  if (isUnknown(value)) return "a value that is not known yet";
  if (value instanceof Sequence && value.kind === "tuple") return "a tuple";
  if (value instanceof Mapping && value.kind === "object") return "an object";
  return describeType(typeOf(value));
}

function memberTypes(type: CompoundType): readonly Type[] {
  if (type.kind === "tuple") return type.elements;
  return type.kind === "object" ? [...type.attributes.values()] : [type.element];
}

/** Pairs up the members of tuples of one length, or of objects with the same names. */
function columnsOf(first: CompoundType, types: readonly CompoundType[]): Type[][] | undefined {
  const width = memberTypes(first).length;
  const names = first.kind === "object" ? [...first.attributes.keys()] : [];
  const columns = Array.from({ length: width }, (): Type[] => []);
  for (const type of types) {
    if (type.kind !== first.kind || memberTypes(type).length !== width) return undefined;
    const row = type.kind === "object" ? names.map((name) => type.attributes.get(name)) : memberTypes(type);
    for (const [index, member] of row.entries()) {
      if (member === undefined) return undefined;
      columns[index]?.push(member);
    }
  }
  return columns;
}

/** Whether two types are the same, with `any` standing for every type. */
export function sameType(left: Type, right: Type): boolean {
  if (left === right || left === "any" || right === "any") return true;
  if (typeof left === "string" || typeof right === "string") return false;
  return columnsOf(left, [left, right])?.every(([first = "any", second = "any"]) => sameType(first, second)) ?? false;
}

/** The one type to which values of all these types convert, if there is one. */
export function unify(types: readonly Type[]): Type | undefined {
  const distinct = [...new Set(types)].filter((type) => type !== "any");
  if (distinct.length <= 1) return distinct[0] ?? "any";
  const compounds = distinct.filter((type) => typeof type !== "string");
  const [first] = compounds;
  if (first === undefined) return distinct.includes("string") ? "string" : undefined;
  if (compounds.length < distinct.length) return undefined;
  const columns = "element" in first ? undefined : columnsOf(first, compounds);
  return columns ? unifyColumns(first, columns) : unifyAsCollection(compounds);
}

function unifyColumns(shape: CompoundType, columns: readonly Type[][]): Type | undefined {
  const elements = columns.map(unify);
  if (!elements.every((element) => element !== undefined)) return undefined;
  if (shape.kind !== "object") return { kind: "tuple", elements };
  const names = [...shape.attributes.keys()];
  return { kind: "object", attributes: new Map(names.map((name, index) => [name, elements[index] ?? "any"])) };
}

function unifyAsCollection(types: readonly CompoundType[]): Type | undefined {
  const kinds = new Set(types.map((type) => type.kind));
  const keyed = kinds.has("map") || kinds.has("object");
  if (keyed && (kinds.has("list") || kinds.has("set") || kinds.has("tuple"))) return undefined;
  const element = unify(types.flatMap(memberTypes));
  if (element === undefined) return undefined;
  if (keyed) return { kind: "map", element };
  return { kind: kinds.has("set") && !kinds.has("list") ? "set" : "list", element };
}
