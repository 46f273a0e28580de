import type { Schema } from "../support/json-schema.js";
import type { RuleInfo } from "../engine/rule-info.js";
import { RULE_LEVELS } from "./config.js";
import { fileSchema } from "./file-schema.js";

export function optionsSchema(rule: RuleInfo): Schema {
  return { type: "object", properties: rule.options ?? {}, additionalProperties: false };
}

/** A level, or `[level, options]`. */
export function settingSchema(options: Schema, level: Schema = { enum: RULE_LEVELS }): Schema {
  return {
    anyOf: [
      { type: "string", allOf: [level] },
      { type: "array", items: [level, options], minItems: 1, additionalItems: false },
    ],
  };
}

/** The JSON Schema that is published for editors. */
export function configSchema(rules: readonly RuleInfo[]): Schema {
  const level = { $ref: "#/definitions/level" };
  const described = rules.map((rule) => [
    rule.id,
    { description: rule.summary, ...settingSchema(optionsSchema(rule), level) },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "nomad-lint config",
    ...fileSchema(
      { $ref: "#/definitions/rules" },
      { type: "string", minLength: 1, examples: rules.map(({ id }) => id) },
    ),
    definitions: {
      level: { enum: RULE_LEVELS },
      rules: {
        description: "A level or [level, options] for each rule id or glob.",
        type: ["object", "null"],
        properties: Object.fromEntries(described),
        // Globs, and the rules of policies and plugins.
        additionalProperties: settingSchema({ type: "object" }, level),
      },
    },
  };
}
