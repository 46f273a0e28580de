import { ValueError, type Value } from "../values/value.js";
import { cryptoFunctions } from "./crypto.js";
import { describeArity, type Dialect, type Library } from "./definition.js";
import { encodingFunctions } from "./encoding.js";
import { fileFunctions } from "./files.js";
import { formatFunctions } from "./format.js";
import type { FunctionHost } from "./host.js";
import { listFunctions } from "./lists.js";
import { mapFunctions } from "./maps.js";
import { networkFunctions } from "./network.js";
import { numberFunctions } from "./numbers.js";
import { setFunctions } from "./sets.js";
import { stringFunctions } from "./strings.js";
import { timeFunctions } from "./time.js";
import { normalized } from "./unicode.js";

const GROUPS = [
  stringFunctions,
  fileFunctions,
  mapFunctions,
  listFunctions,
  formatFunctions,
  encodingFunctions,
  numberFunctions,
  setFunctions,
  cryptoFunctions,
  networkFunctions,
  timeFunctions,
];

const definitions = new Map<string, Library[string]>();
let groupsDefined = 0;

/** Most jobs call no function, so the groups are defined as they are needed, the most used first. */
function definitionOf(name: string): Library[string] | undefined {
  while (!definitions.has(name) && groupsDefined < GROUPS.length) {
    for (const [each, definition] of Object.entries(GROUPS[groupsDefined++]?.() ?? {}))
      definitions.set(each, definition);
  }
  return definitions.get(name);
}

/** These take expressions, so the evaluator runs them itself. */
const SPECIAL_FORMS = ["can", "convert", "try"];

export const NOMAD_DIALECT: Dialect = { definitionOf, names: functionNames };

export function isFunction(name: string, dialect: Dialect = NOMAD_DIALECT): boolean {
  return SPECIAL_FORMS.includes(name) || dialect.definitionOf(name) !== undefined;
}

/** Every function that Nomad has. */
export function functionNames(): string[] {
  return [...GROUPS.flatMap((group) => Object.keys(group())), ...SPECIAL_FORMS];
}

export function callFunction(
  name: string,
  args: readonly Value[],
  host: FunctionHost,
  dialect: Dialect = NOMAD_DIALECT,
): Value {
  const definition = dialect.definitionOf(name);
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
