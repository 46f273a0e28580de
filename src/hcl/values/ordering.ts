import { compareNumbers } from "./arithmetic.js";
import { formatNumber, isNumeric } from "./number.js";
import { isUnknown, type Unknown } from "./unknown.js";
import { Mapping, Sequence, type Type, type Value } from "./value.js";

/** Orders text by code point as Go does. JavaScript's own order puts emoji before U+E000. */
export function compareText(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  let at = 0;
  while (at < shared && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

export function sortedKeys(mapping: Mapping): string[] {
  return [...mapping.entries.keys()].sort(compareText);
}

/** The members of a collection in the order in which HCL iterates them. */
export function membersOf(collection: Sequence | Mapping): readonly Value[] {
  if (collection instanceof Sequence) return collection.items;
  return sortedKeys(collection).map((key) => collection.entries.get(key) ?? null);
}

/** The first unknown in a value, at any depth. */
export function findUnknown(value: Value): Unknown | undefined {
  if (!(value instanceof Sequence || value instanceof Mapping)) return isUnknown(value) ? value : undefined;
  for (const member of value instanceof Sequence ? value.items : value.entries.values()) {
    const unknown = findUnknown(member);
    if (unknown) return unknown;
  }
  return undefined;
}

/** Text that two known values of one type share only if they are equal. HCL orders a set of collections by it. */
export function fingerprint(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "boolean") return value ? "T" : "F";
  if (isNumeric(value)) return formatNumber(value);
  if (value === null) return "~";
  if (isUnknown(value)) return "?";
  const names = value instanceof Mapping && value.kind === "map" ? sortedKeys(value) : [];
  const members = membersOf(value).map((member, index) => {
    const name = names[index];
    return `${name === undefined ? "" : `${fingerprint(name)}:`}${fingerprint(member)};`;
  });
  if (value.kind === "map") return `{${members.join("")}}`;
  return value.kind === "tuple" || value.kind === "object" ? `<${members.join("")}>` : `[${members.join("")}]`;
}

type Fingerprinted = readonly [print: string, value: Value];

function compareSetItems([leftPrint, left]: Fingerprinted, [rightPrint, right]: Fingerprinted): number {
  if (typeof left === "string" && typeof right === "string") return compareText(left, right);
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  return compareText(leftPrint, rightPrint);
}

/** A set of items that have the element type already. Those not wholly known come last, and none is dropped. */
export function setOf(items: readonly Value[], element: Type): Sequence {
  const distinct = new Map<string, Value>();
  const uncertain: Value[] = [];
  for (const item of items) {
    if (findUnknown(item)) uncertain.push(item);
    else distinct.set(fingerprint(item), item);
  }
  const ordered = [...distinct].sort(compareSetItems).map(([, item]) => item);
  return new Sequence("set", ordered.concat(uncertain), element);
}
