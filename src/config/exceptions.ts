import type { RuleInfo } from "../engine/rule-info.js";
import type { ConfigLayer } from "./config.js";
import { grantorsOf, type Locking } from "./locks.js";
import type { Mistakes } from "./mistakes.js";
import { noSuchRule, rulesMatching } from "./rule-ids.js";

/** Refuses an exception that has no scope, names no rule, or lifts a lock that is not its file's to lift. */
export function checkExceptions<R extends RuleInfo>(
  layers: readonly ConfigLayer[],
  rules: readonly R[],
  locks: ReadonlyMap<R, readonly Locking[]>,
  mistakes: Mistakes,
  lacksPlugins: boolean,
): void {
  for (const layer of layers) {
    for (const { rule, files, job } of layer.exceptions) {
      const { value, where } = rule;
      const matched = rulesMatching(value, rules);
      const held = matched.flatMap((each) => (each.id === value && locks.get(each)) || []);
      const foreign = held.find((lock) => !grantorsOf([lock]).has(layer));
      if (!files && job === undefined)
        mistakes.add(where, "An exception needs `files`, `job` or both. To switch a rule off, set it under `rules`.");
      if (matched.length === 0 && !lacksPlugins) mistakes.add(where, noSuchRule(value, rules));
      if (foreign)
        mistakes.add(
          where,
          `\`${value}\` is locked at ${foreign.where}, so only that config can grant an exception from it.`,
        );
    }
  }
}
