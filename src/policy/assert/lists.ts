import type { Assertion, Constraint } from "./assertion.js";
import { KEYWORDS } from "./keywords.js";

/** Whether a schema that meets a list speaks of text, numbers or blocks, and never of the list as a whole. */
export function isAboutItems(assertion: Assertion): boolean {
  const parts = partsOf(assertion);
  return !parts.some(speaksOfLists) && parts.some((part) => part.constraints.length > 0 || speaksOfMembers(part));
}

/** The schema, and those inside it that meet the same value. */
function partsOf(assertion: Assertion): Assertion[] {
  const { allOf, anyOf, oneOf, not, condition } = assertion;
  const inner = [allOf, anyOf, oneOf, not, condition?.test, condition?.whenTrue, condition?.whenFalse].flat();
  return [assertion, ...inner.flatMap((part) => (part ? partsOf(part) : []))];
}

function speaksOfLists({ items, contains, constraints }: Assertion): boolean {
  return Boolean(items || contains) || constraints.some(tellsListsApart);
}

function speaksOfMembers(assertion: Assertion): boolean {
  const { required, properties, patternProperties, additionalProperties, propertyNames } = assertion;
  return Boolean(required || properties?.size || patternProperties?.length || additionalProperties || propertyNames);
}

/** `type: object` does not, since a nested block is a list of one. */
function tellsListsApart({ keyword, argument }: Constraint): boolean {
  if (keyword === "type") return argument !== "object";
  if (keyword === "const") return Array.isArray(argument);
  if (keyword === "enum") return (argument as unknown[]).some(Array.isArray);
  return KEYWORDS.get(keyword)?.on === "array";
}
