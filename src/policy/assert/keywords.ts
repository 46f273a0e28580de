import type { Schema } from "../../support/json-schema.js";
import { FORMATS } from "./formats.js";

interface Keyword {
  /** What its argument must be. */
  readonly takes: Schema;
  /** The only JSON type on which it has an effect. */
  readonly on?: "string" | "number" | "array" | "object";
  /** It looks at the value alone, so ajv decides it. */
  readonly isConstraint?: true;
}

const TYPES = { enum: ["string", "number", "integer", "boolean", "array", "object", "null"] };
const COUNT = { type: "integer", minimum: 0 };
const TEXT = { type: "string" };
const MAPPING = { type: "object" };
const SCHEMA = { type: ["object", "boolean"] };
const SCHEMAS = { type: "array", minItems: 1 };
const LIMIT: Keyword = { takes: { type: "number" }, on: "number", isConstraint: true };

/** The keywords of JSON Schema that a policy may use. */
export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map<string, Keyword>([
  ["type", { takes: { items: TYPES, if: { type: "array" }, else: TYPES }, isConstraint: true }],
  ["const", { takes: {}, isConstraint: true }],
  ["enum", { takes: { type: "array", minItems: 1 }, isConstraint: true }],
  ["minimum", LIMIT],
  ["maximum", LIMIT],
  ["exclusiveMinimum", LIMIT],
  ["exclusiveMaximum", LIMIT],
  ["multipleOf", { ...LIMIT, takes: { type: "number", exclusiveMinimum: 0 } }],
  ["minLength", { takes: COUNT, on: "string", isConstraint: true }],
  ["maxLength", { takes: COUNT, on: "string", isConstraint: true }],
  ["pattern", { takes: TEXT, on: "string", isConstraint: true }],
  ["format", { takes: { enum: Object.keys(FORMATS) }, on: "string", isConstraint: true }],
  ["minItems", { takes: COUNT, on: "array", isConstraint: true }],
  ["maxItems", { takes: COUNT, on: "array", isConstraint: true }],
  ["uniqueItems", { takes: { type: "boolean" }, on: "array", isConstraint: true }],
  ["items", { takes: SCHEMA, on: "array" }],
  ["contains", { takes: SCHEMA, on: "array" }],
  ["minProperties", { takes: COUNT, on: "object", isConstraint: true }],
  ["maxProperties", { takes: COUNT, on: "object", isConstraint: true }],
  ["required", { takes: { type: "array", items: TEXT }, on: "object" }],
  ["properties", { takes: MAPPING, on: "object" }],
  ["patternProperties", { takes: MAPPING, on: "object" }],
  ["additionalProperties", { takes: SCHEMA, on: "object" }],
  ["propertyNames", { takes: SCHEMA, on: "object" }],
  ["dependencies", { takes: MAPPING, on: "object" }],
  ["dependentRequired", { takes: MAPPING, on: "object" }],
  ["dependentSchemas", { takes: MAPPING, on: "object" }],
  ["allOf", { takes: SCHEMAS }],
  ["anyOf", { takes: SCHEMAS }],
  ["oneOf", { takes: SCHEMAS }],
  ["not", { takes: SCHEMA }],
  ["if", { takes: SCHEMA }],
  ["then", { takes: SCHEMA }],
  ["else", { takes: SCHEMA }],
  ["$ref", { takes: TEXT }],
  ["$defs", { takes: MAPPING }],
  ["definitions", { takes: MAPPING }],
  ["title", { takes: TEXT }],
  ["description", { takes: TEXT }],
  ["default", { takes: {} }],
  ["examples", { takes: { type: "array" } }],
  ["$schema", { takes: TEXT }],
  ["$comment", { takes: TEXT }],
]);

/** One level of a schema. Those inside it are checked when they are reached. */
export const ONE_LEVEL: Schema = {
  ...SCHEMA,
  properties: Object.fromEntries(Array.from(KEYWORDS, ([name, { takes }]) => [name, takes])),
};

const ARGUMENT = { $data: "1/argument" };

/**
 * Tests `value` against one keyword, whose `argument` stands beside it, so that no policy needs a schema of its own.
 * Ajv takes no argument for `type` that way, so each type has an entry, such as `type string`.
 */
export const CONSTRAINT_SCHEMAS: ReadonlyMap<string, Schema> = new Map([
  ...[...KEYWORDS]
    .filter(([name, { isConstraint }]) => isConstraint && !["type", "pattern", "format"].includes(name))
    .map(([name]): [string, Schema] => [name, { properties: { value: { [name]: ARGUMENT } } }]),
  ...TYPES.enum.map((type): [string, Schema] => [`type ${type}`, { type }]),
]);
