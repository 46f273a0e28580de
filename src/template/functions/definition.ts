import type { Budget } from "../../support/limits.js";
import type { Place } from "../evaluator/output.js";
import type { Delimiters } from "../syntax/parse.js";
import { entryOf, type Type } from "../values/types.js";
import type { Dict, Source, Unknown, Value } from "../values/value.js";

export interface Argument {
  readonly value: Value;
  readonly start: number;
  readonly end: number;
}

/** One call of a function or method, and what it may ask of the evaluator. The place is that of its name. */
export interface Call extends Place, Source {
  /** A value that is piped in comes last. */
  readonly args: readonly Argument[];
  readonly receiver: Value;
  readonly budget: Budget;
  /** What the caller of the evaluator has given its dialect. */
  readonly context: unknown;
  /** An unknown value decides whether, or how often, it runs. */
  readonly isUncertain: boolean;
  /** It stands under an undecided `if` or `else`, and not just in a `with` or `range`. */
  readonly isConditional: boolean;
  /** How many elements an unknown list or map is taken to have, if that is assumed. */
  readonly assumedItems: number | undefined;
  /** Runs a named template, and returns what it prints. */
  include(name: string, dot: Value): string | Unknown;
  /** Runs a text as a template that sees the named ones. Its pieces all point at the call. */
  render(text: string, dot: Value, delimiters?: Delimiters): string | Unknown;
  /** An unknown result, made from the arguments. */
  unknown(type: Type): Unknown;
  /** Call before changing a map in place. */
  change(map: Dict): void;
}

/**
 * The evaluator checks the number and types of the arguments. If one is less known than its parameter tolerates, the
 * result is unknown and `run` is not called. A string result that holds a `GAP` is unknown in those parts.
 */
export interface TemplateFunction {
  readonly parameters: readonly Type[];
  /** The type of any further arguments. */
  readonly rest: Type | undefined;
  readonly result: Type;
  /** Gets an argument for each parameter, then a list of the rest if there can be any, then the `Call`. */
  readonly run: (...args: never[]) => Value;
  /** It changes its first argument, a map. */
  readonly changesMap?: boolean;
  /** It gives another result at each call, from the clock or by chance. */
  readonly isVolatile?: boolean;
}

export type FunctionTable = Readonly<Record<string, TemplateFunction>>;

/** The functions that templates can call beside Go's own, which they may replace. */
export type Dialect = (name: string) => TemplateFunction | undefined;

type Received<Types extends readonly Type[]> = {
  [Index in keyof Types]: Types[Index] extends Type<infer Held> ? Held : never;
};

export function fn<const Types extends readonly Type[]>(
  parameters: Types,
  result: Type,
  run: (...args: [...Received<Types>, Call]) => Value,
): TemplateFunction {
  return { parameters, rest: undefined, result, run: run as unknown as TemplateFunction["run"] };
}

export function variadic<const Types extends readonly Type[], Rest>(
  parameters: Types,
  rest: Type<Rest>,
  result: Type,
  run: (...args: [...Received<Types>, Rest[], Call]) => Value,
): TemplateFunction {
  return { parameters, rest, result, run: run as unknown as TemplateFunction["run"] };
}

/** A function whose result only the real run can know. */
export function opaque(parameters: readonly Type[], result: Type, rest?: Type): TemplateFunction {
  return { parameters, rest, result, run: (...args: Call[]) => args.at(-1)?.unknown(result) };
}

export const volatile = (definition: TemplateFunction): TemplateFunction => ({ ...definition, isVolatile: true });

/** Builds a constant table when it is first needed, since most runs never need it. */
export function lazily<Table>(build: () => Table): () => Table {
  let table: Table | undefined;
  return () => (table ??= build());
}

/** The dialect of these tables. The first that has a name wins. */
export function dialectOf(...tables: readonly (() => FunctionTable)[]): Dialect {
  return (name) => {
    for (const table of tables) {
      const found = entryOf(table(), name);
      if (found) return found;
    }
    return undefined;
  };
}
