import type { Attribute, Block } from "../../hcl/ast.js";
import { Evaluator } from "../../hcl/evaluator/evaluator.js";
import { asString } from "../../hcl/values/convert.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { findAttribute, walkExpression } from "../../hcl/walk.js";
import { headerOf } from "../decode/syntax.js";
import type { NomadVersion } from "../version.js";
import { allowOnly, refuse, type Variable } from "./declarations.js";

const LAST_WITH_SENTENCE_RULE = "2.0.4";

/** Checks a variable's `validation` blocks, and its value against them. */
export function validateVariable(variable: Variable, constants: Evaluator, version: NomadVersion): void {
  for (const block of variable.validations) {
    if (block.labels[0]) refuse(constants, block.labels[0], "A `validation` block takes no label.");
    allowOnly(block, ["condition", "error_message"], [], constants);
    const condition = required(block, "condition", constants);
    const message = required(block, "error_message", constants);
    const text = message && readMessage(message, constants, version);
    if (!condition || !refersOnlyToItself(variable, condition, constants)) continue;
    if (holds(variable, condition, constants)) continue;
    const { name, origin, declaration } = variable;
    constants.problems.push({
      kind: "variable",
      location: origin && "location" in origin ? origin.location : constants.file.at(declaration),
      message:
        `The ${origin?.from === "default" ? "default" : "value"} of \`${name}\` fails its validation. ${text ?? ""}`.trim(),
      help: origin?.from === "default" ? `Change the default, or pass \`--var ${name}=…\`.` : undefined,
    });
  }
}

function required(block: Block, name: string, constants: Evaluator): Attribute | undefined {
  const attribute = findAttribute(block.body, name);
  if (!attribute) refuse(constants, headerOf(block), `A \`validation\` block needs \`${name}\`.`);
  return attribute;
}

function readMessage(attribute: Attribute, constants: Evaluator, version: NomadVersion): string | undefined {
  const text = constants.evaluateAs(attribute.value, undefined, asString, "a message");
  if (text instanceof Unknown) return undefined;
  const trimmed = text.trim();
  if (trimmed === "") {
    refuse(constants, attribute, "`error_message` must not be blank.");
  } else if (
    !version.after(LAST_WITH_SENTENCE_RULE) &&
    (/^(?!\p{Lu})\p{L}/u.test(trimmed) || !/[.?!]$/.test(trimmed))
  ) {
    const help = "Start it with a capital letter, and end it with `.`, `?` or `!`.";
    refuse(constants, attribute, `${version} wants \`error_message\` to be a full sentence.`, help);
  }
  return trimmed;
}

function refersOnlyToItself({ name }: Variable, condition: Attribute, constants: Evaluator): boolean {
  const loopNames = new Set<string | undefined>();
  let own = 0;
  let foreign = 0;
  walkExpression(condition.value, (node) => {
    if (node.kind === "for" || node.kind === "template-for") loopNames.add(node.keyName).add(node.valueName);
    if (node.kind !== "reference" || loopNames.has(node.root)) return;
    if (node.root === "var" && node.steps[0]?.by === "attribute" && node.steps[0].key === name) own += 1;
    else {
      foreign += 1;
      refuse(constants, node, `This condition may refer only to \`var.${name}\`.`);
    }
  });
  if (own + foreign === 0) refuse(constants, condition, `This condition must refer to \`var.${name}\`.`);
  return own > 0 && foreign === 0;
}

function holds({ value = null }: Variable, condition: Attribute, constants: Evaluator): boolean {
  if (value instanceof Unknown) return true;
  const evaluator: Evaluator = new Evaluator(
    constants.file,
    { host: constants.environment.host, resolve: (reference) => evaluator.traverse(value, reference.steps, 1) },
    constants.problems,
  );
  return evaluator.condition(condition.value, undefined) !== false;
}
