// The variables of a pack and of its dependencies, each with its strongest value.
import type { Block, Expression } from "../../hcl/ast.js";
import { Evaluator, FAILED } from "../../hcl/evaluator/evaluator.js";
import { describeType } from "../../hcl/values/types.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { Mapping, ValueError, type Type, type Value } from "../../hcl/values/value.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import { headerOf } from "../../jobspec/decode/syntax.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import { constantIn } from "../../jobspec/variables/assignment.js";
import type { Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { Location, Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { constantsIn } from "../go/constants.js";
import { writtenIn, type Written } from "../go/values.js";
import { fitVariable, typeOfVariable } from "../terraform/variables.js";
import { membersOf, type Pack } from "./pack.js";
import { settingsIn } from "./var-file.js";

export interface Variable {
  readonly pack: Pack;
  readonly name: string;
  /** As `--var` names it: after the aliases of the dependencies that lead to it. */
  readonly fullName: string;
  readonly declaration: Location;
  readonly type: Type | undefined;
  /** Undefined if it is required and has none. */
  value: Value | undefined;
  written: Written | undefined;
  isDefault: boolean;
}

interface Declared extends Variable {
  readonly block: Block;
  readonly typeNode: Expression | undefined;
  readonly constants: Evaluator;
}

const PREFIX = "NOMAD_PACK_VAR_";

/** Mistakes are added to `problems`. Throws `LimitError`. */
export function variablesOf(root: Pack, inputs: ReadInputs, budget: Budget, problems: Problem[]): Variable[] {
  const variables = new Map<string, Declared>();
  for (const pack of membersOf(root)) {
    const { file, body, problem } = pack.variables ?? {};
    if (problem) problems.push(problem);
    for (const block of file && body ? findBlocks(body, "variable") : []) {
      const variable = declare(pack, block, constantsIn(file as Location["file"], budget, problems));
      variables.set(variable.fullName, variable);
    }
  }
  // The first generation starts a name with that of the pack.
  const named = (name: string): Declared | undefined =>
    variables.get(name) ??
    (name.startsWith(`${root.metadata.name}.`) ? variables.get(name.replace(/^.*?\./, "")) : undefined);
  const refuseName = (name: string, location: Location): void => {
    const message = `The pack declares no variable \`${name}\`.`;
    if (inputs.strict) problems.push({ kind: "render", location, message, help: didYouMean(name, variables.keys()) });
  };

  for (const [name, text = ""] of Object.entries(inputs.env ?? {})) {
    const variable = name.startsWith(PREFIX) ? named(name.slice(PREFIX.length)) : undefined;
    if (variable) assignText(variable, text, `The value of \`${name}\``);
  }
  const packNames = new Set([root.metadata.name, ...root.dependencies.keys()].filter((name) => !variables.has(name)));
  for (const { file } of inputs.variables.files) {
    for (const { name, location, value, written } of settingsIn(file, packNames, budget, problems)) {
      const variable = named(name);
      // nomad-pack does not hold a file's values to the declared type.
      if (variable) Object.assign(variable, { value, written, isDefault: false });
      else refuseName(name, location);
    }
  }
  for (const [name, text] of inputs.variables.flags) {
    const variable = named(name);
    if (variable) assignText(variable, text, `The value of \`--var ${name}\``);
    else refuseName(name, root.metadata.file.at({ start: 0, end: 0 }));
  }
  for (const variable of variables.values()) validate(variable, inputs.strict);
  return [...variables.values()];
}

function declare(pack: Pack, block: Block, constants: Evaluator): Declared {
  const name = block.labels[0]?.value ?? "";
  const typeNode = findAttribute(block.body, "type")?.value;
  const fallback = findAttribute(block.body, "default")?.value;
  const variable: Declared = {
    pack,
    name,
    fullName: [...pack.aliases, name].join("."),
    declaration: constants.file.at(headerOf(block)),
    type: typeNode && typeOfVariable(typeNode),
    value: fallback && constants.evaluate(fallback),
    written: fallback && writtenIn(fallback, constants.file),
    isDefault: true,
    block,
    typeNode,
    constants,
  };
  const { value, type } = variable;
  // `{}` passes for any object.
  const isLetOff =
    typeof type === "object" && type.kind === "object" && value instanceof Mapping && value.entries.size === 0;
  if (fallback && value !== undefined && !isLetOff) fit(variable, value, `The default of \`${name}\``, fallback);
  return variable;
}

function fit(variable: Declared, value: Value, what: string, blame: Span): void {
  const { constants, type = "any", typeNode } = variable;
  try {
    variable.value = fitVariable(value, typeNode, constants);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    variable.value = constants.fail(blame, `${what} does not fit its type, ${describeType(type)}. ${error.message}`);
  }
}

function assignText(variable: Declared, text: string, what: string): void {
  const { type = "string", constants, declaration } = variable;
  Object.assign(variable, { value: FAILED, written: undefined, isDefault: false });
  const value = type === "string" || type === "number" ? text : constantIn(text, constants);
  if (value !== undefined) return fit(variable, value, what, declaration);
  const help = 'Write it as in HCL, such as `true`, `["a", "b"]` or `{ key = "value" }`.';
  constants.fail(declaration, `${what} cannot be read as ${describeType(type)}.`, help);
}

function validate(variable: Declared, isStrict: boolean): void {
  const { name, fullName, value, written, declaration, constants } = variable;
  if (value === undefined && isStrict)
    constants.fail(
      declaration,
      `The variable \`${name}\` has no value.`,
      `Give it a default, or pass \`--var ${fullName}=…\`.`,
    );
  const message = value === undefined ? undefined : refusalOf(variable, value);
  if (message === undefined) return;
  constants.problems.push({
    kind: "render",
    location: written?.location ?? declaration,
    message: `The ${variable.isDefault ? "default" : "value"} of \`${name}\` fails its validation. ${message}`.trim(),
  });
}

/** The message of the first `validation` block that refuses the value. */
function refusalOf({ block, name, constants }: Declared, value: Value): string | undefined {
  const evaluator: Evaluator = new Evaluator(
    constants.file,
    {
      host: constants.environment.host,
      resolve: ({ steps }) =>
        steps[0]?.key === name ? evaluator.traverse(value, steps, 1) : new Unknown(name, "variable"),
    },
    [],
  );
  for (const { body } of findBlocks(block.body, "validation")) {
    const [condition, message] = ["condition", "error_message"].map((each) => findAttribute(body, each)?.value);
    if (!condition || evaluator.condition(condition, undefined) !== false) continue;
    const text = message && evaluator.evaluate(message);
    return typeof text === "string" ? text : "";
  }
  return undefined;
}
