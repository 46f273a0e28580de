import { BUILT_IN_RULES } from "../../rules/index.js";
import type { RuleInfo } from "../engine/rule-info.js";

/** A rule with its explanation and examples. In the command's bundle, only this module's list of rules has them. */
export function withProse(rule: RuleInfo): RuleInfo {
  return { ...rule, ...BUILT_IN_RULES.find(({ id }) => id === rule.id) };
}
