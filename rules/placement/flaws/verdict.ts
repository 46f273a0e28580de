import type { RuleContext } from "../../api.js";
import { isUnknown } from "../../../src/hcl/values/unknown.js";
import type { Constraint } from "../../../src/jobspec/model/index.js";
import { inputsBehind } from "../../../src/jobspec/source/inputs-behind.js";
import { listOf, quote } from "../../../src/support/words.js";
import { CLOSED_ATTRIBUTES, type PossibleValues } from "../../../src/analysis/placement/attributes.js";
import { listedDatacenters, propertyTestOf } from "../../../src/analysis/placement/constraints.js";
import { isEquality, isInequality, needsBothSides, passes } from "../../../src/analysis/placement/operators.js";
import {
  isLiteral,
  isNodeField,
  isReference,
  literalFault,
  looksLikeReference,
  whyUnresolved,
  type TargetFault,
} from "../../../src/analysis/placement/targets.js";

/** A constraint or affinity whose result does not depend on the node. */
export interface Verdict extends TargetFault {
  readonly key: keyof Constraint;
  readonly matches: "none" | "all";
}

const verdict = (key: Verdict["key"], passed: boolean, fault: TargetFault): Verdict => ({
  key,
  matches: passed ? "all" : "none",
  ...fault,
});

export function verdictOn(test: Constraint, context: RuleContext): Verdict | undefined {
  const { LTarget: left, Operand: operator, RTarget: right = "" } = test;
  if (!left || typeof operator !== "string") return undefined;
  if (operator === "is_set" || operator === "is_not_set") return onPresence(test, operator === "is_set");
  const negated = isInequality(operator);
  if (right === "" || !(negated || needsBothSides(operator))) return undefined;

  const [leftFault, rightFault] = [whyUnresolved(left), whyUnresolved(right)];
  // Two missing values are equal.
  if (leftFault) return verdict("LTarget", negated && !rightFault, leftFault);
  if (rightFault) return verdict("RTarget", negated, rightFault);
  if (isLiteral(left) && !isReference(right)) return onLiterals(test, left, operator, context);
  return onValue(test, context);
}

function onPresence({ LTarget: target }: Constraint, wanted: boolean): Verdict | undefined {
  if (typeof target !== "string") return undefined;
  if (!target.startsWith("${")) return verdict("LTarget", wanted, literalFault(target));
  if (isNodeField(target)) {
    return verdict("Operand", wanted, {
      cause: `\`${target}\` counts as set even where it is empty`,
      help: `Write \`operator = "regexp"\` and \`value = "${wanted ? ".+" : "^$"}"\`.`,
    });
  }
  const fault = wanted ? whyUnresolved(target) : undefined;
  return fault && verdict("LTarget", false, fault);
}

function onLiterals(test: Constraint, left: string, operator: string, context: RuleContext): Verdict | undefined {
  const { RTarget: right = "" } = test;
  if (!looksLikeReference(left) && (isUnknown(right) || mayBeSwitch(test, context))) return undefined;
  const withAnyValue = isEquality(operator) || isInequality(operator) ? isInequality(operator) : undefined;
  const passed = isUnknown(right) ? withAnyValue : passes(left, operator, right);
  if (passed === undefined) return undefined;
  return !looksLikeReference(left) && typeof right === "string" && looksLikeReference(right)
    ? verdict("RTarget", passed, literalFault(right))
    : verdict("LTarget", passed, literalFault(left));
}

/** Comparing a variable with a constant is a way to turn a group on and off. */
function mayBeSwitch(test: Constraint, { document: { source } }: RuleContext): boolean {
  const { bindings } = source.originOf(test);
  return ["LTarget", "RTarget"].some((key) => {
    const { attribute } = source.locate(test, [key], undefined, false);
    if (!attribute) return false;
    return (
      attribute.value.kind === "reference" || inputsBehind(source.scope, attribute.value, bindings).variables.size > 0
    );
  });
}

function onValue(constraint: Constraint, context: RuleContext): Verdict | undefined {
  const test = propertyTestOf(constraint);
  if (!test) return undefined;
  const { target, operator, value, key } = test;
  const negated = isInequality(operator);
  if (value.includes("${") && (negated || isEquality(operator))) return verdict(key, negated, literalFault(value));

  const closed = CLOSED_ATTRIBUTES[target];
  const possible = closed ?? allowedByJob(target, context);
  if (!possible) return undefined;
  const excludesNothing = closed !== undefined && negated && !closed.values.includes(value);
  if (!excludesNothing && !possible.values.every((each) => passes(each, operator, value) === false)) return undefined;
  return verdict(key, excludesNothing, {
    cause: `\`${target}\` is ${possible.description}`,
    help: closed ? adviceOnValue(target) : "Change this test, or the job's setting.",
  });
}

function adviceOnValue(target: string): string {
  return target === "${attr.cpu.arch}"
    ? 'Use such a name, or test `${attr.kernel.arch}`, which has those of `uname`, such as "x86_64".'
    : "Use one of those values; case matters.";
}

/** The job's own settings choose among the nodes before any constraint does. */
function allowedByJob(target: string, { job, source }: RuleContext): PossibleValues | undefined {
  if (target === "${node.datacenter}") {
    const values = listedDatacenters(job);
    return values && { values, description: `limited to ${listOf(values.map(quote))} by the job's \`datacenters\`` };
  }
  const pool = job.NodePool;
  if (target !== "${node.pool}" || isUnknown(pool) || pool === "all" || job.Multiregion) return undefined;
  // Without one of its own, the job takes the pool of its namespace.
  if (source.origin(job, "NodePool") === "default") return undefined;
  return { values: [pool], description: `limited to ${quote(pool)} by the job's \`node_pool\`` };
}
