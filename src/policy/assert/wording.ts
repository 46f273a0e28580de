import { listOf, plural } from "../../support/words.js";
import { formatDuration } from "../../syntax/duration.js";
import { KeyNode, type Node } from "../node.js";
import { ANY, shapeAt, type Shape } from "../shape.js";
import type { Assertion, Constraint } from "./assertion.js";
import { FORMATS } from "./formats.js";
import type { Expectation, Violation } from "./judge.js";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "`true` or `false`",
  array: "a list",
  object: "a block or a map",
};
const LIMITS: Readonly<Record<string, string>> = {
  minimum: "at least",
  maximum: "at most",
  exclusiveMinimum: "above",
  exclusiveMaximum: "below",
  multipleOf: "a multiple of",
};
const COUNTED: Readonly<Record<string, string>> = { Items: "item", Length: "character", Properties: "key" };

function nameIn(shape: Shape, key: string): string {
  return (shape.kind === "block" && shape.members.get(key)?.name) || key;
}

/** The field as a job spells it, from the nearest block on: `memory`, `config.image`, `datacenters`. */
export function fieldName(node: Node): string {
  const { parent, key, shape } = node;
  if (!parent) return shape.kind === "block" ? shape.name : "";
  if (typeof key === "number") return fieldName(parent);
  return parent.shape.kind === "block" ? nameIn(parent.shape, String(key)) : `${fieldName(parent)}.${key}`;
}

function constraintPhrase({ keyword, argument }: Constraint, shape: Shape): string {
  const literal = (value: unknown): string =>
    shape.kind === "duration" && typeof value === "number" ? formatDuration(value) : JSON.stringify(value);
  const counted = COUNTED[keyword.slice("min".length)];
  if (counted) return `have at ${keyword.startsWith("min") ? "least" : "most"} ${plural(argument as number, counted)}`;
  switch (keyword) {
    case "type":
      return `be ${listOf([argument as string].flat().map((type) => TYPE_NAMES[type] ?? type))}`;
    case "const":
      return `be ${literal(argument)}`;
    case "enum":
      return `be ${listOf((argument as unknown[]).map(literal))}`;
    case "pattern":
      return `match \`${argument}\``;
    case "format":
      return `be ${FORMATS[argument as string]?.expected}`;
    case "uniqueItems":
      return "hold no item twice";
    default:
      return `be ${LIMITS[keyword]} ${literal(argument)}`;
  }
}

/** What a whole schema asks, to follow "must". */
function phrase(assertion: Assertion, shape: Shape): string {
  const { constraints, required = [], properties, contains, items, anyOf, allOf = [] } = assertion;
  const item = shapeAt(shape, 0) ?? ANY;
  const parts = [
    ...constraints.map((constraint) => constraintPhrase(constraint, shape)),
    ...required.filter((key) => !properties?.has(key)).map((key) => `set \`${nameIn(shape, key)}\``),
    ...Array.from(properties ?? [], ([key, each]) =>
      each.never
        ? `leave out \`${nameIn(shape, key)}\``
        : `have \`${nameIn(shape, key)}\` ${phrase(each, shapeAt(shape, key) ?? ANY)}`,
    ),
    ...(contains ? [`have an item ${phrase(contains, item)}`] : []),
    ...(items ? [`have every item ${phrase(items, item)}`] : []),
    ...(anyOf ? [listOf(anyOf.map((each) => phrase(each, shape)))] : []),
    ...(assertion.not ? [`not ${phrase(assertion.not, shape)}`] : []),
    ...allOf.map((each) => phrase(each, shape)),
  ];
  return parts.length === 0 ? "fit the policy's schema" : listOf(parts, "and");
}

function demandOf(expected: Expectation, shape: Shape): string {
  switch (expected.kind) {
    case "set":
      return "be set";
    case "unset":
      return "not be set";
    case "constraint":
      return constraintPhrase(expected.constraint, shape);
    case "not":
      return `not ${phrase(expected.assertion, shape)}`;
    case "contains":
      return phrase(expected.assertion, shapeAt(shape, 0) ?? ANY);
    case "any":
      return listOf(expected.choices.map((each) => phrase(each, shape)));
    case "only-one":
      return `do only one of these: ${expected.choices.map((each) => phrase(each, shape)).join("; ")}`;
  }
}

function subjectOf(node: Node): string {
  const name = `\`${fieldName(node)}\``;
  if (node instanceof KeyNode) return `The name of ${name}`;
  if (node.shape.kind === "block" && node.value !== undefined) return `This \`${node.shape.name}\` block`;
  return typeof node.key === "number" ? `This item of ${name}` : name;
}

/** The message of a policy that gives none. `shown` is the value, if it is one that can be printed. */
export function defaultMessage({ node, expected }: Violation, shown: string | undefined): string {
  const demand = demandOf(expected, node.shape);
  if (expected.kind === "contains") return `At least one item of \`${fieldName(node)}\` must ${demand}.`;
  const isNews = shown !== undefined && expected.kind !== "unset" && demand !== `not be ${shown}`;
  return `${subjectOf(node)} must ${demand}${isNews ? `, but it is ${shown}` : ""}.`;
}
