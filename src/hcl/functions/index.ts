import { ValueError, type Value } from "../values/value.js";
import { CRYPTO_FUNCTIONS } from "./crypto.js";
import { describeArity, type Library } from "./definition.js";
import { ENCODING_FUNCTIONS } from "./encoding.js";
import { FILE_FUNCTIONS } from "./files.js";
import { FORMAT_FUNCTIONS } from "./format.js";
import type { FunctionHost } from "./host.js";
import { LIST_FUNCTIONS } from "./lists.js";
import { MAP_FUNCTIONS } from "./maps.js";
import { NETWORK_FUNCTIONS } from "./network.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { SET_FUNCTIONS } from "./sets.js";
import { STRING_FUNCTIONS } from "./strings.js";
import { TIME_FUNCTIONS } from "./time.js";
import { normalized } from "./unicode.js";

const LIBRARY: Library = {
  ...CRYPTO_FUNCTIONS,
  ...ENCODING_FUNCTIONS,
  ...FILE_FUNCTIONS,
  ...FORMAT_FUNCTIONS,
  ...LIST_FUNCTIONS,
  ...MAP_FUNCTIONS,
  ...NETWORK_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...SET_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...TIME_FUNCTIONS,
};

/** Every function that Nomad has. `can`, `convert` and `try` take expressions, so the evaluator runs those itself. */
export const FUNCTION_NAMES: readonly string[] = [...Object.keys(LIBRARY), "can", "convert", "try"];

export function callFunction(name: string, args: readonly Value[], host: FunctionHost): Value {
  const definition = Object.hasOwn(LIBRARY, name) ? LIBRARY[name] : undefined;
  if (definition === undefined) throw new ValueError(`Nomad has no function \`${name}\`.`);
  if (args.length < definition.fewest || args.length > definition.most) {
    throw new ValueError(
      `\`${name}\` takes ${describeArity(definition)}, but this call has ${args.length}.`,
      args.length > definition.most ? definition.most : undefined,
    );
  }
  const result = definition.call(args, host);
  if (typeof result !== "string") return result;
  host.budget.spendOnText(result.length);
  return normalized(result);
}
