import type { Attribute, Block, Body } from "../../hcl/ast.js";
import { FAILED, type Evaluator } from "../../hcl/evaluator/evaluator.js";
import { asString, convert } from "../../hcl/values/convert.js";
import { describeType, typeFromExpression, typeOf } from "../../hcl/values/types.js";
import { ValueError, type Type, type Value } from "../../hcl/values/value.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import type { Location, Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { codeList } from "../../support/words.js";
import { headerOf, nameOf } from "../decode/syntax.js";

/** Where a variable's value came from. */
export type ValueOrigin =
  | { readonly from: "default" | "var-file"; readonly attribute: Attribute; readonly location: Location }
  | { readonly from: "renderer"; readonly location: Location }
  | { readonly from: "environment" | "flag" };

export interface Variable {
  readonly name: string;
  readonly declaration: Span;
  /** Undefined when the variable has neither a type nor a default. */
  readonly type: Type | undefined;
  readonly validations: readonly Block[];
  /** Undefined until something sets it. */
  value: Value | undefined;
  origin: ValueOrigin | undefined;
}

const VARIABLE_ATTRIBUTES = ["type", "default", "description"];

/** Reads the `variable` and `variables` blocks. `constants` evaluates without references or functions. */
export function declareVariables(root: Body, constants: Evaluator): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  const add = (variable: Variable | undefined): void => {
    if (variable === undefined) return;
    if (!variables.has(variable.name)) variables.set(variable.name, variable);
    else refuse(constants, variable.declaration, `The variable \`${variable.name}\` is declared twice.`, "Remove one.");
  };
  for (const block of root.blocks) {
    if (block.type === "variable") add(readVariable(block, constants));
    else if (block.type === "variables") {
      for (const attribute of attributesOnly(block, constants))
        add(declare(attribute.name, nameOf(attribute), constants, attribute));
    }
  }
  return variables;
}

export function refuse(evaluator: Evaluator, span: Span, message: string, help?: string): Value {
  return evaluator.fail(span, message, help, "variable");
}

/** The attributes of a `locals` or `variables` block, which may hold nothing else. */
export function attributesOnly(block: Block, evaluator: Evaluator): readonly Attribute[] {
  if (block.labels[0]) refuse(evaluator, block.labels[0], `A \`${block.type}\` block takes no label.`);
  for (const inner of block.body.blocks) {
    refuse(
      evaluator,
      headerOf(inner),
      `A \`${block.type}\` block cannot hold blocks.`,
      `Write \`${inner.type} = { … }\`.`,
    );
  }
  return block.body.attributes;
}

/** Refuses whatever else the block holds. */
export function allowOnly(block: Block, attributes: string[], blocks: string[], evaluator: Evaluator): void {
  const names = [...attributes, ...blocks];
  const unexpected = (name: string, span: Span, form: string): void => {
    const help = didYouMean(name, names) ?? `It takes ${codeList(names, "and")}.`;
    refuse(evaluator, span, `A \`${block.type}\` block has no ${form} \`${name}\`.`, help);
  };
  for (const each of block.body.attributes)
    if (!attributes.includes(each.name)) unexpected(each.name, nameOf(each), "attribute");
  for (const each of block.body.blocks) if (!blocks.includes(each.type)) unexpected(each.type, headerOf(each), "block");
}

function readVariable(block: Block, constants: Evaluator): Variable | undefined {
  const [label, surplus] = block.labels;
  if (!label || surplus) refuse(constants, headerOf(block), "A `variable` block takes exactly one label, its name.");
  if (!label) return undefined;
  if (!isIdentifier(label.value) && !label.unknown) {
    refuse(
      constants,
      label,
      "This is not a valid variable name.",
      "Use letters, digits, `_` and `-`, and start with a letter or `_`.",
    );
  }
  allowOnly(block, VARIABLE_ATTRIBUTES, ["validation"], constants);
  const description = findAttribute(block.body, "description");
  if (description) constants.evaluateAs(description.value, undefined, asString, "a description");
  const variable = declare(
    label.value,
    headerOf(block),
    constants,
    findAttribute(block.body, "default"),
    readType(block, constants),
  );
  return { ...variable, validations: findBlocks(block.body, "validation") };
}

// The Unicode pattern is slow to compile, so it is tried last.
const isIdentifier = (name: string): boolean =>
  /^[A-Za-z_][\w-]*$/.test(name) || /^[\p{ID_Start}_][\p{ID_Continue}-]*$/u.test(name);

function readType(block: Block, constants: Evaluator): Type | undefined {
  const attribute = findAttribute(block.body, "type");
  if (!attribute) return undefined;
  try {
    return typeFromExpression(attribute.value);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    refuse(constants, attribute, error.message);
    return "any";
  }
}

function declare(
  name: string,
  declaration: Span,
  constants: Evaluator,
  attribute?: Attribute,
  declared?: Type,
): Variable {
  if (!attribute) return { name, declaration, type: declared, validations: [], value: undefined, origin: undefined };
  const written = constants.evaluate(attribute.value);
  // Without `type`, the default's own type is what later values must fit.
  const type = declared ?? typeOf(written);
  const value =
    declared === undefined ? written : fitType(written, declared, `The default of \`${name}\``, attribute, constants);
  const origin = { from: "default", attribute, location: constants.file.at(attribute) } as const;
  return { name, declaration, type, validations: [], value, origin };
}

/** Converts a variable's value to its type. `what` starts the message if it does not fit. */
export function fitType(value: Value, type: Type, what: string, blame: Span, evaluator: Evaluator): Value {
  try {
    return convert(value, type);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    refuse(evaluator, blame, `${what} does not fit its type, ${describeType(type)}. ${error.message}`);
    return FAILED;
  }
}
