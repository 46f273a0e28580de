import { expect, it } from "vitest";
import type { Text } from "../../../src/hcl/ast.js";
import { parseJson } from "../../../src/hcl/parser/json.js";
import { parseExpression } from "../../../src/hcl/parser/parse.js";
import { sourceOffset } from "../../../src/hcl/parser/text-offset.js";

it.each([
  ["plain text", "<<E\n  a ${b} c\r\n  X\nE\n"],
  ["escapes", String.raw`"\n\u00e9\U0001F600\\X"`],
  ["escaped markers", '"$${a}%%{b}$$${c}X"'],
  ["composed letters", '"e\u0301 é 😀 X"'],
  ["a surrogate pair", '"😀$${X"'],
  ["a heredoc's backslashes", "<<E\n\\n\\u0041X\nE\n"],
  ["indentation, blank lines and CRLF", "<<-E\r\n    a\r\n\r\n      \r\n      X\r\n  E\r\n"],
  ["an interpolation", "<<-E\n  ${a} b\n  X\nE\n"],
  ["a strip marker", '"${a ~} \\n X"'],
])("finds a character after %s", (_, source) => {
  const node = parseExpression(source);
  const text = (node.kind === "template" ? node.parts.at(-1) : node) as Text;
  expect(sourceOffset(text, text.value.indexOf("X"), source)).toBe(source.indexOf("X"));
});

it("finds a character in a JSON string", () => {
  const source = '"\\ud83d\\ude00\\/$${a}X"';
  const text = parseJson(source) as Text;
  expect(sourceOffset(text, text.value.indexOf("X"), source)).toBe(source.indexOf("X"));
});
