import { expect, it } from "vitest";
import { referenceSyntaxErrors } from "../../../src/hcl/hcl2json.js";
import { syntaxCure } from "../../../src/hcl/parser/cures.js";
import { parseHcl } from "../../../src/hcl/parser/parse.js";
import { syntaxErrorOf } from "./trees.js";

/** The cures at the place that each of the two parsers reports. */
async function curesFor(lines: string) {
  const text = `task "t" {\n  ${lines}\n}\n`;
  const errors = [syntaxErrorOf(() => parseHcl(text))!, (await referenceSyntaxErrors(text))[0]];
  return errors.map(({ start }) => syntaxCure(text, start));
}

it.each([
  ['"a.b" = 1', "HCL1 allowed quoted keys"],
  ["a.b = 1", "dot or a slash"],
  ["2FA = 1", "start with a digit"],
  ["a = 1,", "no commas"],
  ["a = 1 b = 2", "its own line"],
  ["a { b { c = 1 } }", "at most one attribute"],
  ['port "a" = {}', "Remove the `=`"],
  ["a = .5", "zero before"],
  ["a = [{\n  options {\n}\n}]", "only HCL1 allowed a block"],
  ["a: 1", "not `name: value`"],
  ['a = "${LEVEL:-info}"', "`$${NAME:-default}`"],
  ["a = <<E\necho ${#list}\nE", "`$${NAME:-default}`"],
  ["a = <<E\ncurl -w %{http_code}\nE", "`%%{`"],
  ['a = "${{{ key "x" }}}"', "cannot nest"],
  ['a = "${var.x"', "Close the `${`"],
  ["cpu = ${var.cpu}", "`cpu = var.cpu`"],
  ["port = ${NOMAD_PORT_http}", "only inside quotes"],
  ["a = 'b'", "double quotes"],
  ["a = “b”", "typographic quote"],
  ["a =\u00a01", "no-break space"],
  ["a = 1;", "no semicolons"],
  ["<<<<<<< HEAD", "merge conflict"],
  ["a = <<'E'\nE", "Start a heredoc"],
  ["a = <<E\ntext\nEND", "End the heredoc"],
  ['a = "b', "Close the string"],
  [String.raw`a = "\d+"`, "for a backslash"],
  ['a = "{{ key "b" }}"', "quote inside a string"],
  ["a = redis:7", "in double quotes"],
  ["a = 30s", "in double quotes"],
  ['a = [\n"b"\n"c"\n]', "Put a comma"],
  ['a = ["b"\nc = 1', "Close the `[` or `(`"],
  ['b "${var.x}" {\n}', "label is plain text"],
  ["a = 1 +\n2", "wrap the value"],
  ["/* a", "`*/`"],
])("knows the cure for %j", async (lines, words) => {
  expect(await curesFor(lines)).toEqual([expect.stringContaining(words), expect.stringContaining(words)]);
});

it.each(["a = 1\n  a = 2", 'a = "${var.x y}"'])("does not guess at %j", async (lines) => {
  expect(await curesFor(lines)).toEqual([undefined, undefined]);
});
