import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DISK } from "../../src/support/files.js";
import { readYamlDocuments } from "../../src/support/yaml-document.js";
import { project } from "../config/project.js";

const read = (content: string | Buffer) =>
  readYamlDocuments(DISK, join(project({ "a.yaml": content }), "a.yaml"), "a.yaml")[0];

describe("readYamlDocuments", () => {
  it("reads lines that end in CR alone", () => {
    expect(read(Buffer.from("# team\ra: 1\r")).value).toEqual({ a: 1 });
  });

  it.each(["utf8", "utf16le"] as const)("reads %s with a byte-order mark and CRLF", (encoding) => {
    const document = read(Buffer.from("\uFEFFa: off\r\nb:\r\n  - é\r\n", encoding));
    expect(document.value).toEqual({ a: "off", b: ["é"] });
    expect([document.where(["a"]), document.where(["b"], "key"), document.where(["b", 0])]).toEqual([
      "a.yaml:1:4",
      "a.yaml:2:1",
      "a.yaml:3:5",
    ]);
  });

  it("follows aliases and merge keys", () => {
    const document = read("a: &base { v: 1.10, w: 1 }\nb: { <<: *base, w: 2 }");
    expect(document.value).toMatchObject({ b: { v: 1.1, w: 2 } });
    expect(document.textAt(["b", "v"])).toBe("1.10");
  });

  it("keeps __proto__ as data", () => {
    expect(Object.keys(read("__proto__: { a: 1 }").value as object)).toEqual(["__proto__"]);
  });

  const doubling = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join("\n");
  it.each([
    ["a duplicate key", "a: 1\na: 2", /^a.yaml:2:1: The key `a` is given twice/],
    ["a syntax error", "a: [1\nb: 2", /^a.yaml:2:1: This is not valid YAML/],
    ["an unquoted glob", "a: [**/old]", /^a.yaml:1:5: .*in quotes/],
    ["an unquoted negation", "a:\n- !keep.hcl", /^a.yaml:2:3: .*in quotes/],
    ["an alias within itself", "a: &a [*a]", /nesting passes the limit/],
    ["aliases that double", `a0: &a0 x\n${doubling}`, /limit of 200,000 values/],
    ["deep brackets", "[".repeat(100_000), /nesting passes the limit/],
    ["deep lists", "- ".repeat(100_000), /nesting passes the limit/],
    ["a huge file", "#".repeat(2 ** 20 + 1), /limit of 1 MiB/],
  ])("refuses %s", (_, text, message) => expect(() => read(text)).toThrow(message));
});
