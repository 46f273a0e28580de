import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { configSchema } from "../../src/config/schema.js";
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
