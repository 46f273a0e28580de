import { both, every, not, some, type Doubt, type Node, type Truth } from "../node.js";
import type { Assertion, Condition, Constraint } from "./assertion.js";
import { meets, typeOfNode } from "./constraints.js";
import { isAboutItems } from "./lists.js";

/** What a value should have been. */
export type Expectation =
  | { readonly kind: "set" | "unset" }
  | { readonly kind: "constraint"; readonly constraint: Constraint }
  | { readonly kind: "not" | "contains"; readonly assertion: Assertion }
  | { readonly kind: "any" | "only-one"; readonly choices: readonly Assertion[] };

export interface Violation {
  readonly node: Node;
  readonly expected: Expectation;
}

/** It fails if there are violations, whatever the doubt. It passes if there is neither. */
export class Verdict {
  readonly violations: Violation[] = [];
  readonly doubts: Doubt[] = [];

  get truth(): Truth {
    return this.violations.length === 0 && (this.doubts[0] ?? true);
  }

  demand(truth: Truth, node: Node, expected: Expectation): void {
    if (truth === false) this.violations.push({ node, expected });
    else if (truth !== true) this.doubts.push(truth);
  }

  /** Adds the verdict on something that counts only if `applies`. */
  include(other: Verdict, applies: Truth = true): void {
    if (applies === false || other.truth === true) return;
    if (applies !== true) return void this.doubts.push(applies);
    for (const violation of other.violations) this.violations.push(violation);
    for (const doubt of other.doubts) this.doubts.push(doubt);
  }
}

/**
 * Puts a schema to a value. Ajv knows only pass and fail, so it decides the single keywords, and they are combined here
 * in a logic with a third answer: an unknown value matters only if the outcome depends on it.
 */
export function judge(assertion: Assertion, node: Node): Verdict {
  const verdict = new Verdict();
  // Nobody can tell from a free-form option's name whether it is a list, and most keywords would pass over one.
  if (node.shape.kind === "any" && Array.isArray(node.value) && isAboutItems(assertion)) {
    for (const item of node.children()) verdict.include(judge(assertion, item), item.presence);
    return verdict;
  }
  const { anyOf, oneOf, condition } = assertion;
  verdict.demand(!assertion.never, node, { kind: "unset" });
  for (const constraint of assertion.constraints)
    verdict.demand(meets(node, constraint, assertion.pattern), node, { kind: "constraint", constraint });
  const type = typeOfNode(node);
  if (type === undefined || type === "object") judgeMembers(assertion, node, verdict);
  if (type === undefined || type === "array") judgeItems(assertion, node, verdict);
  for (const each of assertion.allOf ?? []) verdict.include(judge(each, node));
  if (anyOf)
    verdict.demand(
      some(anyOf, (each) => holds(each, node)),
      node,
      { kind: "any", choices: anyOf },
    );
  if (oneOf) judgeOneOf(oneOf, node, verdict);
  if (assertion.not) judgeNot(assertion.not, node, verdict);
  if (condition) judgeCondition(condition, node, verdict);
  return verdict;
}

const holds = (assertion: Assertion, node: Node): Truth => judge(assertion, node).truth;

/** A map of blocks may have a key that it does not show, if a label is unknown. */
function presenceOf(parent: Node, child: Node): Truth {
  return child.presence || (parent.shape.kind === "map" && (parent.incompleteness ?? false));
}

function judgeMembers(assertion: Assertion, node: Node, verdict: Verdict): void {
  const { required = [], properties, patternProperties = [], additionalProperties, propertyNames } = assertion;
  for (const key of required) verdict.demand(presenceOf(node, node.child(key)), node.child(key), { kind: "set" });
  for (const [key, each] of properties ?? []) {
    const child = node.child(key);
    const presence = presenceOf(node, child);
    const value =
      child.value === undefined && typeof presence === "object" ? node.unknownChild(presence.unknown) : child;
    if (presence !== false) verdict.include(judge(each, value), presence);
  }
  if (patternProperties.length === 0 && !additionalProperties && !propertyNames) return;
  for (const [child, presence] of withUnknownChild(node)) {
    const name = child.keyNode();
    const matches = patternProperties.map(([pattern, each]) => {
      const applies = name.doubt ?? pattern.test(String(name.value)) === true;
      verdict.include(judge(each, child), both(presence, applies));
      return applies;
    });
    const isAdditional = !properties?.has(String(child.key)) && every(matches, not);
    if (additionalProperties) verdict.include(judge(additionalProperties, child), both(presence, isAdditional));
    if (propertyNames) verdict.include(judge(propertyNames, name), presence);
  }
}

/** Each child with its presence, and a stand-in for those that are not known. */
function withUnknownChild(node: Node): [Node, Truth][] {
  const children = node.children().map((child): [Node, Truth] => [child, child.presence]);
  const doubt = node.incompleteness;
  return doubt && doubt.node.parent !== node ? [...children, [node.unknownChild(doubt.unknown), doubt]] : children;
}

function judgeItems({ items, contains }: Assertion, node: Node, verdict: Verdict): void {
  if (items) for (const [item, presence] of withUnknownChild(node)) verdict.include(judge(items, item), presence);
  if (!contains) return;
  const found = some(withUnknownChild(node), ([item, presence]) => both(presence, holds(contains, item)));
  verdict.demand(found, node, { kind: "contains", assertion: contains });
}

function judgeOneOf(choices: readonly Assertion[], node: Node, verdict: Verdict): void {
  const truths = choices.map((each) => holds(each, node));
  const passed = truths.filter((truth) => truth === true).length;
  const doubt = truths.find((truth) => typeof truth === "object");
  verdict.demand(passed <= 1 && (doubt ?? passed === 1), node, { kind: passed > 1 ? "only-one" : "any", choices });
}

/** Where `not` is about one field or one item, that is the line to edit. */
function judgeNot(assertion: Assertion, node: Node, verdict: Verdict): void {
  const truth = not(holds(assertion, node));
  const { required = [], properties, contains } = assertion;
  const [key, ...others] = new Set([...required, ...(properties?.keys() ?? [])]);
  const item = truth === false && contains && node.children().find((each) => holds(contains, each) === true);
  if (item) return verdict.demand(false, item, { kind: "not", assertion: contains });
  if (truth !== false || key === undefined || others.length > 0 || typeOfNode(node) !== "object")
    return verdict.demand(truth, node, { kind: "not", assertion });
  const inner = properties?.get(key);
  const child = node.child(key);
  if (child.value === undefined) verdict.demand(false, child, { kind: "set" });
  else if (inner) judgeNot(inner, child, verdict);
  else verdict.demand(false, child, { kind: "unset" });
}

function judgeCondition({ test, whenTrue, whenFalse }: Condition, node: Node, verdict: Verdict): void {
  const truth = holds(test, node);
  const ifTrue = whenTrue && truth !== false ? judge(whenTrue, node) : new Verdict();
  const ifFalse = whenFalse && truth !== true ? judge(whenFalse, node) : new Verdict();
  if (ifTrue.truth === false && ifFalse.truth === false) return verdict.include(ifTrue);
  verdict.include(ifTrue, truth);
  verdict.include(ifFalse, not(truth));
}
