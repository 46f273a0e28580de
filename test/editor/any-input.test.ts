import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { sketch, wholeParts } from "../../src/editor/sketch/sketch.js";
import { parseHcl } from "../../src/hcl/parser/parse.js";
import { FUZZ } from "../generators/settings.js";
import { editor } from "./client.js";

const SHOP = readFileSync("fixtures/jobs/shop.nomad.hcl", "utf8");
const SCRAPS = [
  "",
  "{",
  "}",
  '"',
  "${",
  "<<EOF\n",
  "{{ ",
  "(",
  "]",
  "/*",
  "\r\n",
  "\r",
  "🚀",
  "\ud83d",
  "\0",
  "= ",
  "var.",
];

/** The sample job with a stretch replaced, and a cursor after what was put there. */
const halfTyped = fc
  .tuple(
    fc.nat(SHOP.length),
    fc.oneof(fc.nat(30), fc.constant(SHOP.length)),
    fc.array(fc.constantFrom(...SCRAPS), { maxLength: 3 }),
  )
  .map(([start, length, scraps]) => `${SHOP.slice(0, start)}${scraps.join("")}‸${SHOP.slice(start + length)}`);

it("makes valid HCL of what is whole in any text", () => {
  const blockCount = (text: string) => JSON.stringify(parseHcl(text)).split("headerEnd").length;
  expect(blockCount(wholeParts(SHOP, sketch(SHOP)))).toBe(blockCount(SHOP));
  fc.assert(
    fc.property(halfTyped, (text) => void parseHcl(wholeParts(text, sketch(text)))),
    FUZZ,
  );
});

// The client fails a test for every error that the server logs.
it("answers every question on any text", async () => {
  const lsp = await editor();
  const extremes = [
    "a {\n".repeat(20_000),
    `a = ${"[".repeat(50_000)}`,
    `a = "${'${"'.repeat(20_000)}`,
    "a ".repeat(50_000),
  ];
  for (const text of [
    ...fc.sample(halfTyped, { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 5) }),
    ...extremes.map((each) => `job "a" {\n${each}‸`),
  ]) {
    expect(await lsp.at("completion", text)).toBeInstanceOf(Array);
    const line = text.slice(0, text.indexOf("‸")).split("\n").length - 1;
    for (const method of ["hover", "definition", "documentSymbol"])
      await lsp.ask(method, "a.nomad.hcl", { position: { line, character: 12 } });
    await lsp.actions("a.nomad.hcl", line);
  }
});

it("outlives messages that make no sense", async () => {
  const lsp = await editor();
  await expect(lsp.connection.sendRequest("nonsense")).rejects.toThrow("Unhandled method");
  await expect(lsp.connection.sendRequest("textDocument/hover", {})).rejects.toThrow("failed");
  expect(await lsp.ask("hover", "closed.nomad", { position: { line: 0, character: 0 } })).toBeNull();
  lsp.child.stdin.write("Content-Length: 3\r\n\r\n{{{");
  await lsp.type("a.nomad", "job {");
  expect(lsp.codes("a.nomad")).toEqual(["valid/syntax"]);
});
