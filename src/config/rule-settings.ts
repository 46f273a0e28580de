import { didYouMean } from "../support/suggest.js";
import { codeList } from "../support/words.js";
import type { ActiveRule, Lock, Rule } from "../engine/rule.js";
import type { Templated } from "../jobspec/inputs.js";
import { blockOfFlags, collectChanges } from "./changes.js";
import { isIgnoredBy, isPreset, PRESETS } from "./config.js";
import type { Config, ConfigLayer, Preset, RuleBlock, RuleLevel, RuleOptions } from "./config.js";
import { checkExceptions } from "./exceptions.js";
import { collectLocks, enforceLocks, grantorsOf, undecidedLevel } from "./locks.js";
import type { Locking } from "./locks.js";
import { Mistakes } from "./mistakes.js";
import { needsOptionsMessage, noSuchRule, rulesMatching, withUnverified } from "./rule-ids.js";
import { applyChanges, lacksOptions, presetLevel, withDefaults } from "./rule-state.js";
import type { Change, RuleState } from "./rule-state.js";

export interface RuleFlags {
  readonly preset?: string | undefined;
  /** Each is `ID=LEVEL`. */
  readonly levels: readonly string[];
  readonly only: readonly string[];
  /** The config's plugins were not loaded, so it may set rules that do not exist in this run. It may not lock them. */
  readonly noPlugins?: boolean;
}

export interface RuleSetting {
  readonly rule: Rule;
  readonly level: RuleLevel;
  /** With defaults filled in. */
  readonly options: RuleOptions;
  readonly lock?: Lock | undefined;
}

export interface FileSettings {
  readonly rules: readonly ActiveRule[];
  readonly templated?: Templated | undefined;
}

export interface RuleSettings {
  /** Every rule, as it is set where no override applies. */
  readonly all: readonly RuleSetting[];
  /** Files with the same settings get the same object. Without a path, no override applies. */
  forFile(absolutePath: string | undefined): FileSettings;
}

/** The parts of the config that match a file. */
interface Matches {
  readonly overrides: readonly RuleBlock[];
  readonly ignoredBy: readonly ConfigLayer[];
}

class LayeredSettings implements RuleSettings {
  private readonly cache = new Map<string, FileSettings>();
  private general: readonly RuleSetting[] | undefined;
  private readonly overrides: readonly RuleBlock[];
  /** The rules that `--only` leaves, if it is given. */
  private readonly chosen: ReadonlySet<Rule> | undefined;

  constructor(
    private readonly layers: readonly ConfigLayer[],
    private readonly rules: readonly Rule[],
    private readonly preset: Preset | undefined,
    private readonly only: readonly string[],
    private readonly changes: ReadonlyMap<Rule, readonly Change[]>,
    private readonly locks: ReadonlyMap<Rule, readonly Locking[]>,
  ) {
    this.overrides = layers.flatMap(({ blocks }) => blocks).filter(({ files }) => files);
    const named = only.flatMap((pattern) => rulesMatching(pattern, rules));
    this.chosen = only.length > 0 ? new Set(withUnverified(named, rules)) : undefined;
  }

  get all(): readonly RuleSetting[] {
    return (this.general ??= this.settingsIn({ overrides: [], ignoredBy: [] }));
  }

  forFile(path: string | undefined): FileSettings {
    const overrides = path === undefined ? [] : this.overrides.filter(({ files }) => files?.(path));
    const ignoredBy = path === undefined ? [] : this.layers.filter((layer) => isIgnoredBy([layer], path));
    let key = "";
    for (const block of overrides) key += `override ${this.overrides.indexOf(block)} `;
    for (const layer of ignoredBy) key += `ignore ${this.layers.indexOf(layer)} `;
    let settings = this.cache.get(key);
    if (!settings) {
      const all = key === "" ? this.all : this.settingsIn({ overrides, ignoredBy });
      settings = {
        rules: all.filter((setting): setting is RuleSetting & ActiveRule => setting.level !== "off"),
        templated: overrides.findLast(({ templated }) => templated)?.templated,
      };
      this.cache.set(key, settings);
    }
    return settings;
  }

  private settingsIn(matches: Matches): RuleSetting[] {
    return this.rules.map((rule) => this.settingOf(rule, matches));
  }

  private settingOf(rule: Rule, { overrides, ignoredBy }: Matches): RuleSetting {
    const changes = (this.changes.get(rule) ?? []).filter(({ block }) => !block.files || overrides.includes(block));
    const locks = (this.locks.get(rule) ?? []).filter(
      ({ layer }) => !ignoredBy.some((other) => layer.upstream.has(other)),
    );
    let state = this.unlockedState(rule, changes);
    if (locks.length > 0) state = enforceLocks(rule, locks, changes, state);
    const isLeftOut = ignoredBy.length > 0 || this.chosen?.has(rule) === false;
    const isAskedFor = changes.length + locks.length > 0 || this.preset === "strict" || this.only.includes(rule.id);
    return {
      rule,
      level: isLeftOut && locks.length === 0 ? "off" : state.level,
      options: withDefaults(rule, (!isAskedFor && rule.unaskedOptions) || state.options),
      lock: locks.length > 0 ? this.lockOf(state.level, locks, overrides) : undefined,
    };
  }

  private lockOf(level: RuleLevel, locks: readonly Locking[], overrides: readonly RuleBlock[]): Lock {
    const [named, ...others] = new Set(locks.map(({ layer }) => layer.baseline));
    const baseline = others.length === 0 ? named : undefined;
    const rule = this.rules.find(({ id }) => id === "lint/unverified");
    const changes = rule
      ? (this.changes.get(rule) ?? []).filter(({ block }) => !block.files || overrides.includes(block))
      : [];
    const undecided = undecidedLevel(level, locks, changes);
    const lock = { baseline, grantors: grantorsOf(locks) };
    return {
      ...lock,
      undecided: rule && undecided !== "off" ? { rule, level: undecided, options: {}, lock } : undefined,
    };
  }

  private unlockedState(rule: Rule, changes: readonly Change[]): RuleState {
    const state = applyChanges(rule, this.preset, changes);
    // `--only ID` would check nothing if the rule stayed off. An override that exempts some files still holds.
    const isAskedFor = state.level === "off" && this.only.includes(rule.id) && !changes.at(-1)?.block.files;
    if (!isAskedFor || lacksOptions(rule, state.options)) return state;
    const level = rule.level === "off" ? presetLevel(rule, "strict") : rule.level;
    return { level: level === "off" ? "warning" : level, options: state.options };
  }
}

/**
 * Works out the level and options of each rule from the preset, the config and the flags, or throws a `RunError`
 * that lists every mistake. `rules` includes those of policies and plugins.
 */
export async function configureRules(config: Config, rules: readonly Rule[], flags: RuleFlags): Promise<RuleSettings> {
  const mistakes = new Mistakes();
  const { layers } = config;
  let preset = layers.at(-1)?.preset;
  if (flags.preset !== undefined) {
    if (isPreset(flags.preset)) preset = flags.preset;
    else
      mistakes.add(
        `--preset ${flags.preset}`,
        `The presets are ${codeList(PRESETS, "and")}.`,
        didYouMean(flags.preset, PRESETS),
      );
  }

  const blocks = [
    ...layers.flatMap((layer) => layer.blocks.map((block) => ({ block, layer }))),
    { block: blockOfFlags(flags.levels, mistakes) },
  ];
  const lacksPlugins = flags.noPlugins === true && config.plugins.length > 0;
  const changes = await collectChanges(blocks, rules, mistakes, lacksPlugins);
  for (const pattern of flags.only) {
    const matched = rulesMatching(pattern, rules);
    const named = matched.find(({ id }) => id === pattern);
    if (matched.length === 0) mistakes.add(`--only ${pattern}`, noSuchRule(pattern, rules));
    if (named?.needsOptions && (changes.get(named) ?? []).every(({ options }) => lacksOptions(named, options))) {
      mistakes.add(`--only ${pattern}`, needsOptionsMessage(named));
    }
  }
  // Locks are judged on the settings, so a mistake in those would be reported twice.
  mistakes.throwIfAny();
  const locks = collectLocks(layers, rules, changes, mistakes);
  checkExceptions(layers, rules, locks, mistakes, lacksPlugins);
  mistakes.throwIfAny();
  return new LayeredSettings(layers, rules, preset, flags.only, changes, locks);
}
