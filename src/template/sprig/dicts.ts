import { refuse } from "../evaluator/failure.js";
import { show } from "../format/print.js";
import { fn, variadic, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { mergeInto } from "../functions/merge.js";
import { ANY, BOOL, DICT, HELD, LIST, partly, STRING, STRINGS } from "../values/types.js";
import { Dict, dict, list, nounOf, strings, Unknown, type Key, type Value } from "../values/value.js";
import { withMustForms } from "./must.js";

const SHELL = partly(DICT);

const changing = (definition: TemplateFunction): TemplateFunction => ({ ...definition, changesMap: true });

/** Go gives them in a random order, so sorted is as right as any. */
function entriesOf(map: Dict, { budget }: Call): [Key, Value][] {
  budget.spend(map.entries.size * 4);
  return map.sorted();
}

function fromPairs(values: readonly Value[], call: Call): Value {
  const map = dict();
  for (let index = 0; index < values.length; index += 2) {
    if (values[index] instanceof Unknown) return call.unknown(DICT);
    map.entries.set(show(values[index], call.budget), index + 1 < values.length ? (values[index + 1] ?? null) : "");
  }
  return map;
}

/** Takes keys, then a default, then a map. */
function dig(values: readonly Value[], call: Call): Value {
  if (values.length < 3) refuse(`takes at least 3 arguments, but gets ${values.length}`, "count");
  let found = values.at(-1);
  for (const [index, key] of values.slice(0, -2).entries()) {
    if (found instanceof Unknown || key instanceof Unknown) return call.unknown(ANY);
    if (typeof key !== "string") refuse(`takes a string here, but gets ${nounOf(key)}`, "type", index);
    if (!(found instanceof Dict) || found.type.name !== DICT.name) refuse(`cannot look into ${nounOf(found)}`, "type");
    if (!found.entries.has(key)) return values.at(-2);
    found = found.entries.get(key);
  }
  return found;
}

const merger = (overwrites: boolean): TemplateFunction =>
  changing(
    variadic([DICT], DICT, DICT, (target, sources, call) =>
      sources.reduce((merged, source) => mergeInto(merged, source, overwrites, call), target),
    ),
  );

const filter = (keeps: boolean): TemplateFunction =>
  variadic([SHELL], STRING, DICT, (map, keys, call) => {
    const named = new Set<Key>(keys);
    return dict(entriesOf(map, call).filter(([key]) => named.has(key) === keeps));
  });

export const dictFunctions = (): FunctionTable => ({
  dict: variadic([], HELD, DICT, fromPairs),
  get: fn([SHELL, STRING], ANY, ({ entries }, key) => (entries.has(key) ? entries.get(key) : "")),
  hasKey: fn([SHELL, STRING], BOOL, ({ entries }, key) => entries.has(key)),
  set: changing(
    fn([SHELL, STRING, HELD], DICT, (map, key, value, call) => {
      call.change(map);
      map.entries.set(key, value ?? null);
      return map;
    }),
  ),
  unset: changing(
    fn([SHELL, STRING], DICT, (map, key, call) => {
      if (map.entries.has(key)) call.change(map);
      map.entries.delete(key);
      return map;
    }),
  ),
  keys: variadic([], SHELL, STRINGS, (maps, call) =>
    strings(maps.flatMap((map) => entriesOf(map, call).map(([key]) => key))),
  ),
  values: fn([SHELL], LIST, (map, call) => list(entriesOf(map, call).map(([, value]) => value))),
  pluck: variadic([STRING], SHELL, LIST, (key, maps) =>
    list(maps.filter(({ entries }) => entries.has(key)).map(({ entries }) => entries.get(key))),
  ),
  pick: filter(true),
  omit: filter(false),
  dig: variadic([], HELD, ANY, dig),
  ...withMustForms({ merge: merger(false), mergeOverwrite: merger(true) }),
});
