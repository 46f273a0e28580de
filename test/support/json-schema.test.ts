import { expect, it } from "vitest";
import { createAjv, explainErrors, pathText } from "../../src/support/json-schema.js";

const textOrList = { anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }] };

it.each([
  [{ maximum: 4 }, 5, ["x must be at most 4, but it is `5`."]],
  [{ const: "prod" }, "dev", ['x must be `prod`, but it is "dev".']],
  [{ minItems: 2 }, [1], ["x must have at least 2 items."]],
  [{ required: ["a", "b"] }, {}, ["x must have `a`.", "x must have `b`."]],
  [{ properties: { a: {} }, additionalProperties: false }, { other: 1 }, ["x has no key `other`. It takes `a`."]],
  [{ additionalProperties: { type: "string" } }, { "a/b": [] }, ["x.a/b must be text, but it is a list."]],
  [
    { propertyNames: { pattern: "^a" } },
    { b: 1 },
    ['x has the key `b`, which must be text that matches `^a`, but it is "b".'],
  ],
  [textOrList, {}, ["x must be text or a list, but it is a mapping."]],
  [textOrList, ["a", null], ["x[1] must be text, but it is empty."]],
  [{ anyOf: [{ required: ["a"] }, { required: ["b"] }] }, {}, ["x must fit one of the allowed forms."]],
  [{ contains: { const: 1 } }, [2, 3], ["x must hold an item of the required kind."]],
])("explains %j on %j", (schema, value, messages) => {
  const fits = createAjv({}).compile(schema);
  fits(value);
  expect(explainErrors(fits.errors!, (path) => pathText(["x", ...path]), {}).map(({ message }) => message)).toEqual(
    messages,
  );
});
