import type { Config } from "../config/config.js";
import { Mistakes } from "../config/mistakes.js";
import { expandReferences } from "../sources/discovery/discover.js";
import type { RuleInfo } from "../engine/rule-info.js";
import type { Files } from "../support/files.js";
import { isDataFile } from "../jobspec/file-names.js";
import type { TeamRule } from "./team-rule.js";

export interface TeamRules {
  readonly rules: readonly TeamRule[];
  /** Plugins that could not be loaded. */
  readonly failures: string[];
}

export interface LoadOptions {
  readonly files: Files;
  readonly cwd: string;
  /** Plugins and JSONPath filters may run. */
  readonly allowCode: boolean;
  readonly builtIn: readonly RuleInfo[];
}

/** The rules of a team's policies and plugins. Throws a `RunError` that lists every mistake in the policies. */
export async function loadTeamRules(
  sources: Pick<Config, "policies" | "plugins">,
  { files, cwd, allowCode, builtIn }: LoadOptions,
): Promise<TeamRules> {
  const mistakes = new Mistakes();
  const policies: TeamRule[] = [];
  for (const file of await expandReferences(files, sources.policies, isDataFile)) {
    const { readPolicyFile } = await import("./yaml/read.js");
    policies.push(...readPolicyFile(file, { files, cwd, allowFilters: allowCode, mistakes }));
  }
  const owners = new Map(builtIn.map(({ id }) => [id, "a built-in rule"]));
  const claim = ({ rule: { id }, where }: TeamRule): string | undefined => {
    if (owners.has(id)) return `The id \`${id}\` is taken by ${owners.get(id)}. Choose another.`;
    owners.set(id, `the rule from ${where}`);
    return undefined;
  };
  for (const policy of policies) {
    const clash = claim(policy);
    if (clash) mistakes.add(policy.where, clash);
  }
  mistakes.throwIfAny();

  if (!allowCode || sources.plugins.length === 0) return { rules: policies, failures: [] };
  const { rules, failures } = await (await import("./plugins/load.js")).loadPlugins(files, sources.plugins);
  const accepted = rules.filter((each) => {
    const clash = claim(each);
    if (clash) failures.push(`${each.where}: ${clash}`);
    return !clash;
  });
  return { rules: [...policies, ...accepted], failures };
}
