import { describe, expect, it } from "vitest";
import { parseExpression, parseHcl } from "../../../src/hcl/parser/parse.js";
import { LIMITS, LimitError } from "../../../src/support/limits.js";
import { show, syntaxErrorOf } from "./trees.js";

describe("expressions", () => {
  it.each([
    ["1 + 2 * 3 - 4", "((1 + (2 * 3)) - 4)"],
    ["a || b && c == d < e", "(a || (b && (c == (d < e))))"],
    ["-a.b * !c", "((-a.b) * (!c))"],
    ["a ? b : c ? d : e", "(a ? b : (c ? d : e))"],
    ["a-1", "a-1"],
    ["1.5e2", "150"],
    ['a.b.0["c"][true]', 'a.b[0]["c"][true]'],
    ["a[b].c", "access(index(a b) .c)"],
    ["(a).b", "access(parentheses(a) .b)"],
    ["a[*].b[0]", "splat(a access(access(* .b) [0]))"],
    ["a.*.b[0]", "access(splat(a access(* .b)) [0])"],
    ["p::f(1,\n b...)", "p::f(1 b...)"],
    ["[1,\n 2,]", "[1 2]"],
    ['{ a = 1, "b": 2\n null = 3, (c) = 4 }', '{"a"=1 "b"=2 "null"=3 parentheses(c)=4}'],
    ["[for v in a : v if b]", "for(undefined v; a v b)"],
    ["{\n for k, v in a : k => v... }", "for(k v; a k v...)"],
    ["[format]", "[format]"],
  ])("reads %j", (source, tree) => expect(show(parseExpression(source))).toBe(tree));
});

describe("strings", () => {
  it.each([
    [String.raw`"a\n\"\\\u00e9\U0001F600"`, JSON.stringify('a\n"\\é😀')],
    ['"$${a} %%{b} $$${c} $$ $"', '"${a} %{b} $${c} $$ $"'],
    ['"e\u0301"', '"é"'],
    ['"${a}"', "pass(a)"],
    ['"x${f("}")}y"', 'join("x" f("}") "y")'],
    ['" ${~ a ~}\\n"', "join(a)"],
    ['"%{ if a }x%{ else }y%{ endif }"', 'join(if(a; "x"; "y"))'],
    ['"%{ for k, v in a }${v},%{ endfor }"', 'join(each(k v; a; v ","))'],
  ])("reads %j", (source, tree) => expect(show(parseExpression(source))).toBe(tree));
});

describe("heredocs", () => {
  it.each([
    ["keeps indentation and backslashes", "<<E\n  a\\n\n  E\n", '"  a\\\\n\\n"'],
    ["may be empty", "<<E\nE\n", '""'],
    ["ends only at a line that is its marker", "<<E\nE2\n${a}E\nE\n", 'join("E2\\n" a "E\\n")'],
    ["keeps CRLF", "<<-E\r\n  a\r\n  E\r\n", '"a\\r\\n"'],
    ["removes the shared indentation", "<<-E\n    a\n  b\nE\n", '"  a\\nb\\n"'],
    ["leaves blank lines alone", "<<-E\n  a\n \n    \n  E\n", '"a\\n \\n    \\n"'],
    ["measures a line that starts with an interpolation", "<<-E\n  a\n${b}\nE\n", 'join("  a\\n" b "\\n")'],
    ["strips only the line end after a sign and a space", "<<E\n$ \n${~a}\nE\n", 'join("$ " a "\\n")'],
    ["strips one line only, before it measures", "<<-E\n  ${a ~}\n  b\n  c\nE\n", 'join(a "  b\\nc\\n")'],
  ])("%s", (_, source, tree) => expect(show(parseExpression(source))).toBe(tree));
});

describe("files", () => {
  const text = '\uFEFF# one\r\njob "a b" c { // two\r\n  größe = 1 /* three */\r\n  port { to = 2 }\r\n}';
  const { body, comments } = parseHcl(text);
  const written = ({ start, end }) => text.slice(start, end);

  it("gives blocks, labels and attributes their places", () => {
    const job = body.blocks[0];
    expect(text.slice(job.start, job.headerEnd)).toBe('job "a b" c');
    expect(job.labels.map((label) => label.value)).toEqual(["a b", "c"]);
    expect(job.body.attributes.map(written)).toEqual(["größe = 1"]);
    expect(written(job.body.blocks[0].body)).toBe("{ to = 2 }");
  });

  it("keeps comments without their line ends", () => {
    expect(comments.map(written)).toEqual(["# one", "// two", "/* three */"]);
    expect(comments.map((comment) => comment.text)).toEqual([" one", " two", " three "]);
  });
});

describe("syntax errors", () => {
  const manyAttributes = Array.from({ length: 40 }, (_, index) => `k${index} = 1\n`).join("");

  it.each([
    ["a = 1\n»a = 2", "already set"],
    [`${manyAttributes}»k30 = 2`, "already set"],
    ["a = 1 »b = 2", "line must end"],
    ["a { b = 1», c = 2 }", "one attribute"],
    ["a »{\n", "never closed"],
    ["»}", "closes no block"],
    ['a »"${b}" {}', "label"],
    ['a = »"b\n"', "not closed"],
    ['a = "»\\d"', "escape"],
    ['a = "»\\ud800"', "no Unicode character"],
    ["a = »<<E\nb\nE", "never ends"],
    ["a = <<E\n»\r E\n", "carriage return"],
    ["a = <<E\nE»\r\r\n", "carriage return"],
    ["a = »10.0.0.1", "number"],
    ["a = b.»0.1", "brackets"],
    ['a = "»%{ if b }"', "endif"],
    ['a = "%{ if b }»%{ endfor }"', "no open `for`"],
    ["a = 1 +»\n2", "value is expected"],
    ["»/* a", "never closed"],
  ])("refuses %j", (marked, words) => {
    const error = syntaxErrorOf(() => parseHcl(marked.replace("»", "")));
    expect(error).toMatchObject({ start: marked.indexOf("»"), message: expect.stringContaining(words) });
  });
});

describe("limits", () => {
  const times = 50_000;

  it.each([
    ["blocks", "a {\n".repeat(times)],
    ["brackets", `a = ${"[".repeat(times)}`],
    ["strings", `a = ${'"${'.repeat(times)}`],
    ["signs", `a = ${"-".repeat(times)}1`],
    ["operators", `a = 1${" + 1".repeat(times)}`],
    ["conditionals", `a = ${"b ? 1 : ".repeat(times)}2`],
    ["indexes", `a = b${"[c]".repeat(times)}`],
    ["splats", `a = b${"[*]".repeat(times)}`],
    ["directives", `a = "${"%{if b}".repeat(times)}${"%{endif}".repeat(times)}"`],
    ["chains within chains", `a = ${"(".repeat(50)}1${`${" + 1".repeat(50)})`.repeat(50)}`],
    ["more blocks than the limit", "a {}\n".repeat(LIMITS.blocks + 1)],
  ])("stops at endless %s", (_, text) => expect(() => parseHcl(text)).toThrow(LimitError));

  it("does not mistake width for depth", () => {
    expect(parseExpression(`[${"f(1 + 1).a,".repeat(1000)}]`)).toHaveProperty("items.length", 1000);
  });
});
