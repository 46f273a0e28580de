import { plural } from "../../support/words.js";
import { isUnknown, type Maybe } from "../values/unknown.js";
import { ValueError, weightOf, type Value } from "../values/value.js";
import type { FunctionHost } from "./host.js";

/** Checks one argument and turns it into what the function works on. */
export interface Parameter<T> {
  /** An unknown argument or result makes the whole call unknown, unless `seesUnknown` is set. */
  readonly read: (value: Value) => Maybe<T>;
  readonly seesUnknown?: boolean;
  /** The function looks at a single member, so a large collection costs no more than a small one. */
  readonly glances?: boolean;
}

type ParametersFor<Arguments> = { readonly [Index in keyof Arguments]: Parameter<Arguments[Index]> };

export interface Definition {
  readonly fewest: number;
  readonly most: number;
  call(args: readonly Value[], host: FunctionHost): Value;
}

/** Functions by the name that a job calls them by. */
export type Library = Readonly<Record<string, Definition>>;

/** The functions of one language that is built on HCL. */
export interface Dialect {
  definitionOf(name: string): Definition | undefined;
  names(): string[];
}

/** A function with a fixed number of arguments. */
export function define<Arguments extends unknown[]>(
  parameters: ParametersFor<Arguments>,
  run: (args: NoInfer<Arguments>, host: FunctionHost) => Value,
): Definition {
  return {
    fewest: parameters.length,
    most: parameters.length,
    call: (args, host) => invoke(args, parameters, host, (read) => run(read as Arguments, host)),
  };
}

/** A function whose last parameter repeats, between `fewest` and `most` times. */
export function defineVariadic<Arguments extends unknown[], Repeated>(
  parameters: ParametersFor<Arguments>,
  { repeated, fewest = 0, most = Infinity }: { repeated: Parameter<Repeated>; fewest?: number; most?: number },
  run: (args: NoInfer<[...Arguments, Repeated[]]>, host: FunctionHost) => Value,
): Definition {
  const fixed = parameters.length;
  return {
    fewest: fixed + fewest,
    most: fixed + most,
    call: (args, host) =>
      invoke(args, [...parameters, repeated], host, (read) =>
        run([...(read.slice(0, fixed) as Arguments), read.slice(fixed) as Repeated[]], host),
      ),
  };
}

function invoke(
  args: readonly Value[],
  parameters: readonly Parameter<unknown>[],
  host: FunctionHost,
  run: (read: unknown[]) => Value,
): Value {
  let gap: Value | undefined;
  // Every argument is read even after an unknown one, so that a mistake beside it is still reported.
  const read = args.map((value, index) => {
    const parameter = (parameters[index] ?? parameters.at(-1)) as Parameter<unknown>;
    host.budget.spend(parameter.glances ? 1 : weightOf(value));
    if (parameter.seesUnknown) return forArgument(index, () => parameter.read(value));
    const result = isUnknown(value) ? value : forArgument(index, () => parameter.read(value));
    if (isUnknown(result)) gap ??= result.derived();
    return result;
  });
  return gap ?? run(read);
}

/** Blames one argument for whatever `action` refuses. */
export function forArgument<T>(index: number, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof ValueError ? new ValueError(error.message, index) : error;
  }
}

/** "2 arguments", "at least 1 argument", "1 to 3 arguments". */
export function describeArity({ fewest, most }: Definition): string {
  if (most === Infinity) return `at least ${plural(fewest, "argument")}`;
  return fewest === most ? plural(most, "argument") : `${fewest} to ${most} arguments`;
}
