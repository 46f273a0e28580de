import { hasWildcard, matchesName } from "../support/glob.js";
import { didYouMean } from "../support/suggest.js";
import type { RuleInfo } from "../engine/rule-info.js";

export function rulesMatching<R extends RuleInfo>(pattern: string, rules: readonly R[]): R[] {
  return rules.filter(({ id }) => matchesName(pattern, id));
}

/** Why an id or a glob names no rule, and what may have been meant. */
export function noSuchRule(pattern: string, rules: readonly RuleInfo[]): string {
  const ids = rules.map(({ id }) => id);
  const globs = new Set(ids.map((id) => `${id.split("/")[0]}/*`));
  const name = pattern.slice(pattern.indexOf("/") + 1);
  const related = globs.has(`${pattern}/*`) ? `${pattern}/*` : ids.find((id) => id.endsWith(`/${name}`));
  const help =
    didYouMean(pattern, hasWildcard(pattern) ? globs : ids) ??
    (related ? `Did you mean \`${related}\`?` : "`nomad-lint rules` lists them.");
  return `${hasWildcard(pattern) ? "No rule matches" : "There is no rule"} \`${pattern}\`. ${help}`;
}

export function needsOptionsMessage(rule: RuleInfo): string {
  const example = Object.keys(rule.options ?? {})[0] ?? "option";
  return `\`${rule.id}\` has nothing to enforce without options. Give them in the config: \`${rule.id}: [error, { ${example}: … }]\`.`;
}

/** With a policy comes the rule that says when it cannot be decided. Without that, an unknown value would pass. */
export function withUnverified<R extends RuleInfo>(chosen: readonly R[], rules: readonly R[]): readonly R[] {
  if (!chosen.some(({ category }) => category === "policy")) return chosen;
  return [...new Set([...chosen, ...rulesMatching("lint/unverified", rules)])];
}
