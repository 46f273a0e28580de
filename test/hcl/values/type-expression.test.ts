import { describe, expect, it } from "vitest";
import { parseExpression } from "../../../src/hcl/parser/parse.js";
import { typeFromExpression } from "../../../src/hcl/values/types.js";
import { listType, objectType } from "./samples.js";

describe("typeFromExpression", () => {
  it.each([
    ["bool", "bool"],
    ["list(object({ port = number }))", listType(objectType({ port: "number" }))],
    ["tuple([string])", { kind: "tuple", elements: ["string"] }],
  ])("reads %s", (source, type) => expect(typeFromExpression(parseExpression(source))).toEqual(type));

  it.each([
    ["map(any)", "does not accept `any`"],
    ["object({ a = optional(string) })", "does not accept `optional()`"],
    ["list", "as in `list(string)`"],
    ['"string"', "without quotes"],
    ["strng", "Did you mean `string`?"],
    ["number(1)", "takes no arguments"],
    ["set(string, string)", "takes one argument"],
    ['object({ "a" = string })', "plain names"],
  ])("refuses %s", (source, message) => expect(() => typeFromExpression(parseExpression(source))).toThrow(message));

  it("allows `any` on request", () =>
    expect(typeFromExpression(parseExpression("list(any)"), true)).toEqual(listType("any")));
});
