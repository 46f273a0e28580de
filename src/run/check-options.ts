import { TEMPLATING_TOOLS } from "../jobspec/inputs.js";
import { validate } from "../config/validate.js";
import type { Schema } from "../support/json-schema.js";
import type { TextOptions } from "./library.js";

const TEXT = { type: "string" };
const TEXTS = { type: "array", items: TEXT };
const SWITCH = { type: "boolean" };

export const OPTIONS_SCHEMA: Schema = {
  type: "object",
  additionalProperties: false,
  properties: {
    cwd: TEXT,
    filename: TEXT,
    config: TEXT,
    preset: TEXT,
    rules: TEXTS,
    only: TEXTS,
    vars: { type: "object", additionalProperties: TEXT },
    varFiles: TEXTS,
    env: { type: "object" },
    environment: TEXT,
    namespace: TEXT,
    nomadVersion: TEXT,
    strictInput: SWITCH,
    templated: { enum: TEMPLATING_TOOLS },
    plugins: SWITCH,
  } satisfies Record<keyof TextOptions, Schema>,
};

/** Types do not bind a caller in plain JavaScript, and a misspelt option would be passed over. */
export function checkOptions(options: TextOptions): void {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const problems = validate(OPTIONS_SCHEMA, given, (text) => (text ? `The option \`${text}\`` : "The options object"));
  if (problems.length > 0) throw new TypeError(problems.map(({ message }) => message).join("\n"));
}
