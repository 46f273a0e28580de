import { describe, expect, it } from "vitest";
import { asWrittenView, referenceSyntaxErrors } from "../../src/hcl/hcl2json.js";

const UNCONVERTIBLE = 'a {}\na "label" {}\n';

describe("referenceSyntaxErrors", () => {
  it.each(["a = 1\n", "", UNCONVERTIBLE])("finds none in %j", async (text) => {
    expect(await referenceSyntaxErrors(text)).toEqual([]);
  });

  it("gives HashiCorp's words at UTF-16 offsets", async () => {
    const text = '\uFEFFa = 1\r\né = "😀e\u0301" oops\r\n';
    const message = "Missing newline after argument. An argument definition must end with a newline.";
    const start = text.indexOf("oops");
    expect(await referenceSyntaxErrors(text)).toEqual([{ message, start, end: start + 4 }]);
  });

  it("drops the errors that follow from the first", async () => {
    expect(await referenceSyntaxErrors('a {\n b = "open\n c = "x;y"\n}\n')).toHaveLength(1);
  });

  it("keeps independent errors", async () => {
    const errors = await referenceSyntaxErrors('a = 1\na = 2\nb = "\\d"\nc = 1 2\n');
    expect(errors.map(({ message }) => message)).toEqual([
      expect.stringContaining("already set on line 1."),
      expect.stringContaining("Invalid escape sequence"),
      expect.stringContaining("Missing newline"),
    ]);
  });

  it("quotes nothing from inside a string", async () => {
    const [error] = await referenceSyntaxErrors('password = "x%{hunter2}"\n');
    expect(error.message).toContain("control keyword");
    expect(error.message).not.toContain("hunter2");
  });

  it("outlives a text that overflows the reference parser", async () => {
    const texts = [`a = ${"[".repeat(100_000)}`, "a = 1 2\n"];
    expect((await Promise.all(texts.map(referenceSyntaxErrors)))[1]).toHaveLength(1);
    expect(globalThis).not.toHaveProperty("Go");
  });
});

describe("asWrittenView", () => {
  it("leaves expressions unevaluated", async () => {
    expect(await asWrittenView('job "a" {\n  b = var.c\n}\n')).toEqual({ job: { a: [{ b: "${var.c}" }] } });
  });

  it.each(["a = ", UNCONVERTIBLE])("has none for %j", async (text) => {
    expect(await asWrittenView(text)).toBeUndefined();
  });
});
