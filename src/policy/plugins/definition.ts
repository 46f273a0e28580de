import { RULE_LEVELS } from "../../config/config.js";
import { validate } from "../../config/validate.js";
import { CATEGORIES, LEVELS } from "../../findings/finding.js";
import type { Rule } from "../../engine/rule.js";
import { ABOUT_IDS, RULE_ID } from "../team-rule.js";

const TEXT = { type: "string" };
const EXAMPLE = { type: ["string", "object"] };

const DEFINITION = {
  type: "object",
  required: ["id", "category", "level", "summary", "check"],
  additionalProperties: false,
  properties: {
    id: TEXT,
    category: { enum: CATEGORIES },
    level: { enum: RULE_LEVELS },
    strictLevel: { enum: LEVELS },
    needsOptions: { type: "boolean" },
    summary: TEXT,
    explanation: TEXT,
    options: { type: "object", additionalProperties: { type: "object" } },
    examples: {
      type: "object",
      required: ["bad", "good"],
      additionalProperties: false,
      properties: { bad: EXAMPLE, good: EXAMPLE, options: { type: "object" } },
    },
    check: {},
  },
};

/** What is wrong with something that a plugin gives as a rule. Types do not bind a plugin in plain JavaScript. */
export async function definitionMistakes(definition: unknown): Promise<string[]> {
  const { id, check } = (definition ?? {}) as Partial<Rule>;
  const name = typeof id === "string" ? `rule \`${id}\`` : "rule";
  const problems = await validate(DEFINITION, definition, (text) =>
    text ? `\`${text}\` of the ${name}` : `The ${name}`,
  );
  if (problems.length > 0) return problems.map(({ message }) => message);
  if (typeof check !== "function") return [`\`check\` of the ${name} must be a function.`];
  return RULE_ID.test(id as string) ? [] : [`The ${name} needs another id. ${ABOUT_IDS}`];
}
