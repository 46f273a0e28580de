import { Evaluator, FAILED } from "../../hcl/evaluator/evaluator.js";
import { parseExpression } from "../../hcl/parser/parse.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { describeType } from "../../hcl/values/types.js";
import { Unknown, type Maybe } from "../../hcl/values/unknown.js";
import type { Value } from "../../hcl/values/value.js";
import { SourceFile, type Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { nameOf } from "../decode/syntax.js";
import type { ReadInputs } from "../inputs.js";
import { fitType, refuse, type Variable } from "./declarations.js";
import type { PassedValue, VarFile } from "./supplied.js";

type Variables = ReadonlyMap<string, Variable>;

/** Gives every variable its strongest value, or an unknown one. `jobHeader` is blamed for a flag that fits nothing. */
export function assignVariables(variables: Variables, inputs: ReadInputs, constants: Evaluator, jobHeader: Span): void {
  const { environment, files, flags, passed } = inputs.variables;
  if (passed) return assignPassed(variables, passed, constants);
  for (const [name, text] of environment) {
    const variable = variables.get(name);
    if (variable) assignText(variable, text, "environment", constants);
  }
  for (const varFile of files) assignFromFile(variables, varFile, inputs.strict, constants);
  for (const [name, text] of flags) {
    const variable = variables.get(name);
    if (variable) assignText(variable, text, "flag", constants);
    else if (inputs.strict) {
      refuse(
        constants,
        jobHeader,
        `\`--var\` sets \`${name}\`, which this job does not declare.`,
        didYouMean(name, variables.keys()),
      );
    }
  }
  for (const variable of variables.values()) {
    const { name, value, origin } = variable;
    if (value === undefined && inputs.strict) {
      const help = `Give it a default, or pass \`--var ${name}=…\`.`;
      variable.value = refuse(constants, variable.declaration, `The variable \`${name}\` has no value.`, help);
    } else if (value === undefined) {
      variable.value = new Unknown(`var.${name}`, "variable");
    } else if (value === "" && origin?.from === "default" && !inputs.strict) {
      // People write `default = ""` for "given at deploy".
      variable.value = new Unknown(`var.${name}`, "empty-default");
    }
  }
}

/** Nothing more can be given at deploy time, so Nomad's own strictness applies. */
function assignPassed(
  variables: Variables,
  passed: Maybe<ReadonlyMap<string, PassedValue>>,
  constants: Evaluator,
): void {
  if (passed instanceof Unknown) {
    for (const variable of variables.values()) Object.assign(variable, { value: passed.derived(), origin: undefined });
    return;
  }
  for (const [name, { text, location }] of passed) {
    const variable = variables.get(name);
    const caller = new Evaluator(location.file, constants.environment, constants.problems);
    if (!variable) {
      const message = `${constants.file.path} declares no variable \`${name}\`.`;
      refuse(caller, location, message, didYouMean(name, variables.keys()));
      continue;
    }
    // Known pieces of a text say nothing of the list or the number that it spells.
    const unknown = text instanceof Unknown && (variable.type ?? "string") !== "string" ? text.derived() : text;
    variable.value =
      typeof text === "string" ? valueOfText(variable, text, `The value of \`${name}\``, location, caller) : unknown;
    variable.origin = { from: "renderer", location };
  }
  for (const variable of variables.values()) {
    if (variable.value !== undefined) continue;
    const message = `The variable \`${variable.name}\` has no value.`;
    variable.value = refuse(constants, variable.declaration, message, "Give it a default, or pass it to the job.");
  }
}

function assignFromFile(variables: Variables, varFile: VarFile, strict: boolean, constants: Evaluator): void {
  const { file, attributes, problems } = varFile;
  constants.problems.push(...problems);
  if (!attributes) for (const variable of variables.values()) variable.value = FAILED;
  const evaluator = new Evaluator(file, constants.environment, constants.problems);
  for (const attribute of attributes ?? []) {
    const { name } = attribute;
    const variable = variables.get(name);
    if (variable) {
      const value = evaluator.evaluate(attribute.value);
      variable.value = fitType(value, variable.type ?? "any", `The value of \`${name}\``, attribute, evaluator);
      variable.origin = { from: "var-file", attribute, location: file.at(attribute) };
    } else if (strict) {
      const message = `${constants.file.path} declares no variable \`${name}\`.`;
      refuse(evaluator, nameOf(attribute), message, didYouMean(name, variables.keys()));
    }
  }
}

function assignText(variable: Variable, text: string, from: "environment" | "flag", constants: Evaluator): void {
  const what = `The value of \`${from === "flag" ? "--var " : "NOMAD_VAR_"}${variable.name}\``;
  variable.origin = { from };
  variable.value = valueOfText(variable, text, what, variable.declaration, constants);
}

function valueOfText(
  { type = "string" }: Variable,
  text: string,
  what: string,
  blame: Span,
  constants: Evaluator,
): Value {
  const value = type === "string" || type === "number" ? text : constantIn(text, constants);
  if (value !== undefined) return fitType(value, type, what, blame, constants);
  const help = 'Write it as in HCL, such as `true`, `["a", "b"]` or `{ key = "value" }`.';
  return refuse(constants, blame, `${what} cannot be read as ${describeType(type)}.`, help);
}

/** The value that a text spells in HCL, if it spells one. */
export function constantIn(text: string, constants: Evaluator): Value | undefined {
  try {
    const evaluator = new Evaluator(new SourceFile("", text), constants.environment, []);
    const value = evaluator.evaluate(parseExpression(text));
    return evaluator.problems.length === 0 ? value : undefined;
  } catch (error) {
    if (error instanceof HclSyntaxError) return undefined;
    throw error;
  }
}
