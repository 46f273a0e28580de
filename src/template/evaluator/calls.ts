import { GAP } from "../../hcl/values/unknown.js";
import type { Budget } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { plural } from "../../support/words.js";
import type { Argument, Call, TemplateFunction } from "../functions/definition.js";
import { parseGoTemplate, type Delimiters } from "../syntax/parse.js";
import { canBeNil, INT, isNumeric, STRING, type Type } from "../values/types.js";
import { derived, unknownsIn } from "../values/unknowns.js";
import { isUntyped, nounOf, Scalar, typeOf, Unknown, zeroOf, type Dict, type Value } from "../values/value.js";
import { Refusal, refuse } from "./failure.js";
import { textOf, type Output } from "./output.js";
import type { Run } from "./run.js";
import { TemplateSet } from "./template-set.js";

/** A number as written takes the numeric type of its parameter. */
export interface Operand extends Argument {
  readonly isConstant: boolean;
}

const STEPS_PER_CALL = 8;

function unknownsOfOutput(output: readonly Output[]): Value[] {
  return output.flatMap((each) =>
    each.kind === "choice" ? each.alternatives.flatMap(unknownsOfOutput) : each.kind === "print" ? [each.value] : [],
  );
}

export class Invocation implements Call {
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly budget: Budget;
  readonly context: unknown;
  readonly isUncertain: boolean;
  readonly isConditional: boolean;
  readonly assumedItems: number | undefined;

  constructor(
    private readonly run: Run,
    readonly name: string,
    at: Span,
    readonly args: readonly Operand[],
    readonly receiver: Value,
  ) {
    this.file = run.frame.file;
    this.start = at.start;
    this.end = at.end;
    this.budget = run.budget;
    this.context = run.options.context;
    this.isUncertain = run.doubts > 0;
    this.isConditional = run.conditions > 0;
    this.assumedItems = run.options.assume?.items;
  }

  include(name: string, dot: Value, templates?: TemplateSet): string | Unknown {
    const output = this.run.capture(name, dot, this, templates);
    const text = textOf(output);
    return text.includes(GAP) ? derived(STRING, this, unknownsOfOutput(output), this.budget, text) : text;
  }

  render(text: string, dot: Value, delimiters?: Delimiters): string | Unknown {
    this.budget.spend(text.length);
    const parsed = parseGoTemplate(text, delimiters);
    if (!parsed.ok) refuse(`cannot parse its text. ${parsed.error.message.slice(0, -1)}`);
    const name = `${this.file}:${this.start}`;
    return this.include(name, dot, new TemplateSet(this.run.frame.templates).add(name, parsed));
  }

  unknown(type: Type, text?: string): Unknown {
    const values = this.args.map(({ value }) => value);
    return derived(type, this, values, this.budget, text);
  }

  change(map: Dict): void {
    if (map.isNil) refuse("cannot change a map that is nil", "nil", 0);
    if (this.isUncertain) map.blurred = this.unknown(map.type);
  }
}

function convertConstant(value: number | bigint, type: Type): Value {
  if (type.kind === "float") return Number(value);
  if (!Number.isInteger(Number(value)) || (type.kind === "uint" && value < 0)) return undefined;
  return type.name === INT.name ? BigInt(value) : new Scalar(type, BigInt(value));
}

/** The argument as its parameter takes it. Go converts nothing but constants. */
function accept({ value, isConstant }: Operand, type: Type, index: number): Value {
  if (type.kind === "any" || isUntyped(value)) return value;
  if (value === undefined && canBeNil(type)) return zeroOf(type);
  if (isConstant && isNumeric(type)) {
    const converted = convertConstant(value as number | bigint, type);
    if (converted !== undefined) return converted;
  }
  const given = typeOf(value);
  if (given.name === type.name || given.underlying === type.name) return value;
  return refuse(`takes ${type.noun} here, but gets ${nounOf(value)}`, given.kind === "any" ? "nil" : "type", index);
}

function apply({ parameters, rest, result, run, changesMap }: TemplateFunction, call: Invocation): Value {
  const { args, budget } = call;
  if (args.length < parameters.length || (!rest && args.length > parameters.length)) {
    const wanted = `${rest ? "at least " : ""}${plural(parameters.length, "argument")}`;
    refuse(`takes ${wanted}, but gets ${args.length}`, "count");
  }
  let isKnown = !(call.receiver instanceof Unknown);
  const values = args.map((argument, index) => {
    const type = parameters[index] ?? (rest as Type);
    const value = accept(argument, type, index);
    if (typeof value === "string") budget.spendOnText(value.length);
    if (typeof value !== "object") return value;
    if (type.tolerates === "all") return value instanceof Unknown && type.kind === "string" ? value.text : value;
    if (value instanceof Unknown || (!type.tolerates && unknownsIn([value], budget).length > 0)) isKnown = false;
    return value;
  });
  if (!isKnown) {
    const unknown = call.unknown(result);
    const target = changesMap ? (values[0] as Dict | Unknown) : undefined;
    if (target && !(target instanceof Unknown)) target.blurred = unknown;
    return unknown;
  }
  const fixed = values.splice(0, parameters.length);
  const value = (run as (...args: unknown[]) => Value)(...fixed, ...(rest ? [values] : []), call);
  if (typeof value !== "string") return value;
  budget.spendOnText(value.length);
  return value.includes(GAP) ? call.unknown(STRING, value) : value;
}

/** Checks the arguments and calls the function. A refusal becomes a failure of the run. */
export function invoke(run: Run, definition: TemplateFunction, call: Invocation): Value {
  run.budget.spend(STEPS_PER_CALL + call.args.length);
  try {
    return apply(definition, call);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const at = (error.argument !== undefined && call.args[error.argument]) || call;
    run.fail(at, error.cause, `\`${call.name}\` ${error.reason}.`, error.help, call.name);
    return call.unknown(definition.result);
  }
}
