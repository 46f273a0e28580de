import { walkTemplate } from "../support/walk-template.js";
import { describe, expect, it } from "vitest";
import { LimitError } from "../../src/support/limits.js";
import { functionAvailability, parseGoTemplate } from "../../src/template/index.js";

function parse(text: string, delimiters = {}) {
  const result = parseGoTemplate(text, delimiters);
  if (!result.ok) throw new Error(result.error.message);
  return result;
}

function nodesOf(text: string, kind: string, delimiters = {}) {
  const found = [];
  walkTemplate(parse(text, delimiters).body, (node) => {
    if (node.kind === kind) found.push({ ...node, source: text.slice(node.start, node.end) });
  });
  return found;
}

describe("parseGoTemplate", () => {
  it.each([
    "plain }} text",
    '{{ "{{" }} {{ `a\n}}` }}',
    "{{/* a }} b */}}{{- /* trimmed */ -}}",
    "{{ print\n  1\n  2 }}",
    "{{ print 1 -2 +3 1_000 0x1F 0o7 017 0b1 1.5 .5 1. 1e3 0x1p-2 2i 1+2i 18446744073709551615 }}",
    "{{ print 'a' '\\n' '\\'' '😀' true nil . $ $.a .größe }}",
    '{{ (secret "a").Data.b | toJSON | }}',
    "{{ $a:=1 }}{{ $a = 2 }}{{ $undeclared = 3 }}",
    "{{ range $k, $v := . }}{{ if $k }}{{ break }}{{ end }}{{ continue }}{{ else }}{{ $v }}{{ end }}",
    '{{ define "a" }} {{ end }}{{ define "a" }}x{{ end }}{{ template "a" }}{{ block "b" . }}{{ end }}',
  ])("accepts %j", (text) => {
    expect(parseGoTemplate(text).ok).toBe(true);
  });

  it.each([
    ["a {{ b", "{{", "never closed with `}}`"],
    ["{{ b }\n'", "}", "closed with `}}`"],
    ["{{ a {{ b }} }}", "{", "new action"],
    ["{{ }}", "}}", "Expected a value"],
    ["{{ if }}", "}}", "Expected a value"],
    ["{{ if a }}x", "{{ if a }}", "never closed with `end`"],
    ["{{ end }}", "{{ end", "to belong to"],
    ["{{ if a }}{{ end a }}", "a", "Expected `}}`"],
    ["{{ if a }}{{ else }}{{ else }}{{ end }}", "{{ else", "found `else`"],
    ["{{ with a }}{{ else if b }}{{ end }}", "if", "Expected `}}`"],
    ["{{ range a }}{{ else }}{{ break }}{{ end }}", "break", "inside a `range`"],
    ["{{ $labels.job }}", "$labels", "not defined"],
    ["{{ if $a := 1 }}{{ end }}{{ $a }}", "$a", "not defined"],
    ['{{ $a := 1 }}{{ define "x" }}{{ $a }}{{ end }}', "$a", "not defined"],
    ["{{ $a, $b := 1 }}", ",", "Only `range`"],
    ["{{ $a=1 }}", "=", "space before"],
    ["{{ .Data.db-host }}", ".db-host", "dash"],
    ["{{ .a-}}", "-", "space before"],
    ["{{-end}}", "-end", "space after"],
    ["{{ 1 + 2 }}", "+", "no operators"],
    ["{{ 089 }}", "089", "not a number"],
    ["{{ 18446744073709551616 }}", "18446744073709551616", "not a number"],
    ["{{ env 'HOME' }}", "'HOME'", "double quotes"],
    ['{{ "a\\d" }}', "\\d", "escape"],
    ['{{ "a\n" }}', '"', "on its line"],
    ['{{ env"a" }}', '"', "cannot stand here"],
    ['{{ env("a") }}', "(", "a space"],
    ['{{ "a".b }}', ".b", "constant"],
    ['{{ a | "b" }}', '"b"', "Only a function"],
    ["{{ a end }}", "end", "keyword"],
    ["{{ (a }}", "(", "parenthesis"],
    ["{{ a) }}", ")", "Expected `}}`"],
    ["{{/* a", "{{/*", "never closed"],
    ["{{/* a */ }}", "*/", "must touch"],
    ["{{ /* a */}}", "/", "must touch"],
    ["{{ template a }}", "a", "template name"],
    ['{{ if a }}{{ define "b" }}{{ end }}{{ end }}', "define", "inside another"],
    ['{{ define "a" }}1{{ end }}{{ block "a" . }}2{{ end }}', '"a"', "twice"],
  ])("refuses %j", (text, place, cause) => {
    const result = parseGoTemplate(text);
    expect(result).toMatchObject({ ok: false, error: { message: expect.stringContaining(cause) } });
    expect(!result.ok && text.slice(result.error.start, result.error.end)).toBe(place);
  });

  it("names the causes that have a well-known cure", () => {
    expect(parseGoTemplate("{{ $value }}")).toMatchObject({ error: { cause: "undefined-variable" } });
    expect(parseGoTemplate("{{ .a-b }}")).toMatchObject({ error: { cause: "dash-in-field" } });
  });

  it("leaves out the space that trim markers remove", () => {
    expect(nodesOf("a \n{{- 1  -}}\n b {{-1}} c", "text").map((node) => node.source)).toEqual(["a", "b ", " c"]);
  });

  it("treats braces as text under other delimiters", () => {
    expect(nodesOf("{{ $x }}[[- .a ]]", "action", { left: "[[", right: "]]" })).toMatchObject([
      { source: "[[- .a ]]" },
    ]);
  });

  it("builds pipelines of commands, chains and decoded strings", () => {
    expect(nodesOf('{{ (key "a\\tb").X.Y .Z | trim }}', "pipeline")[0].commands).toMatchObject([
      {
        head: { fields: ["X", "Y"], target: { commands: [{ head: { name: "key" }, args: [{ value: "a\tb" }] }] } },
        args: [{ fields: ["Z"], target: { kind: "dot" } }],
      },
      { head: { kind: "function", name: "trim" }, args: [] },
    ]);
  });

  it("lists calls, known or not, and the first `else with`", () => {
    const { calls, elseWith } = parse("secret {{ with a }}{{ else with b (c) .d }}{{ end }}");
    expect(calls.map((call) => call.name)).toEqual(["a", "b", "c"]);
    expect(elseWith).toEqual({ start: 19, end: 31 });
  });

  it("ties each variable to the declaration that it means when the template runs", () => {
    const text = "{{$a := 1}}{{if 1}}{{$a := $a}}{{$a}}{{else}}{{$a = 2}}{{end}}{{$a}}";
    expect(nodesOf(text, "variable").map((node) => node.declaredAt)).toEqual([2, 21, 2, 21, 2, 2]);
  });

  it("limits the number of actions", () => {
    expect(() => parse("{{.}}".repeat(250_001))).toThrow(LimitError);
  });

  it("limits nesting, but not the length of an `else if` chain", () => {
    expect(() => parse("{{ if 1 }}".repeat(5000))).toThrow(LimitError);
    expect(() => parse(`{{ ${"(".repeat(5000)}`)).toThrow(LimitError);
    expect(nodesOf(`{{ if 1 }}${"{{ else if 1 }}".repeat(999)}{{ end }}`, "branch")).toHaveLength(1000);
  });
});

describe("walkTemplate", () => {
  it("gives each node's ancestors and skips what the visitor turns down", () => {
    const paths: string[] = [];
    walkTemplate(parse("{{ if a }}b{{ else }}c{{ end }}").body, (node, ancestors) => {
      paths.push([...ancestors, node].map(({ kind }) => kind).join(" "));
      return node.kind !== "pipeline";
    });
    expect(paths).toEqual(["if", "if branch", "if branch pipeline", "if branch text", "if text"]);
  });
});

describe("functionAvailability", () => {
  it.each([
    ["printf", {}],
    ["nomadVar", {}],
    ["sprig_default", {}],
    ["byPort", { since: "1.8.2" }],
    ["sprig_uuidv4", { removedIn: "1.10.2" }],
  ])("knows which versions have %s", (name, { since, removedIn }) => {
    const availability = functionAvailability(name);
    expect(availability).toBeDefined();
    expect([availability.since, availability.removedIn]).toEqual([since, removedIn]);
  });

  it("knows a Sprig function only by its prefixed name", () => {
    expect(functionAvailability("default")).toBeUndefined();
  });
});
