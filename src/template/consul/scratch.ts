import { refuse } from "../evaluator/failure.js";
import { fn, lazily, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { ANY, BOOL, HELD, LIST, STRING, TEXT, type Type } from "../values/types.js";
import { originsOf } from "../values/unknowns.js";
import { Dict, dict, List, list, Struct, Unknown, type Value } from "../values/value.js";
import { sessionOf } from "./world.js";

const storeOf = ({ receiver }: Call): Dict => (receiver as Struct).get("values") as Dict;

/** A loop of unknown length may read what a later statement of it has written, so there nothing is known either. */
function reader(result: Type, read: (store: Dict, key: string) => Value): TemplateFunction {
  return fn([TEXT], result, (key, call) => {
    const store = storeOf(call);
    const isKnown = !store.blurred && !call.isUncertain && typeof call.args[0]?.value === "string";
    if (isKnown) return read(store, key);
    return new Unknown(result, originsOf([store.entries.get(key), store.entries.get("")], call.budget));
  });
}

/** Sets `keys` in turn. After a write that may not happen, an entry only remembers what may have gone into it. */
function write(keys: readonly string[], value: Value, overwrites: boolean, call: Call): string {
  const store = storeOf(call);
  const [key = "", inner] = keys;
  if (store.blurred || call.isUncertain || call.args.slice(0, -1).some((each) => each.value instanceof Unknown)) {
    const slot = typeof call.args[0]?.value === "string" ? key : "";
    store.blurred = new Unknown();
    store.entries.set(slot, new Unknown(ANY, originsOf([store.entries.get(slot), value], call.budget)));
    return "";
  }
  if (inner !== undefined && !store.entries.has(key)) store.entries.set(key, dict());
  const map = inner === undefined ? store : store.entries.get(key);
  if (map instanceof Unknown) return "";
  if (!(map instanceof Dict)) refuse("finds something other than a map under this key", "type", 0);
  if (overwrites || !map.entries.has(inner ?? key)) map.entries.set(inner ?? key, value ?? null);
  return "";
}

export const scratchFunctions = lazily((): FunctionTable => {
  const methods = {
    Key: reader(BOOL, ({ entries }, key) => entries.has(key)),
    Get: reader(ANY, ({ entries }, key) => entries.get(key)),
    MapValues: reader(LIST, ({ entries }, key) => {
      const map = entries.get(key);
      if (map instanceof Unknown) return new Unknown(LIST, map.from);
      return map instanceof Dict ? list(map.sorted().map(([, value]) => value)) : new List(LIST, [], true);
    }),
    Set: fn([TEXT, HELD], STRING, (key, value, call) => write([key], value, true, call)),
    SetX: fn([TEXT, HELD], STRING, (key, value, call) => write([key], value, false, call)),
    MapSet: fn([TEXT, TEXT, HELD], STRING, (key, inner, value, call) => write([key, inner], value, true, call)),
    MapSetX: fn([TEXT, TEXT, HELD], STRING, (key, inner, value, call) => write([key, inner], value, false, call)),
  };
  const type: Type = { name: "*template.Scratch", kind: "struct", noun: "the scratch pad", isPointer: true, methods };
  return { scratch: fn([], type, (call) => (sessionOf(call).scratch ??= new Struct(type, { values: dict() }))) };
});
