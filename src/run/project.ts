import { BUILT_IN_RULES } from "../../rules/index.js";
import type { Config } from "../config/config.js";
import { loadConfig } from "../config/load.js";
import { configureRules, type RuleSettings } from "../config/rule-settings.js";
import { Linter } from "../engine/linter.js";
import type { Rule } from "../engine/rule.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import type { TeamRules } from "../policy/load.js";
import { RunError } from "../support/run-error.js";
import { deploymentOf, inputsOf } from "./inputs.js";
import type { LintOptions } from "./options.js";

/** The config, and the rules as it and the flags set them. */
export interface Project {
  readonly options: LintOptions;
  readonly config: Config;
  readonly settings: RuleSettings<Rule>;
  /** Plugins that could not be loaded. They fail the run, but the other rules still check the files. */
  readonly failures: readonly string[];
}

/** Throws a `RunError` for any mistake in the config or the flags. */
export async function openProject(options: LintOptions): Promise<Project> {
  const config = await loadConfig({ cwd: options.cwd, file: options.config });
  const { rules, failures } = await teamRules(config, options);
  const flags = {
    preset: options.preset,
    levels: options.rules ?? [],
    only: options.only ?? [],
    noPlugins: options.plugins === false || failures.length > 0,
  };
  try {
    const settings = await configureRules(config, [...BUILT_IN_RULES, ...rules.map(({ rule }) => rule)], flags);
    return { options, config, settings, failures };
  } catch (error) {
    // A rule that is locked or asked for may be missing only because its plugin failed.
    throw error instanceof RunError ? new RunError([...failures, error.message].join("\n")) : error;
  }
}

async function teamRules(config: Config, { cwd, plugins }: LintOptions): Promise<TeamRules> {
  if (config.policies.length + config.plugins.length === 0) return { rules: [], failures: [] };
  const { loadTeamRules } = await import("../policy/load.js");
  return loadTeamRules(config, { cwd, allowCode: plugins !== false, builtIn: BUILT_IN_RULES });
}

/** `folders` are the absolute folders that hold what is linted. */
export function linterFor(
  { options, config, settings }: Omit<Project, "failures">,
  folders: readonly string[],
  reading: Pick<ReadInputs, "uniformBlocks"> = {},
): Linter {
  const inputs = { ...inputsOf(options, config, folders), ...reading };
  const deployments = config.environments.map((environment) => deploymentOf(environment, inputs));
  return new Linter(settings, inputs, deployments);
}
