import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Template, Text } from "../../../src/hcl/ast.js";
import { parseJson, parseJsonTemplate } from "../../../src/hcl/parser/json.js";
import { LimitError } from "../../../src/support/limits.js";
import { damaged } from "../../generators/hcl.js";
import { FUZZ } from "../../generators/settings.js";
import { expectNestedSpans, show, syntaxErrorOf } from "./trees.js";

describe("parseJson", () => {
  it("keeps repeated keys and takes a byte-order mark", () => {
    expect(show(parseJson('\uFEFF{"a": [-1, true, null], "a": "\\u00e9"}'))).toBe('{"a"=[-1 true null] "a"="é"}');
  });

  it.each([
    ['{"a": 1»,}', "comma after the last"],
    ['{"a": 1 »"b": 2}', "comma is missing"],
    ["{»a: 1}", "double quotes"],
    ["[1 »// c\n]", "comments"],
    ["{} »{}", "Nothing may follow"],
    ["»", "value is expected"],
  ])("refuses %j", (marked, words) => {
    const error = syntaxErrorOf(() => parseJson(marked.replace("»", "")));
    expect(error).toMatchObject({ start: marked.indexOf("»"), message: expect.stringContaining(words) });
  });

  it("stops at endless nesting", () => expect(() => parseJson("[".repeat(100_000))).toThrow(LimitError));

  it("agrees with JSON.parse on what is valid", () => {
    const isJson = (text: string) => {
      try {
        return JSON.parse(text) !== undefined;
      } catch {
        return false;
      }
    };
    const property = fc.property(fc.oneof(fc.json(), damaged(fc.json())), (text) => {
      const error = syntaxErrorOf(() => expectNestedSpans(parseJson(text), 0, text.length));
      fc.pre(!error?.message.includes("out of range"));
      expect(error === undefined).toBe(isJson(text));
    });
    fc.assert(property, FUZZ);
  });
});

describe("parseJsonTemplate", () => {
  const read = (source: string) => parseJsonTemplate(parseJson(source) as Text, source);

  it.each([
    [String.raw`"a\\n \"b\""`, String.raw`"a\\n \"b\""`],
    ['"$${a}"', '"${a}"'],
    ['"${var.a}"', "pass(var.a)"],
    ['"${f(\\"x\\")}\\n"', 'join(f("x") "\\n")'],
  ])("reads %s", (source, tree) => expect(show(read(source))).toBe(tree));

  it("points into the file, past escapes", () => {
    const source = ' "\\u00e9\\n$${x}${var.a}"';
    const { start, end } = (read(source) as Template).parts[1];
    expect(source.slice(start, end)).toBe("var.a");
  });

  it("places errors in the file", () => {
    const source = '"\\t${A:-b}"';
    expect(syntaxErrorOf(() => read(source))?.start).toBe(source.indexOf(":"));
  });
});
