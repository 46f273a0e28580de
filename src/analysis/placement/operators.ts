import type { Maybe } from "../../hcl/values/unknown.js";
import { compileRegexp } from "../../syntax/regexp.js";
import { parseVersionConstraint, satisfiesConstraint } from "../../syntax/version-constraint.js";

type Operator = Maybe<string> | undefined;

export const isEquality = (operator: Operator): boolean => operator === "=" || operator === "==" || operator === "is";
export const isInequality = (operator: Operator): boolean => operator === "!=" || operator === "not";
export const isOrdering = (operator: Operator): operator is "<" | "<=" | ">" | ">=" =>
  operator === "<" || operator === "<=" || operator === ">" || operator === ">=";

const NEED_BOTH_SIDES = ["regexp", "version", "semver", "set_contains", "set_contains_all", "set_contains_any"];

/** Whether the operator compares two values, and fails if either is missing. */
export function needsBothSides(operator: Operator): boolean {
  return isEquality(operator) || isOrdering(operator) || NEED_BOTH_SIDES.includes(operator as string);
}

const DECIMAL = /^[+-]?\d+(?:\.\d+)?$/;
const itemsOf = (list: string): string[] => list.split(",").map((item) => item.trim());

/** How the scheduler decides a test on two values that exist. Undefined if Nomad refuses the test. */
export function passes(left: string, operator: string, right: string): boolean | undefined {
  if (operator === "is_set" || operator === "is_not_set") return operator === "is_set";
  if (right === "") return undefined;
  if (isEquality(operator) || isInequality(operator)) return (left === right) === isEquality(operator);
  if (isOrdering(operator)) {
    const [a, b] = DECIMAL.test(left) && DECIMAL.test(right) ? [Number(left), Number(right)] : [left, right];
    return a === b ? operator.endsWith("=") : a < b === operator.startsWith("<");
  }
  switch (operator) {
    case "set_contains":
    case "set_contains_all":
    case "set_contains_any": {
      const held = new Set(itemsOf(left));
      return itemsOf(right)[operator === "set_contains_any" ? "some" : "every"]((item) => held.has(item));
    }
    case "regexp": {
      const result = compileRegexp(right);
      return result.ok ? result.regexp.test(left) : undefined;
    }
    case "version":
    case "semver": {
      const result = parseVersionConstraint(right, operator);
      return result.ok ? satisfiesConstraint(result.constraint, left) : undefined;
    }
    default:
      return undefined;
  }
}
