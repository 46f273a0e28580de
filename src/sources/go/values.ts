// The values that nomad-pack and Levant give to a template, each with the place where a person wrote it.
import type { Expression } from "../../hcl/ast.js";
import { toFloat, toInteger } from "../../hcl/values/number.js";
import { Unknown as HclUnknown } from "../../hcl/values/unknown.js";
import { Mapping, Sequence, type Value as HclValue } from "../../hcl/values/value.js";
import type { Location, SourceFile } from "../../support/source-file.js";
import { dict, DICT, List, list, sliceOf, Unknown, type Value } from "../../template/index.js";

/** Where a value stands in a file, and where its elements do, by key or index. */
export interface Written {
  readonly location?: Location | undefined;
  readonly parts?: ReadonlyMap<string, Written> | undefined;
}

/** An element that was computed lies wherever the whole does. */
export function partOf(whole: Written | undefined, key: unknown): Written | undefined {
  return whole?.parts?.get(String(key)) ?? (whole?.location && { location: whole.location });
}

export function writtenIn(node: Expression, locate: Pick<SourceFile, "at">): Written {
  const parts = new Map<string, Written>();
  if (node.kind === "tuple") node.items.forEach((item, index) => parts.set(String(index), writtenIn(item, locate)));
  if (node.kind === "object")
    for (const { key, value } of node.entries) if (key.kind === "text") parts.set(key.value, writtenIn(value, locate));
  return { location: locate.at(node), parts };
}

const MAPS = sliceOf(DICT, "a list of maps");

function holdsMaps({ kind, items, element }: Sequence): boolean {
  if (kind === "tuple") return items.length > 0 && items.every((item) => item instanceof Mapping);
  return typeof element === "object" && (element.kind === "map" || element.kind === "object");
}

/** A whole number becomes an `int`. With `typesMaps`, a list of maps gets a type of its own, as in nomad-pack. */
export function fromHcl(value: HclValue, typesMaps: boolean): Value {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value instanceof HclUnknown) return Unknown.of({ name: value.source });
  if (value instanceof Mapping)
    return dict(Array.from(value.entries, ([key, item]) => [key, fromHcl(item, typesMaps)]));
  if (value instanceof Sequence) {
    const items = value.items.map((item) => fromHcl(item, typesMaps));
    return typesMaps && holdsMaps(value) ? new List(MAPS, items) : list(items);
  }
  const integer = toInteger(value);
  return integer !== undefined && BigInt.asIntN(64, integer) === integer ? integer : toFloat(value);
}
