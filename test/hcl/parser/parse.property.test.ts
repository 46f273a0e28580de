import fc from "fast-check";
import { expect, it } from "vitest";
import { asWrittenView, referenceSyntaxErrors } from "../../../src/hcl/hcl2json.js";
import type { Expression } from "../../../src/hcl/ast.js";
import { syntaxCure } from "../../../src/hcl/parser/cures.js";
import { parseExpression, parseHcl } from "../../../src/hcl/parser/parse.js";
import { constantString, damaged, hclFile } from "../../generators/hcl.js";
import { FUZZ } from "../../generators/settings.js";
import { expectNestedSpans, syntaxErrorOf } from "./trees.js";

it("reads every valid file, with spans that nest", () => {
  fc.assert(
    fc.property(hclFile, (text) => {
      const { body } = parseHcl(text);
      expect(body).toMatchObject({ start: 0, end: text.length });
      expectNestedSpans(body, 0, text.length);
    }),
    FUZZ,
  );
});

it("refuses anything else with a syntax error inside the file", () => {
  const property = fc.property(fc.oneof(damaged(hclFile), fc.string({ unit: "binary" })), (text) => {
    const error = syntaxErrorOf(() => expectNestedSpans(parseHcl(text), 0, text.length));
    expectNestedSpans({ start: error?.start ?? 0, end: error?.end ?? 0 }, 0, text.length);
    expect(syntaxCure(text, error?.start ?? 0) ?? ".").toMatch(/\.$/);
  });
  fc.assert(property, FUZZ);
});

it("agrees with HashiCorp's parser on what is valid", async () => {
  const property = fc.asyncProperty(fc.oneof(hclFile, { weight: 4, arbitrary: damaged(hclFile) }), async (text) => {
    const errors = await referenceSyntaxErrors(text);
    expectNestedSpans(errors, 0, text.length);
    expect(syntaxErrorOf(() => parseHcl(text)) === undefined).toBe(errors.length === 0);
  });
  await fc.assert(property, FUZZ);
});

/** The text of a string, in the notation that hcl2json gives a template. */
function notation(node: Expression): string {
  const all = (parts: readonly Expression[]) => parts.map(notation).join("");
  if (node.kind === "parentheses") return notation(node.inner);
  if (node.kind === "template") return all(node.parts);
  if (node.kind === "template-for") return `%{for k, v in [1]}${all(node.parts)}%{endfor}`;
  if (node.kind !== "template-if") return node.kind === "text" ? node.value : "";
  const whenFalse = all(node.whenFalse);
  return `%{if true}${all(node.whenTrue)}${whenFalse && `%{else}${whenFalse}`}%{endif}`;
}

it("agrees with HashiCorp's parser on escapes, indentation and strip markers", async () => {
  const withoutEscapedMarkers = (text: string) => text.replace(/([$%])\1\{/g, "$1{").normalize("NFC");
  const property = fc.asyncProperty(constantString, async (source) => {
    const view = (await asWrittenView(`a = ${source.replace(/^\(|\)$/g, "")}\n`)) as { a: string };
    expect(withoutEscapedMarkers(notation(parseExpression(source)))).toBe(withoutEscapedMarkers(view.a));
  });
  await fc.assert(property, FUZZ);
});
