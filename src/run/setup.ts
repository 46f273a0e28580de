import { BUILT_IN_RULES } from "../../rules/index.js";
import type { Config } from "../config/config.js";
import { loadConfig } from "../config/load.js";
import { configureRules, type RuleSettings } from "../config/rule-settings.js";
import type { TeamRules } from "../policy/load.js";
import { DISK, type Files } from "../support/files.js";
import { RunError } from "../support/run-error.js";
import type { LintOptions } from "./options.js";

/** The config, and the rules as it and the flags set them. */
export interface Setup {
  readonly options: LintOptions;
  readonly config: Config;
  readonly settings: RuleSettings;
  /** Plugins that could not be loaded. They fail the run, but the other rules still check the files. */
  readonly failures: readonly string[];
}

/** Throws a `RunError` for any mistake in the config or the flags. */
export async function loadSetup(options: LintOptions, files: Files = DISK): Promise<Setup> {
  const config = await loadConfig(files, { cwd: options.cwd, file: options.config });
  const { rules, failures } = await teamRules(files, config, options);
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

async function teamRules(files: Files, config: Config, { cwd, plugins }: LintOptions): Promise<TeamRules> {
  if (config.policies.length + config.plugins.length === 0) return { rules: [], failures: [] };
  const { loadTeamRules } = await import("../policy/load.js");
  return loadTeamRules(config, { files, cwd, allowCode: plugins !== false, builtIn: BUILT_IN_RULES });
}
