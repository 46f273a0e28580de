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
  readonly then?: unknown;
  readonly unique?: true;
  readonly message?: string;
  readonly help?: string;
  readonly examples?: { readonly [Expected in "pass" | "fail"]?: (Example | Example[])[] };
}

const TEXT = { type: "string", minLength: 1 };

const JOB = {
  type: ["string", "object"],
  additionalProperties: false,
  properties: { top: TEXT, job: TEXT, group: TEXT, task: TEXT, driver: TEXT, config: TEXT },
};

const EXAMPLES = { type: "array", items: { ...JOB, type: [...JOB.type, "array"], items: JOB, minItems: 1 } };

export const POLICY_SCHEMA: Schema = {
  type: "object",
  required: ["id"],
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
    unique: { const: true },
    message: TEXT,
    help: TEXT,
    examples: { type: "object", additionalProperties: false, properties: { pass: EXAMPLES, fail: EXAMPLES } },
  },
};
