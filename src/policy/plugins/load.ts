import type { ConfigReference } from "../../config/config.js";
import type { Rule } from "../../engine/rule.js";
import type { Files } from "../../support/files.js";
import { causeOf } from "../../support/run-error.js";
import type { TeamRule, TestCase } from "../team-rule.js";
import { definitionMistakes } from "./definition.js";
import { guarded } from "./guard.js";
import { importPlugin } from "./import.js";
import { resolvePlugin } from "./resolve.js";

export interface LoadedPlugins {
  readonly rules: TeamRule[];
  readonly failures: string[];
}

interface Exports {
  readonly default?: unknown;
}

/** A plugin that cannot be loaded, or a rule that is malformed, is a failure that leaves the others running. */
export async function loadPlugins(files: Files, references: readonly ConfigReference[]): Promise<LoadedPlugins> {
  const loaded: LoadedPlugins = { rules: [], failures: [] };
  const seen = new Set<string>();
  for (const reference of references) {
    const { value, where } = reference;
    try {
      const file = await resolvePlugin(files, reference);
      if (seen.has(file)) continue;
      seen.add(file);
      for (const definition of definitionsIn((await importPlugin(files, file)) as Exports)) {
        const mistakes = definitionMistakes(definition);
        loaded.failures.push(...mistakes.map((mistake) => `${where}: The plugin ${value} is malformed. ${mistake}`));
        if (mistakes.length > 0) continue;
        const rule = guarded(definition as Rule, `the plugin ${value}`);
        loaded.rules.push({ rule, file, where, cases: casesOf(rule) });
      }
    } catch (error) {
      loaded.failures.push(`${where}: The plugin ${value} could not be loaded: ${causeOf(error).replace(/\.$/, "")}.`);
    }
  }
  return loaded;
}

function definitionsIn(module: Exports): unknown[] {
  // A module that was compiled to CommonJS has its default export one level down.
  const exported = (module.default as Exports | undefined)?.default ?? module.default ?? module;
  const named = Array.isArray(exported) || hasCheck(exported) ? [] : Object.values(exported).flat().filter(hasCheck);
  const definitions = named.length > 0 || exported === module ? [...new Set(named)] : [exported].flat();
  if (definitions.length === 0) throw new Error("its default export must be a rule or a list of rules");
  return definitions;
}

const hasCheck = (value: unknown): boolean => {
  const { check, checkProject } = (value ?? {}) as Partial<Rule>;
  return typeof (check ?? checkProject) === "function";
};

function casesOf({ examples }: Rule): TestCase[] {
  if (!examples) return [];
  const { good, bad, options } = examples;
  return [
    { expected: "pass", where: "examples.good", jobs: [good].flat().map((inline) => ({ inline })), options },
    { expected: "fail", where: "examples.bad", jobs: [bad].flat().map((inline) => ({ inline })), options },
  ];
}
