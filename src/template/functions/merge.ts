import { descend } from "../values/unknowns.js";
import { Dict, isNil, truthOf, type Value } from "../values/value.js";
import type { Call } from "./definition.js";

/** Copies entries into `target` as the Go package mergo does: maps are merged, and what is empty gives way. */
export function mergeInto(target: Dict, source: Dict, overwrites: boolean, call: Call, depth = 0): Dict {
  const inner = descend(depth, call.budget);
  const merged = target.isNil ? new Dict(target.type, new Map()) : target;
  call.change(merged);
  call.budget.spend(source.entries.size);
  for (const [key, value] of source.entries) {
    const old: Value = merged.entries.get(key);
    if (old instanceof Dict && value instanceof Dict)
      merged.entries.set(key, mergeInto(old, value, overwrites, call, inner));
    else if (overwrites || (!truthOf(old) && !isNil(value))) merged.entries.set(key, value);
  }
  return merged;
}
