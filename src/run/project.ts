import { BUILT_IN_RULES } from "../../rules/index.js";
import type { Config } from "../engine/config/config.js";
import { loadConfig } from "../engine/config/load.js";
import { configureRules, type RuleSettings } from "../engine/config/rule-settings.js";
import { Linter } from "../engine/linter.js";
import type { Rule } from "../engine/rule.js";
import { deploymentOf, inputsOf } from "./inputs.js";
import type { LintOptions } from "./options.js";

/** The config, and the rules as it and the flags set them. */
export interface Project {
  readonly options: LintOptions;
  readonly config: Config;
  readonly settings: RuleSettings<Rule>;
}

/** Throws a `RunError` for any mistake in the config or the flags. */
export async function openProject(options: LintOptions): Promise<Project> {
  const config = await loadConfig({ cwd: options.cwd, file: options.config });
  const flags = {
    preset: options.preset,
    levels: options.rules ?? [],
    only: options.only ?? [],
    noPlugins: options.plugins === false,
  };
  return { options, config, settings: await configureRules(config, BUILT_IN_RULES, flags) };
}

/** `folders` are the absolute folders that hold what is linted. */
export function linterFor({ options, config, settings }: Project, folders: readonly string[]): Linter {
  const inputs = inputsOf(options, config, folders);
  return new Linter(
    settings,
    inputs,
    config.environments.map((environment) => deploymentOf(environment, inputs)),
  );
}
