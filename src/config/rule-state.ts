import type { RuleInfo } from "../engine/rule-info.js";
import { RULE_LEVELS } from "./config.js";
import type { ConfigLayer, Preset, RuleBlock, RuleEntry, RuleLevel, RuleOptions } from "./config.js";

/** What one checked entry does to one rule. */
export interface Change {
  readonly entry: RuleEntry;
  readonly block: RuleBlock;
  /** Absent for a flag. */
  readonly layer: ConfigLayer | undefined;
  readonly level: RuleLevel;
  readonly options?: RuleOptions;
}

export interface RuleState {
  readonly level: RuleLevel;
  /** Only those that were given. */
  readonly options: RuleOptions;
}

/** The two `lint` rules say that something could not be checked, which no preset may turn into a pass. */
const ALSO_IN_VALID = ["driver/config-schema", "lint/limit", "lint/unverified"];

export function presetLevel(rule: RuleInfo, preset: Preset = "recommended"): RuleLevel {
  if (preset === "strict") return rule.strictLevel ?? rule.level;
  return preset === "recommended" || rule.category === "invalid" || ALSO_IN_VALID.includes(rule.id)
    ? rule.level
    : "off";
}

export function isWeaker(level: RuleLevel, than: RuleLevel): boolean {
  return RULE_LEVELS.indexOf(level) < RULE_LEVELS.indexOf(than);
}

export function lacksOptions(rule: RuleInfo, options: RuleOptions | undefined): boolean {
  return rule.needsOptions === true && Object.keys(options ?? {}).length === 0;
}

/** The last level wins, and options are merged one by one. */
export function applyChanges(rule: RuleInfo, preset: Preset | undefined, changes: readonly Change[]): RuleState {
  let options: RuleOptions = {};
  for (const change of changes) options = { ...options, ...change.options };
  const level = changes.at(-1)?.level ?? presetLevel(rule, preset);
  return { level: lacksOptions(rule, options) ? "off" : level, options };
}

export function withDefaults(rule: RuleInfo, given: RuleOptions): RuleOptions {
  if (!rule.options) return given;
  const defaults: Record<string, unknown> = {};
  for (const name of Object.keys(rule.options)) {
    const value = rule.options[name]?.default;
    if (value !== undefined) defaults[name] = value;
  }
  return { ...defaults, ...given };
}
