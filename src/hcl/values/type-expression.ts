import { didYouMean } from "../../support/suggest.js";
import type { Call, Expression } from "../ast.js";
import { ValueError, type Type } from "./value.js";

const PRIMITIVES = ["string", "number", "bool"] as const;

const CONSTRUCTOR_EXAMPLES = new Map([
  ["list", "list(string)"],
  ["set", "set(string)"],
  ["map", "map(string)"],
  ["tuple", "tuple([string, number])"],
  ["object", "object({ name = string })"],
]);

/** Reads a type such as `list(string)`. A variable's type must be exact, but the `convert` function allows `any`. */
export function typeFromExpression(expression: Expression, allowAny: boolean = false): Type {
  if (expression.kind === "call") return constructedType(expression, allowAny);
  if (expression.kind === "reference" && expression.steps.length === 0) return namedType(expression.root, allowAny);
  if (expression.kind === "text") throw new ValueError("A type is written without quotes, as in `type = string`.");
  throw new ValueError("Expected a type, such as `string` or `list(number)`.");
}

function namedType(name: string, allowAny: boolean): Type {
  const primitive = PRIMITIVES.find((each) => each === name);
  if (primitive) return primitive;
  if (name === "any") {
    if (allowAny) return name;
    throw new ValueError("Nomad does not accept `any` in a type. Name an exact type, or leave `type` out.");
  }
  const example = CONSTRUCTOR_EXAMPLES.get(name);
  if (example) throw new ValueError(`The type \`${name}\` must say what it holds, as in \`${example}\`.`);
  throw noSuchType(name);
}

function noSuchType(name: string): ValueError {
  const hint = didYouMean(name, [...PRIMITIVES, ...CONSTRUCTOR_EXAMPLES.keys()]);
  return new ValueError(
    `There is no type \`${name}\`. ${hint ?? "The basic types are `string`, `number` and `bool`."}`,
  );
}

function constructedType({ name, args }: Call, allowAny: boolean): Type {
  if (name === "optional") throw new ValueError("Nomad does not accept `optional()`: every attribute is required.");
  if (name === "any" || PRIMITIVES.some((each) => each === name)) {
    throw new ValueError(`The type \`${name}\` takes no arguments.`);
  }
  const example = CONSTRUCTOR_EXAMPLES.get(name);
  if (example === undefined) throw noSuchType(name);
  const argument = args.length === 1 ? args[0] : undefined;
  if (argument && (name === "list" || name === "set" || name === "map")) {
    return { kind: name, element: typeFromExpression(argument, allowAny) };
  }
  if (name === "tuple" && argument?.kind === "tuple") {
    return { kind: name, elements: argument.items.map((item) => typeFromExpression(item, allowAny)) };
  }
  if (name === "object" && argument?.kind === "object") {
    const entries = argument.entries.map(
      ({ key, value }) => [attributeName(key), typeFromExpression(value, allowAny)] as const,
    );
    return { kind: name, attributes: new Map(entries) };
  }
  throw new ValueError(`The type \`${name}\` takes one argument, as in \`${example}\`.`);
}

function attributeName(key: Expression): string {
  if (key.kind === "text" && (key.spelling === "bare" || key.spelling === "json")) return key.value;
  throw new ValueError("The attributes of an object type are plain names, without quotes.");
}
