import { refuse } from "../evaluator/failure.js";
import { fn, variadic, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { areDeeplyEqual } from "../values/compare.js";
import { ANY, BOOL, HELD, INT, LIST, partly, sliceOf } from "../values/types.js";
import { isNil, List, list, nounOf, truthOf, type Value } from "../values/value.js";
import { withMustForms } from "./must.js";
import { toInteger } from "./numbers.js";

const SHELL = partly(ANY);

function itemsOf(value: Value, { budget }: Call, argument = 0): readonly Value[] {
  if (!(value instanceof List) || value.type.kind === "chan")
    refuse(`takes a list here, but gets ${nounOf(value)}`, isNil(value) ? "nil" : "type", argument);
  budget.spend(value.items.length / 8);
  return value.items;
}

const holds = (items: readonly Value[], wanted: Value, { budget }: Call): boolean =>
  items.some((item) => areDeeplyEqual(item, wanted, budget));

const part = (start: number, end?: number): TemplateFunction =>
  fn([SHELL], LIST, (whole, call) => {
    const items = itemsOf(whole, call);
    return new List(LIST, items.slice(start, end), items.length === 0);
  });

function slice(whole: Value, indexes: readonly Value[], call: Call): Value {
  const items = itemsOf(whole, call);
  const [start = 0, end = items.length] = indexes.map((index) => Number(toInteger(index)));
  if (items.length === 0) return undefined;
  if (start < 0 || start > end || end > items.length) refuse("reaches past the end of its list");
  return new List((whole as List).type, items.slice(start, end));
}

function chunk(size: bigint, whole: Value, call: Call): Value {
  const items = itemsOf(whole, call, 1);
  if (size < 1) refuse("takes a size of at least 1", "value", 0);
  const step = Number(size);
  const chunks = Array.from({ length: Math.ceil(items.length / step) }, (_, at) =>
    list(items.slice(at * step, (at + 1) * step)),
  );
  return new List(sliceOf(LIST), chunks);
}

export function listFunctions(): FunctionTable {
  const append = fn([SHELL, HELD], LIST, (whole, item, call) => list([...itemsOf(whole, call), item ?? null]));
  const listOf = variadic([], HELD, LIST, (items) => list(items.map((item) => item ?? null)));
  return {
    list: listOf,
    tuple: listOf,
    concat: variadic([], SHELL, LIST, (lists, call) => {
      const items = lists.map((each, index) => itemsOf(each, call, index)).flat();
      return new List(LIST, items, items.length === 0);
    }),
    ...withMustForms({
      append,
      push: append,
      prepend: fn([SHELL, HELD], LIST, (whole, item, call) => list([item ?? null, ...itemsOf(whole, call)])),
      first: fn([SHELL], ANY, (whole, call) => itemsOf(whole, call)[0]),
      last: fn([SHELL], ANY, (whole, call) => itemsOf(whole, call).at(-1)),
      rest: part(1),
      initial: part(0, -1),
      reverse: fn([SHELL], LIST, (whole, call) => list(itemsOf(whole, call).toReversed())),
      compact: fn([ANY], LIST, (whole, call) => list(itemsOf(whole, call).filter(truthOf))),
      uniq: fn([ANY], LIST, (whole, call) => {
        const kept: Value[] = [];
        for (const item of itemsOf(whole, call)) if (!holds(kept, item, call)) kept.push(item);
        return list(kept);
      }),
      without: variadic([ANY], ANY, LIST, (whole, unwanted, call) =>
        list(itemsOf(whole, call).filter((item) => !holds(unwanted, item, call))),
      ),
      has: fn([ANY, ANY], BOOL, (item, whole, call) => !isNil(whole) && holds(itemsOf(whole, call, 1), item, call)),
      slice: variadic([SHELL], ANY, ANY, slice),
      chunk: fn([INT, SHELL], sliceOf(LIST), chunk),
    }),
  };
}
