import { didYouMean } from "../../support/suggest.js";
import { plural } from "../../support/words.js";
import { asNumber, asString, mismatch } from "./convert.js";
import { toInteger } from "./number.js";
import { sortedKeys } from "./ordering.js";
import { describeValue } from "./types.js";
import { isUnknown } from "./unknown.js";
import { Mapping, Sequence, ValueError, type Value } from "./value.js";

export { sortedKeys };

/** `target.name` */
export function getAttribute(target: Value, name: string): Value {
  if (isUnknown(target)) return target.derived();
  if (!(target instanceof Mapping)) {
    throw new ValueError(`This is ${describeValue(target)}, which has no attribute \`${name}\`.`);
  }
  const member = target.entries.get(name);
  if (member !== undefined) return member;
  const hint = didYouMean(name, target.entries.keys());
  throw new ValueError(`This ${target.kind} has no attribute \`${name}\`.${hint ? ` ${hint}` : ""}`);
}

/** `target[key]` */
export function getIndex(target: Value, key: Value): Value {
  if (key === null) throw new ValueError("An index cannot be null.");
  if (isUnknown(target)) return target.derived();
  if (!(target instanceof Mapping || target instanceof Sequence) || target.kind === "set") {
    throw new ValueError(`This is ${describeValue(target)}, which cannot be indexed.`);
  }
  if (isUnknown(key)) return key.derived();
  if (target instanceof Sequence) return itemAt(target, key);
  const member = target.entries.get(asString(key));
  if (member === undefined) throw new ValueError(`This ${target.kind} has no element with that key.`);
  return member;
}

function itemAt({ kind, items }: Sequence, key: Value): Value {
  const index = toInteger(asNumber(key));
  if (index === undefined || index < 0n) throw new ValueError("An index must be a whole number, 0 or greater.");
  const item = items[Number(index)];
  if (item !== undefined) return item;
  throw new ValueError(`The index is out of range: this ${kind} has ${plural(items.length, "element")}.`);
}

/** The keys and values that `for` and `dynamic` visit, in order. The key of a set's item is the item itself. */
export function entriesOf(collection: Value): [key: Value, value: Value][] {
  if (collection instanceof Sequence) {
    return collection.items.map((item, index) => [collection.kind === "set" ? item : index, item]);
  }
  if (collection instanceof Mapping) {
    return sortedKeys(collection).map((key) => [key, collection.entries.get(key) ?? null]);
  }
  throw mismatch("a list, set or map to go through", collection);
}
