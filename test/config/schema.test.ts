import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fileSchema } from "../../src/config/file-schema.js";
import { FORMATS } from "../../src/config/formats.js";
import { plainlyFits } from "../../src/config/plainly-fits.js";
import { configSchema, optionsSchema, settingSchema } from "../../src/config/schema.js";
import { createAjv } from "../../src/support/json-schema.js";
import { FUZZ } from "../generators/settings.js";
import { RULES } from "./rules.js";

const CONFIG = {
  extends: ["recommended"],
  nomadVersion: "1.10",
  locked: ["policy/names"],
  rules: { "docker/*": "off", "docker/pull": ["error", { min: "10m" }], "acme/own": ["note", { any: 1 }] },
  overrides: [{ files: ["dev/**"], rules: { "docker/tag": "off" }, templated: "terraform" }],
  environments: { prod: { namespace: "prod", varFiles: ["prod.hcl"], vars: { count: 2 } } },
};

describe("the published schema", () => {
  const fits = new Ajv({ strict: false, validateFormats: false }).compile(configSchema(RULES));

  it("accepts a config", () => expect(fits(CONFIG)).toBe(true));

  it.each([{ rule: {} }, { rules: { "docker/tag": "loud" } }, { rules: { "docker/pull": ["error", { mni: "1m" }] } }])(
    "refuses %j",
    (config) => expect(fits(config)).toBe(false),
  );
});

describe("plainlyFits", () => {
  it("spares a correct config the validator", () => {
    expect(plainlyFits(fileSchema(), CONFIG)).toBe(true);
    expect(plainlyFits(settingSchema(optionsSchema(RULES[2]!)), CONFIG.rules["docker/pull"])).toBe(true);
  });

  it("accepts nothing that ajv refuses", () => {
    const key = fc.constantFrom("a", "b", "constructor");
    const small = fc.integer({ min: 0, max: 2 });
    const { value, schema } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(null, true, 0, 1, 1.5, Infinity, "", "1m", "😀"),
        fc.array(tie("value"), { maxLength: 3 }),
        fc.dictionary(key, tie("value"), { noNullPrototype: true }),
      ),
      inner: fc.oneof({ maxDepth: 2 }, fc.boolean(), tie("schema")),
      keyword: fc.oneof(
        fc.record({ type: fc.constantFrom("string", "integer", "number", "array", "object", "null", "boolean") }),
        ...["minimum", "maximum", "minLength", "minItems", "maxItems"].map((name) => fc.record({ [name]: small })),
        fc.constantFrom({ format: "duration" }, { enum: [1, "1m"] }, { required: ["a"] }, { additionalItems: false }),
        ...["items", "additionalProperties"].map((name) => fc.record({ [name]: tie("inner") })),
        ...["items", "anyOf", "allOf"].map((name) =>
          fc.record({ [name]: fc.array(tie("inner"), { minLength: 1, maxLength: 2 }) }),
        ),
        fc.record({ properties: fc.dictionary(key, tie("inner")) }),
      ),
      schema: fc.array(tie("keyword"), { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts)),
    }));
    const ajv = createAjv(FORMATS, { strictSchema: false });
    fc.assert(
      fc.property(schema, fc.array(value, { minLength: 10 }), (each, values) => {
        const fits = ajv.compile(each);
        expect(values.filter((item) => plainlyFits(each, item) && !fits(item))).toEqual([]);
      }),
      FUZZ,
    );
  });
});
