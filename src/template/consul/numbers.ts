import { refuse } from "../evaluator/failure.js";
import { fn, lazily, variadic, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { parseFloat64, parseInteger } from "../functions/text.js";
import { ANY, BOOL, FLOAT, HELD, INT64, isNumeric, STRING, UINT64, type Type } from "../values/types.js";
import {
  int64,
  isNil,
  isUntyped,
  List,
  nounOf,
  plainOf,
  Scalar,
  typeOf,
  Unknown,
  type Value,
} from "../values/value.js";

const COUNTER: Type = { name: "<-chan int64", kind: "chan", noun: "the result of `loop`", element: INT64 };

const uint64 = (value: bigint): Value => new Scalar(UINT64, BigInt.asUintN(64, value));
const nonZero = (divisor: bigint): bigint => divisor || refuse("cannot divide by zero", "value", 0);

function requireNumber(value: Value, index: number, takesFloats: boolean): void {
  const type = typeOf(value);
  if (isUntyped(value) || (isNumeric(type) && (takesFloats || type !== FLOAT))) return;
  const help = type.kind === "string" ? "Convert it with `parseInt`." : undefined;
  refuse(
    `takes ${takesFloats ? "a number" : "an integer"} here, but gets ${nounOf(value)}`,
    isNil(value) ? "nil" : "type",
    index,
    help,
  );
}

/** The first operand comes last, so that it can be piped in. */
function arithmetic(
  onIntegers: (a: bigint, b: bigint) => bigint,
  onFloats?: (a: number, b: number) => number,
): TemplateFunction {
  return fn([HELD, HELD], ANY, (b, a, call) => {
    [b, a].forEach((value, index) => requireNumber(value, index, onFloats !== undefined));
    const kinds = [typeOf(a).kind, typeOf(b).kind];
    const type = kinds.includes("any") ? ANY : kinds.includes("float") ? FLOAT : kinds.includes("int") ? INT64 : UINT64;
    if (a instanceof Unknown || b instanceof Unknown) return call.unknown(type);
    if (type === FLOAT) return onFloats?.(Number(plainOf(a)), Number(plainOf(b)));
    return (type === INT64 ? int64 : uint64)(onIntegers(plainOf(a) as bigint, plainOf(b) as bigint));
  });
}

function extreme(prefers: (a: number, b: number) => boolean): TemplateFunction {
  return fn([HELD, HELD], ANY, (b, a, call) => {
    [b, a].forEach((value, index) => requireNumber(value, index, true));
    if (a instanceof Unknown || b instanceof Unknown) return call.unknown(ANY);
    const winner = prefers(plainOf(a) as number, plainOf(b) as number) ? a : b;
    return typeof winner === "bigint" ? int64(winner) : winner;
  });
}

function loop(bounds: readonly Value[], call: Call): Value {
  if (bounds.length !== 1 && bounds.length !== 2) refuse(`takes 1 or 2 arguments, but gets ${bounds.length}`, "count");
  bounds.forEach((bound, index) => typeOf(bound).kind === "string" || requireNumber(bound, index, false));
  if (bounds.some((bound) => bound instanceof Unknown)) return call.unknown(COUNTER);
  const [stop = 0n, start = 0n] = bounds
    .map(plainOf)
    .map((bound, index) =>
      typeof bound === "bigint"
        ? bound
        : (parseInteger((bound as string) || "0") ?? refuse("gets text that is not an integer", "value", index)),
    )
    .reverse();
  const length = Math.max(Number(stop - start), 0);
  call.budget.spend(length * 2);
  return new List(
    COUNTER,
    Array.from({ length }, (_, index) => int64(start + BigInt(index))),
  );
}

/** An empty text counts as zero, since that is what a key gives until it has been fetched. */
function parser<Parsed>(
  type: Type,
  noun: string,
  parse: (text: string) => Parsed | undefined,
  wrap: (parsed: Parsed) => Value,
): TemplateFunction {
  return fn([STRING], type, (text) => wrap(parse(text || "0") ?? refuse(`gets text that is not ${noun}`, "value", 0)));
}

const parseBool = (text: string): boolean | undefined =>
  /^(?:1|t|T|true|TRUE|True)$/.test(text) || (/^(?:0|f|F|false|FALSE|False)$/.test(text) ? false : undefined);

export const numberFunctions = lazily((): FunctionTable => ({
  add: arithmetic(
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  subtract: arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  multiply: arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  divide: arithmetic(
    (a, b) => a / nonZero(b),
    (a, b) => a / b,
  ),
  modulo: arithmetic((a, b) => a % nonZero(b)),
  minimum: extreme((a, b) => a < b),
  maximum: extreme((a, b) => a > b),
  loop: variadic([], HELD, COUNTER, loop),
  parseBool: parser(BOOL, "a boolean", parseBool, Boolean),
  parseFloat: parser(FLOAT, "a number", parseFloat64, Number),
  parseInt: parser(INT64, "an integer", parseInteger, int64),
  parseUint: parser(UINT64, "an integer without a sign", (text) => parseInteger(text, true), uint64),
}));
