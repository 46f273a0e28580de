import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Body } from "../../../src/hcl/ast.js";
import { parseTemplated } from "../../../src/sources/holes/parse-templated.js";
import type { TemplatingTool } from "../../../src/sources/holes/tool.js";
import { FUZZ } from "../../generators/settings.js";
import { templatedFile } from "../../generators/templated.js";
import { expectNestedSpans, show } from "../../hcl/parser/trees.js";

/** A body on one line: `?` marks what is uncertain or unknown, and `…` an open body. */
function outline({ attributes, blocks, open }: Body): string {
  const mark = (isUnsure?: boolean) => (isUnsure ? "?" : "");
  return [
    ...attributes.map(({ name, uncertain, value }) => `${name}${mark(uncertain)}=${show(value)}`),
    ...blocks.map(({ type, uncertain, labels, body }) => {
      const header = [type + mark(uncertain), ...labels.map(({ value, unknown }) => value + mark(unknown))];
      return `${header.join(" ")} {${outline(body)}}`;
    }),
    ...(open ? ["…"] : []),
  ].join(" ");
}

const read = (text: string, tool: TemplatingTool) => outline(parseTemplated(text, tool)!.body);

describe("Levant and nomad-pack", () => {
  it.each([
    ["a = [[ .x ]]", "a=<[[ .x ]]>"],
    ['a = "app:[[ env "]]" ]]\\n"', 'a=join("app:" <[[ env "]]" ]]> "\\n")'],
    ['a = "${NOMAD_PORT_[[ .x ]]}/${b}"', 'a=join(<NOMAD_PORT_[[ .x ]]> "/" b)'],
    ['a = "x[[ if .x ]]${b}[[ end ]]y"', 'a=join("x" <[[ if .x ]]${b}[[ end ]]> "y")'],
    ["a = [[ if .x ]]1[[ else ]]2[[ end ]]", "a=<[[ if .x ]]1[[ else ]]2[[ end ]]>"],
    ['a = ["b", [[ range .x ]]"c",[[ end ]] "d"]', 'a=["b" <[[ range .x ]]"c",[[ end ]]> "d"]'],
    ["a = {\nb = 1\n[[ .x ]]\n}", 'a={"b"=1 <[[ .x ]]>=<[[ .x ]]>}'],
    ["a = <<-E\n  b\n  [[ .x ]]E\n", 'a=join("b\\n" <[[ .x ]]>)'],
    ['job [[ .x ]] "b-[[ .y ]]" "c" {}', "job [[ .x ]]? b-[[ .y ]]? c {}"],
    ['a {\n[[ template "b" . ]]\n}', "a {…}"],
    ["env {\n[[ range .x ]][[ .k ]] = 1\n[[ end ]]\n}", "env {…}"],
    ["[[ if .x ]]\na = 1\nb {\nc = 1\n}\n[[ else ]]\na = 2\n[[ end ]]\nd = 1", "a?=1 d=1 b? {c=1}"],
    ["a =\n  [[- .x ]]", "a=<[[- .x ]]>"],
    ["a { [[ if .x ]]b = 1[[ end ]] }", "a {b?=1}"],
    ['[[ $x := 1 ]][[/* " */]][[ define "d" ]]}[[ end ]]\na = 1', "a=1"],
    ['[[ if .x ]]\njob "a" {\n[[ else ]]\njob "b" {\n[[ end ]]\nc = 1\n}', "job? a {c=1 …}"],
  ])("reads %j", (text, expected) => expect(read(text, "levant")).toBe(expected));
});

describe("Terraform", () => {
  it.each([
    ['a = ${f("}")}', 'a=<${f("}")}>'],
    ['a = "${x}/$${NOMAD_X}"', 'a=join(<${x}> "/" NOMAD_X)'],
    ['a = "$${var.x}"', "a=pass(var.x)"],
    ['a = "$$${x}"', 'a=join("${x}")'],
    ['env {\n%{ for k, v in x ~}\n${k} = "${v}"\n%{ endfor ~}\n}', "env {…}"],
    ["%{ if x }\na = 1\n%{ endif }", "a?=1"],
  ])("reads %j", (text, expected) => expect(read(text, "terraform")).toBe(expected));
});

describe("Jinja", () => {
  it.each([
    ["{% set x = 1 %}{# ' #}\na = {{ x | f('}}') }}", "a=<{{ x | f('}}') }}>"],
    ['a = "{% raw %}{{ b }}{% endraw %}{{ x }}"', 'a=join("{{ b }}" <{{ x }}>)'],
    ["{% if x %}\na = 1\n{% elif y %}\na = 2\n{% endif %}\n{% include 'b' %}", "a?=1 …"],
    ["{% macro m() %}}{% endmacro %}\na = 1", "a=1"],
    ['a = "${x} {{ key \\"b\\" }}"', 'a=join(<${x}> " {{ key \\"b\\" }}")'],
    ["#jinja2:variable_start_string:'<%',variable_end_string:'%>'\na = <% x %>", "a=<<% x %>>"],
  ])("reads %j", (text, expected) => expect(read(text, "jinja")).toBe(expected));
});

it("keeps comments as they were written", () => {
  expect(parseTemplated("# a [[ .x ]]\n", "levant")?.comments).toEqual([{ start: 0, end: 12, text: " a [[ .x ]]" }]);
});

it.each(["a = [[ .x", 'a = [[ .x ]]\n"b" = 1', "a = [[ .x ]]\na = 1", "[[ if .x ]]\na = 'b'\n[[ end ]]"])(
  "does not pass over the mistake in %j",
  (text) => expect(parseTemplated(text, "levant")).toBeUndefined(),
);

it("never throws, keeps spans nested and lets no mask into the tree", () => {
  const property = fc.property(templatedFile, ({ text, tool }) => {
    const file = parseTemplated(text, tool) ?? {};
    expectNestedSpans(file, 0, text.length);
    expect(JSON.stringify(file, (_, value) => (typeof value === "bigint" ? 0 : value))).not.toContain("\uFDD0");
  });
  fc.assert(property, FUZZ);
});
