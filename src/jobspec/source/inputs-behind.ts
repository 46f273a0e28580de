import type { Expression } from "../../hcl/ast.js";
import { lookUp, type Bindings } from "../../hcl/evaluator/bindings.js";
import { walkExpression } from "../../hcl/walk.js";
import type { RelatedLocation } from "../../support/problem.js";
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

const MOST_NAMED = 2;

/** Tells the reader of a finding where the value came from: sentences after its `help`, and the places in var files. */
export function describeInputs(
  { variables, foreignNames }: InputsBehind,
  help: string | undefined,
  mentionTemplating: boolean,
  isRendered: boolean = false,
): { help: string | undefined; related: RelatedLocation[] } {
  const sentences = help === undefined ? [] : [help];
  const related: RelatedLocation[] = [];
  for (const { name, origin } of [...variables].slice(0, MOST_NAMED)) {
    if (origin?.from === "var-file" || origin?.from === "renderer")
      related.push({ location: origin.location, label: `the value of \`var.${name}\`` });
    else if (origin?.from === "environment") sentences.push(`\`var.${name}\` is set by \`NOMAD_VAR_${name}\`.`);
    else if (origin?.from === "flag") sentences.push(`\`var.${name}\` is set by \`--var\`.`);
    else if (origin?.from === "default" && !isRendered)
      sentences.push(
        `This uses the default of \`var.${name}\`; pass \`--var ${name}=…\` if you deploy with another value.`,
      );
  }
  const [foreign] = foreignNames;
  if (mentionTemplating && !isRendered && foreign !== undefined)
    sentences.push(
      `Nomad has no value for \`\${${foreign}}\`; if Terraform fills it in, pass \`--templated terraform\`.`,
    );
  return { help: sentences.join(" ") || undefined, related };
}
