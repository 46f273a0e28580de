import type { Attribute, Body } from "../../hcl/ast.js";
import { Unknown } from "../../hcl/values/unknown.js";
import type { Value } from "../../hcl/values/value.js";
import type { Data, DataMap } from "../model/index.js";
import { emptyMap, toData } from "./coerce.js";

/**
 * A `config` or `policy` body as the JSON that Nomad sends. Blocks become lists of objects, with a level for each
 * label. In native syntax an object literal is wrapped likewise, but an object that is computed is not.
 */
export function freeFormData(
  body: Body,
  valueOf: (attribute: Attribute) => Value,
  wrapObjects: boolean,
  isTop: boolean = true,
): DataMap {
  const data = emptyMap<Data>();
  for (const attribute of body.attributes) {
    const value = toData(valueOf(attribute));
    if (value !== null || !isTop)
      data[attribute.name] = wrapObjects && attribute.value.kind === "object" ? [value] : value;
  }
  const lists = body.blocks.length === 0 ? undefined : new Map<string, Data[]>();
  for (const block of body.blocks) {
    let item: Data = block.uncertain || block.body.open ? HOLE : freeFormData(block.body, valueOf, wrapObjects, false);
    for (const label of block.labels.toReversed()) item = Object.assign(emptyMap<Data>(), { [label.value]: [item] });
    const list = lists?.get(block.type) ?? [];
    list.push(item);
    lists?.set(block.type, list);
    // A block wins over an attribute of its name.
    data[block.type] = list;
  }
  return data;
}

/** What an outside templating tool decides. */
export const HOLE: Unknown = new Unknown("a template's condition or loop", "template");
