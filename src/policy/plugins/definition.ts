import { RULE_LEVELS } from "../../config/config.js";
import { validate } from "../../config/validate.js";
import { CATEGORIES, LEVELS } from "../../engine/rule-info.js";
import type { Rule } from "../../engine/rule.js";
import type { Schema } from "../../support/json-schema.js";
import { ABOUT_IDS, RULE_ID } from "../team-rule.js";

const TEXT = { type: "string" };
const EXAMPLE = { type: ["string", "object", "array"], items: { type: ["string", "object"] }, minItems: 1 };

export const DEFINITION_SCHEMA: Schema = {
  type: "object",
  required: ["id", "category", "level", "summary"],
  additionalProperties: false,
  properties: {
    id: TEXT,
    category: { enum: CATEGORIES },
    level: { enum: RULE_LEVELS },
    strictLevel: { enum: LEVELS },
    needsOptions: { type: "boolean" },
    summary: TEXT,
    explanation: TEXT,
    url: { type: "string", format: "link" },
    options: { type: "object", additionalProperties: { type: "object" } },
    examples: {
      type: "object",
      required: ["bad", "good"],
      additionalProperties: false,
      properties: { bad: EXAMPLE, good: EXAMPLE, options: { type: "object" } },
    },
    check: {},
    checkProject: {},
  },
};

/** What is wrong with something that a plugin gives as a rule. Types do not bind a plugin in plain JavaScript. */
export function definitionMistakes(definition: unknown): string[] {
  const { id, check, checkProject } = (definition ?? {}) as Partial<Rule>;
  const name = typeof id === "string" ? `rule \`${id}\`` : "rule";
  const problems = validate(DEFINITION_SCHEMA, definition, (text) =>
    text ? `\`${text}\` of the ${name}` : `The ${name}`,
  );
  if (problems.length > 0) return problems.map(({ message }) => message);
  if (check === undefined && checkProject === undefined) return [`The ${name} needs \`check\` or \`checkProject\`.`];
  for (const [key, value] of Object.entries({ check, checkProject }))
    if (value !== undefined && typeof value !== "function") return [`\`${key}\` of the ${name} must be a function.`];
  return RULE_ID.test(id as string) ? [] : [`The ${name} needs another id. ${ABOUT_IDS}`];
}
