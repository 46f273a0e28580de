import { RULE_LEVELS, type RuleLevel } from "../../config/config.js";
import type { Example } from "../../engine/example.js";
import type { Schema } from "../../support/json-schema.js";
import type { PolicyInput } from "../shape.js";

/** A policy that fits `POLICY_SCHEMA`. */
export interface PolicyData {
  readonly id: string;
  readonly description?: string;
  readonly url?: string;
  readonly level?: RuleLevel;
  readonly input?: PolicyInput;
  readonly when?: unknown;
  readonly given?: string | string[] | null;
  readonly then: unknown;
  readonly message?: string;
  readonly help?: string;
  readonly examples?: { readonly pass?: Example[]; readonly fail?: Example[] };
}

const TEXT = { type: "string", minLength: 1 };

const EXAMPLES = {
  type: "array",
  items: {
    type: ["string", "object"],
    additionalProperties: false,
    properties: { top: TEXT, job: TEXT, group: TEXT, task: TEXT, driver: TEXT, config: TEXT },
  },
};

export const POLICY_SCHEMA: Schema = {
  type: "object",
  required: ["id", "then"],
  additionalProperties: false,
  properties: {
    id: TEXT,
    description: TEXT,
    url: { type: "string", format: "link" },
    level: { enum: RULE_LEVELS },
    input: { enum: ["model", "source"] },
    when: { type: "object" },
    given: { type: ["string", "array", "null"], items: TEXT, minItems: 1 },
    // oxlint-disable-next-line unicorn/no-thenable -- the key is part of the file format
    then: { anyOf: [{ type: "object", minProperties: 1 }, { const: false }] },
    message: TEXT,
    help: TEXT,
    examples: { type: "object", additionalProperties: false, properties: { pass: EXAMPLES, fail: EXAMPLES } },
  },
};
