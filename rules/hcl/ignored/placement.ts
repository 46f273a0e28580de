import { SHORTHANDS } from "../../../src/jobspec/decode/normalise.js";
import type { BlockOrigin } from "../../../src/jobspec/source/origin.js";
import { findAttribute } from "../../../src/hcl/walk.js";
import { isUnknown, type Constraint, type RuleContext } from "../../api.js";

const OPERATORS_ONLY = ["set_contains_all", "set_contains_any", "is_set", "is_not_set"];

/** A `constraint` or `affinity` block holds one test, so a shorthand replaces whatever else it says. */
export function checkShorthands(
  block: Constraint,
  origin: BlockOrigin,
  type: keyof typeof SHORTHANDS,
  context: RuleContext,
): void {
  const { extras = {}, node } = origin;
  const flag = (name: string, message: string, help: string): void =>
    context.report(block as Record<string, unknown>, name, { message, help });

  for (const name of type === "constraint" ? OPERATORS_ONLY : []) {
    if (extras[name] === undefined) continue;
    flag(
      name,
      `In a constraint, Nomad accepts the attribute \`${name}\` and then ignores it.`,
      `Write \`operator = "${name}"\`.`,
    );
  }
  const used = SHORTHANDS[type].filter((name) => extras[name] !== undefined && extras[name] !== "");
  const winner = used.pop();
  const separate = `Give each test its own \`${type}\` block.`;
  if (block.Operand === "distinct_hosts" && block.LTarget) {
    return flag(
      winner ?? "Operand",
      "`distinct_hosts` takes no `attribute`, so the test on that attribute is lost.",
      separate,
    );
  }
  if (winner === undefined) return;
  const overwritten = [winner === "distinct_property" ? "attribute" : "value", "operator"].filter((name) => {
    const written = node && findAttribute(node.body, name);
    const effective = name === "operator" ? block.Operand : name === "value" ? block.RTarget : block.LTarget;
    const value = written && context.document.source.scope.evaluator.peek(written.value, origin.bindings);
    return Boolean(value) && !isUnknown(value) && String(value) !== effective;
  });
  const [lost] = [...used, ...overwritten];
  if (lost !== undefined)
    flag(winner, `\`${winner}\` overwrites \`${lost}\` in this block, so that part of the test is lost.`, separate);
}
