import { BUILT_IN_RULES } from "../../rules/index.js";
import { FAIL_ON, fails, type Config } from "../config/config.js";
import { loadConfig } from "../config/load.js";
import { configsAbove } from "../config/locate.js";
import { configureRules, type RuleSetting, type RuleSettings } from "../config/rule-settings.js";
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
  /** Where the settings were read, if not from the working tree, as with `--config-from`. */
  readonly trusted?: Files | undefined;
  /** The absolute paths of the baselines that locking configs name. */
  readonly lockBaselines?: readonly string[];
}

/** Throws a `RunError` for any mistake in the config or the flags. */
export async function loadSetup(options: LintOptions, files: Files = DISK): Promise<Setup> {
  const { cwd } = options;
  let setup = await setupOf(await loadConfig(files, { cwd, file: options.config }), options, files);
  // A config of a folder's own must not switch off what one further up locks.
  for (const file of options.config === undefined ? configsAbove(files, setup.config.files[0], cwd) : []) {
    const outer = setup.config.files.includes(file) ? undefined : await loadConfig(files, { cwd, file });
    if (outer && hasLocks(outer))
      setup = underLocks(setup, await setupOf(outer, { cwd, plugins: options.plugins }, files));
  }
  return setup;
}

export const hasLocks = ({ layers }: Config): boolean => layers.some(({ locked }) => locked.length > 0);

/** The inner setup, with the rules that the outer one locks in the place of its own. */
function underLocks(inner: Setup, outer: Setup): Setup {
  const merge = <Setting extends RuleSetting>(own: readonly Setting[], above: readonly Setting[]): Setting[] => {
    const locked = above.filter(({ lock }) => lock);
    return [...own.filter(({ rule }) => !locked.some((each) => each.rule.id === rule.id)), ...locked];
  };
  const { config, settings } = inner;
  const isWeaker = FAIL_ON.some(
    (level) => level !== "never" && fails(level, outer.config.failOn) && !fails(level, config.failOn),
  );
  return {
    options: inner.options,
    config: {
      ...config,
      failOn: isWeaker ? outer.config.failOn : config.failOn,
      project: [...outer.config.project, ...config.project],
      layers: [...outer.config.layers, ...config.layers],
      isIgnored: (path) => config.isIgnored(path) && outer.config.isIgnored(path),
    },
    settings: {
      all: merge(settings.all, outer.settings.all),
      forFile: (path) => ({
        ...settings.forFile(path),
        rules: merge(settings.forFile(path).rules, outer.settings.forFile(path).rules),
      }),
    },
    failures: [...inner.failures, ...outer.failures],
    lockBaselines: [...(inner.lockBaselines ?? []), ...(outer.lockBaselines ?? [])],
  };
}

async function setupOf(config: Config, options: LintOptions, files: Files): Promise<Setup> {
  const { rules, failures } = await teamRules(files, config, options);
  const flags = {
    preset: options.preset,
    levels: options.rules ?? [],
    only: options.only ?? [],
    noPlugins: options.plugins === false || failures.length > 0,
  };
  try {
    const settings = await configureRules(config, [...BUILT_IN_RULES, ...rules.map(({ rule }) => rule)], flags);
    const lockBaselines = config.layers.flatMap(({ locked, baseline }) => (locked.length > 0 && baseline) || []);
    return { options, config, settings, failures, lockBaselines };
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
