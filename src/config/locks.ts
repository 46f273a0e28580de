import { isDeepStrictEqual } from "node:util";
import type { RuleInfo } from "../engine/rule-info.js";
import { fails, type ConfigLayer, type FailOn, type RuleLevel } from "./config.js";
import type { Mistakes } from "./mistakes.js";
import { noSuchRule, rulesMatching, withUnverified } from "./rule-ids.js";
import { applyChanges, isWeaker, lacksOptions, withDefaults } from "./rule-state.js";
import type { Change, RuleState } from "./rule-state.js";

/** A rule is locked as the locking file and those that it extends set it, whatever other files say. */
export interface Locking {
  readonly layer: ConfigLayer;
  readonly where: string;
}

function isUpstream(change: Change, lock: Locking): boolean {
  return change.layer !== undefined && lock.layer.upstream.has(change.layer);
}

function lockedState(rule: RuleInfo, lock: Locking, changes: readonly Change[]): RuleState {
  return applyChanges(
    rule,
    lock.layer.preset,
    changes.filter((change) => isUpstream(change, lock)),
  );
}

/** Whether the locking file runs the rule on any file. */
function isEverOn(rule: RuleInfo, lock: Locking, changes: readonly Change[]): boolean {
  return [undefined, ...changes.map(({ block }) => block)].some((override) => {
    const applying = changes.filter(({ block }) => !block.files || block === override);
    return lockedState(rule, lock, applying).level !== "off";
  });
}

function refuseWeakening(rule: RuleInfo, lock: Locking, changes: readonly Change[], mistakes: Mistakes): void {
  const locked = lockedState(
    rule,
    lock,
    changes.filter(({ block }) => !block.files),
  );
  const options = withDefaults(rule, locked.options);
  const prefix = `\`${rule.id}\` is locked at ${lock.where}, so`;
  for (const change of changes) {
    const { entry, level } = change;
    if (entry.id !== rule.id) continue;
    if (level === "off" || isWeaker(level, locked.level)) {
      const what = level === "off" ? "switched off" : `lowered from \`${locked.level}\` to \`${level}\``;
      if (!isUpstream(change, lock)) mistakes.add(entry.where([]), `${prefix} it cannot be ${what} here.`);
    }
    for (const [name, value] of Object.entries(change.options ?? {})) {
      if (isUpstream(change, lock) || isDeepStrictEqual(value, options[name])) continue;
      mistakes.add(entry.where([1, name], "key"), `${prefix} its option \`${name}\` cannot be changed here.`);
    }
  }
}

/** A later `failOn` must not let a finding pass that would fail under the locking file. */
function refuseLeniency(
  rule: RuleInfo,
  lock: Locking,
  changes: readonly Change[],
  failOn: ConfigLayer["failOn"],
  mistakes: Mistakes,
): void {
  const { level } = lockedState(
    rule,
    lock,
    changes.filter(({ block }) => !block.files),
  );
  if (failOn && fails(level, lock.layer.failOn?.value as FailOn | undefined) && !fails(level, failOn.value as FailOn))
    mistakes.add(
      failOn.where,
      `The rules that are locked at ${lock.where} must fail the run, so \`failOn\` cannot be \`${failOn.value}\`.`,
    );
}

/**
 * The level at which it is reported that a locked rule cannot judge a job: the rule's own, unless the locking files set
 * `lint/unverified` by name. `changes` are those of that rule.
 */
export function undecidedLevel(level: RuleLevel, locks: readonly Locking[], changes: readonly Change[]): RuleLevel {
  const levels = locks.map(
    (lock) =>
      changes.findLast((change) => isUpstream(change, lock) && change.entry.id === "lint/unverified")?.level ?? level,
  );
  return levels.reduce((strongest, each) => (isWeaker(strongest, each) ? each : strongest), "off");
}

/** Finds the locks on each rule, and refuses what later files and flags do to weaken them. */
export function collectLocks<R extends RuleInfo>(
  layers: readonly ConfigLayer[],
  rules: readonly R[],
  changes: ReadonlyMap<R, readonly Change[]>,
  mistakes: Mistakes,
): Map<R, Locking[]> {
  const locks = new Map<R, Locking[]>();
  for (const [index, layer] of layers.entries()) {
    // A file that merely comes earlier in the same `extends` is overruled, not at fault.
    const overruled = new Set<ConfigLayer | undefined>(
      layers.slice(0, index).filter((other) => !layer.upstream.has(other)),
    );
    for (const { value, where } of layer.locked) {
      const lock = { layer, where };
      const matched = rulesMatching(value, rules);
      if (matched.length === 0) mistakes.add(where, noSuchRule(value, rules));
      // A file past a limit is not checked, so hiding that finding would be a way around any lock.
      const implied = matched.length > 0 ? rulesMatching("lint/limit", rules) : [];
      for (const rule of new Set([...withUnverified(matched, rules), ...implied])) {
        const relevant = (changes.get(rule) ?? []).filter((change) => !overruled.has(change.layer));
        if (isEverOn(rule, lock, relevant)) {
          if (locks.get(rule)?.some((other) => other.layer === layer)) continue;
          locks.set(rule, [...(locks.get(rule) ?? []), lock]);
          refuseWeakening(rule, lock, relevant, mistakes);
          refuseLeniency(rule, lock, relevant, layers.at(-1)?.failOn, mistakes);
        } else if (rule.id === value) {
          const missing = lacksOptions(rule, lockedState(rule, lock, relevant).options) ? "options" : "a level";
          mistakes.add(
            where,
            `\`${rule.id}\` is off, so locking it enforces nothing. Give it ${missing} under \`rules\` in this file.`,
          );
        }
      }
    }
  }
  return locks;
}

/** The files that may grant an exception: those that every lock of a rule rests on. */
export function grantorsOf([first, ...others]: readonly Locking[]): ReadonlySet<ConfigLayer> {
  if (first && others.length === 0) return first.layer.upstream;
  return new Set(
    [...(first?.layer.upstream ?? [])].filter((each) => others.every(({ layer }) => layer.upstream.has(each))),
  );
}

/** The state of a locked rule: the options of its first lock, at the strongest level that any lock or `wanted` asks for. */
export function enforceLocks(
  rule: RuleInfo,
  locks: readonly Locking[],
  changes: readonly Change[],
  wanted: RuleState,
): RuleState {
  const states = locks.map((lock) => lockedState(rule, lock, changes));
  const { options } = states.find(({ level }) => level !== "off") ?? states[0] ?? wanted;
  let level = wanted.level;
  for (const state of states) if (isWeaker(level, state.level)) level = state.level;
  return { level: lacksOptions(rule, options) ? "off" : level, options };
}
