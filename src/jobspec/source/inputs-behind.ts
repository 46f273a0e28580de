import type { Expression } from "../../hcl/ast.js";
import { lookUp, type Bindings } from "../../hcl/evaluator/bindings.js";
import { walkExpression } from "../../hcl/walk.js";
import type { Variable } from "../variables/declarations.js";
import { isRuntimeRoot } from "../variables/placeholder.js";
import type { Local, Scope } from "../variables/scope.js";

export interface InputsBehind {
  readonly variables: Set<Variable>;
  /** Names that the client resolves, as written, such as `attr.cpu.arch`. */
  readonly runtimeNames: Set<string>;
  /** Names that mean nothing to Nomad, such as a Terraform template's `${image}`. */
  readonly foreignNames: Set<string>;
}

/** What an expression depends on, directly or through locals. */
export function inputsBehind(scope: Scope, expression: Expression, bindings: Bindings): InputsBehind {
  const inputs: InputsBehind = { variables: new Set(), runtimeNames: new Set(), foreignNames: new Set() };
  const loopNames = new Set<string | undefined>();
  const locals = new Set<Local>();
  const visit = (node: Expression): void => {
    if (node.kind === "for" || node.kind === "template-for") loopNames.add(node.keyName).add(node.valueName);
    if (node.kind !== "reference" || loopNames.has(node.root) || lookUp(bindings, node.root) !== undefined) return;
    const name = String(node.steps[0]?.key);
    const variable = node.root === "var" && scope.variables.get(name);
    const local = node.root === "local" && scope.locals.get(name);
    if (variable) inputs.variables.add(variable);
    else if (local) locals.add(local);
    else if (isRuntimeRoot(node.root)) inputs.runtimeNames.add(scope.evaluator.file.text.slice(node.start, node.end));
    else if (variable === false && local === false) inputs.foreignNames.add(node.root);
  };
  walkExpression(expression, visit);
  for (const local of locals) walkExpression(local.attribute.value, visit);
  return inputs;
}

/** Sentences that tell the reader of a finding where the value came from. */
export function describeInputs({ variables, foreignNames }: InputsBehind, mentionTemplating: boolean): string[] {
  const notes = [...variables].slice(0, MOST_NAMED).flatMap(describeVariable);
  const [foreign] = foreignNames;
  if (mentionTemplating && foreign !== undefined) {
    notes.push(`Nomad has no value for \`\${${foreign}}\`; if Terraform fills it in, pass \`--templated terraform\`.`);
  }
  return notes;
}

const MOST_NAMED = 2;

function describeVariable({ name, origin }: Variable): string[] {
  switch (origin?.from) {
    case "default":
      return [`This uses the default of \`var.${name}\`; pass \`--var ${name}=…\` if you deploy with another value.`];
    case "var-file": {
      const { file, start } = origin.location;
      return [`\`var.${name}\` is set at ${file.path}:${file.position(start).line}.`];
    }
    case "environment":
      return [`\`var.${name}\` is set by \`NOMAD_VAR_${name}\`.`];
    case "flag":
      return [`\`var.${name}\` is set by \`--var\`.`];
    default:
      return [];
  }
}
