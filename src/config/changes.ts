import { hasWildcard } from "../support/glob.js";
import type { RuleInfo } from "../engine/rule-info.js";
import { RULE_LEVELS } from "./config.js";
import type { ConfigLayer, RuleBlock, RuleEntry, RuleLevel, RuleOptions } from "./config.js";
import type { Mistakes } from "./mistakes.js";
import { needsOptionsMessage, noSuchRule, rulesMatching } from "./rule-ids.js";
import { lacksOptions } from "./rule-state.js";
import type { Change } from "./rule-state.js";
import { optionsSchema, settingSchema } from "./schema.js";

/** The `--rule` flags as a block of entries. */
export function blockOfFlags(flags: readonly string[], mistakes: Mistakes): RuleBlock {
  const entries: RuleEntry[] = [];
  for (const flag of flags) {
    const where = `--rule ${flag}`;
    const at = flag.indexOf("=");
    if (at > 0) entries.push({ id: flag.slice(0, at), setting: flag.slice(at + 1), where: () => where });
    else mistakes.add(where, "Write a rule and a level, such as `--rule docker/mutable-tag=off`.");
  }
  return { entries };
}

/** `rule` is absent for a glob. */
async function isSound(entry: RuleEntry, rule: RuleInfo | undefined, mistakes: Mistakes): Promise<boolean> {
  const { id, setting } = entry;
  if ((RULE_LEVELS as readonly unknown[]).includes(setting)) return true;
  if (Array.isArray(setting) && setting.length > 1 && !rule?.options) {
    const reason = rule ? `\`${id}\` has no options.` : "A glob cannot take options, since each rule has its own.";
    mistakes.add(entry.where([1]), reason, "Give only a level.");
    return false;
  }
  if (typeof setting !== "string" && !Array.isArray(setting)) {
    mistakes.add(
      entry.where([]),
      `\`${id}\` takes a level (\`off\`, \`note\`, \`warning\` or \`error\`) or \`[level, { options }]\`.`,
    );
    return false;
  }
  const { validate } = await import("./validate.js");
  const problems = validate(settingSchema(rule ? optionsSchema(rule) : {}), setting, (text, path) => {
    if (path.length > 1) return `The option \`${text.slice("[1].".length)}\` of \`${id}\``;
    if (text === "[1]") return `The options block of \`${id}\``;
    return `The ${text === "" && Array.isArray(setting) ? "setting" : "level"} of \`${id}\``;
  });
  for (const { path, part, message } of problems) mistakes.add(entry.where(path, part), message);
  return problems.length === 0;
}

/** Checks every entry, and lists for each rule what changes it, in order. */
export async function collectChanges<R extends RuleInfo>(
  blocks: readonly { block: RuleBlock; layer?: ConfigLayer }[],
  rules: readonly R[],
  mistakes: Mistakes,
  allowUnknown: boolean,
): Promise<Map<R, Change[]>> {
  const changes = new Map<R, Change[]>();
  const unsound = new Set<R>();
  for (const { block, layer } of blocks) {
    // Within a block, an id wins over a glob wherever it stands.
    const entries = block.entries.toSorted((a, b) => Number(hasWildcard(b.id)) - Number(hasWildcard(a.id)));
    for (const entry of entries) {
      const matched = rulesMatching(entry.id, rules);
      if (matched.length === 0) {
        if (!allowUnknown || !layer) mistakes.add(entry.where(), noSuchRule(entry.id, rules));
      } else if (await isSound(entry, hasWildcard(entry.id) ? undefined : matched[0], mistakes)) {
        const [level, options] = [entry.setting].flat() as [RuleLevel, RuleOptions?];
        for (const rule of matched)
          changes.set(rule, [...(changes.get(rule) ?? []), { entry, block, layer, level, options }]);
      } else {
        for (const rule of matched) unsound.add(rule);
      }
    }
  }
  for (const [rule, list] of changes) {
    if (unsound.has(rule) || !list.every(({ options }) => lacksOptions(rule, options))) continue;
    const switchedOn = list.find(({ entry, level }) => entry.id === rule.id && level !== "off");
    if (switchedOn) mistakes.add(switchedOn.entry.where(), needsOptionsMessage(rule));
  }
  return changes;
}
