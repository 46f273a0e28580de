import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { typeNameOf } from "../format/print.js";
import { fn, variadic, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { areDeeplyEqual } from "../values/compare.js";
import { ANY, BOOL, HELD, STRING, TEXT } from "../values/types.js";
import { descend, oneOf } from "../values/unknowns.js";
import { Dict, dict, isNil, isUntyped, List, truthOf, typeOf, Unknown, type Value } from "../values/value.js";

/** The first value that is not empty, or else `fallback`. */
function firstFilled(values: readonly Value[], fallback: Value, call: Call): Value {
  const end = values.findIndex((value) => truthOf(value));
  const open = values.slice(0, end < 0 ? undefined : end).filter((value) => truthOf(value) === undefined);
  const last = end < 0 ? fallback : values[end];
  return open.length === 0 ? last : call.unknown(typeOf(oneOf([...open, last], call.budget)));
}

function quantifier(decisive: boolean): TemplateFunction {
  return variadic([], HELD, BOOL, (values, call) => {
    const truths = values.map(truthOf);
    return truths.includes(decisive) ? decisive : truths.includes(undefined) ? call.unknown(BOOL) : !decisive;
  });
}

function kindOf(value: Value): string {
  const { kind, isPointer, name } = typeOf(value);
  if (isNil(value)) return "invalid";
  if (isPointer) return "ptr";
  return kind === "int" || kind === "uint" || kind === "float" ? (name.includes(".") ? "int64" : name) : kind;
}

function copy(value: Value, budget: Budget, depth = 0): Value {
  const inner = descend(depth, budget);
  if (value instanceof List)
    return new List(
      value.type,
      value.items.map((item) => copy(item, budget, inner)),
      value.isNil,
    );
  if (!(value instanceof Dict)) return value;
  return (
    value.blurred ??
    dict(
      Array.from(value.entries, ([key, item]) => [key, copy(item, budget, inner)]),
      value.type,
    )
  );
}

const isOf = (holds: (name: string, value: Value) => boolean): TemplateFunction =>
  fn([STRING, HELD], BOOL, (name, value, call) => (isUntyped(value) ? call.unknown(BOOL) : holds(name, value)));

export function valueFunctions(): FunctionTable {
  const deepCopy = fn([HELD], ANY, (value, { budget }) =>
    isNil(value) ? refuse("cannot copy nil", "nil", 0) : copy(value, budget),
  );
  return {
    default: variadic([HELD], HELD, ANY, (fallback, given, call) => firstFilled(given.slice(0, 1), fallback, call)),
    coalesce: variadic([], HELD, ANY, (values, call) => firstFilled(values, undefined, call)),
    empty: fn([HELD], BOOL, (value, call) => (truthOf(value) === undefined ? call.unknown(BOOL) : !truthOf(value))),
    all: quantifier(false),
    any: quantifier(true),
    ternary: fn([HELD, HELD, { ...BOOL, tolerates: "all" }], ANY, (yes, no, condition: Value, { budget }) =>
      condition instanceof Unknown ? oneOf([yes, no], budget) : condition ? yes : no,
    ),
    fail: fn([TEXT], STRING, (message) => refuse(`stops the template: ${message.replace(/\.$/, "")}`, "raised")),
    typeOf: fn([HELD], STRING, typeNameOf),
    kindOf: fn([HELD], STRING, (value, call) => (isUntyped(value) ? call.unknown(STRING) : kindOf(value))),
    typeIs: isOf((name, value) => name === typeNameOf(value)),
    typeIsLike: isOf((name, value) => [name, `*${name}`].includes(typeNameOf(value))),
    kindIs: isOf((name, value) => name === kindOf(value)),
    deepEqual: fn([ANY, ANY], BOOL, (a, b, { budget }) => areDeeplyEqual(a, b, budget)),
    deepCopy,
    mustDeepCopy: deepCopy,
  };
}
