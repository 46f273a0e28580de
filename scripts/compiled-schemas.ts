// Compiles the fixed schemas with ajv, so that a run loads ajv only for the options of a plugin.
import { _ } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import type { Plugin } from "rolldown";
import { BUILT_IN_RULES } from "../rules/index.js";
import { fileSchema } from "../src/config/file-schema.js";
import { FORMATS } from "../src/config/formats.js";
import { optionsSchema, settingSchema } from "../src/config/schema.js";
import { CONSTRAINT_SCHEMAS, ONE_LEVEL } from "../src/policy/assert/keywords.js";
import { DEFINITION_SCHEMA } from "../src/policy/plugins/definition.js";
import { POLICY_SCHEMA } from "../src/policy/yaml/file-schema.js";
import { OPTIONS_SCHEMA } from "../src/run/check-options.js";
import { createAjv, keyOfSchema, type Schema } from "../src/support/json-schema.js";

const SCHEMAS: readonly Schema[] = [
  fileSchema(),
  settingSchema({}),
  ...BUILT_IN_RULES.map((rule) => settingSchema(optionsSchema(rule))),
  POLICY_SCHEMA,
  ONE_LEVEL,
  ...CONSTRAINT_SCHEMAS.values(),
  DEFINITION_SCHEMA,
  OPTIONS_SCHEMA,
];

/** Ajv writes a CommonJS module, which is wrapped in a function so that only the schemas in use are set up. */
function factoryOf(schema: Schema): string {
  const ajv = createAjv(FORMATS, { source: true, optimize: true, formats: _`formats` });
  const code = standalone.default(ajv, ajv.compile(schema)).replace('"use strict";', "");
  const body = code.replace(/require\("ajv\/dist\/runtime\/(equal|ucs2length)"\)\.default/g, "($1.default ?? $1)");
  return `(formats) => { const module = { exports: {} }; ${body}; return module.exports; }`;
}

export const compiledSchemas: Plugin = {
  name: "compiled-schemas",
  load(id) {
    if (!/support[\\/]compiled-schemas\.ts$/.test(id)) return undefined;
    const byKey = new Map(SCHEMAS.map((schema) => [keyOfSchema(schema), schema]));
    return [
      'import equal from "ajv/dist/runtime/equal.js";',
      'import ucs2length from "ajv/dist/runtime/ucs2length.js";',
      "export const COMPILED_SCHEMAS = {",
      ...Array.from(byKey, ([key, schema]) => `"${key}": ${factoryOf(schema)},`),
      "};",
    ].join("\n");
  },
};
