import { referenceSyntaxErrors } from "../../hcl/hcl2json.js";
import { syntaxCure } from "../../hcl/parser/cures.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile, Span } from "../../support/source-file.js";
import type { Action } from "./action.js";
import { MASK, MaskedText } from "./masked-text.js";
import { TemplatedParser } from "./templated-parser.js";

/**
 * The syntax error of a template that no rendering can cure: the template has no sections, no action on that line
 * comes before the error, and HashiCorp's parser stops at the same line once each hole is filled with a word.
 */
export async function ownMistake(file: SourceFile, actions: readonly Action[]): Promise<Problem | undefined> {
  if (!actions.every(({ role }) => role === "value" || role === "silent")) return undefined;
  const masked = new MaskedText(file.text, actions);
  const stop = firstErrorIn(masked);
  if (!stop) return undefined;
  const { line } = file.position(stop.start);
  if (masked.text.slice(file.lineSpan(line).start, stop.end + 1).includes(MASK)) return undefined;
  const filled = masked.text.replaceAll(MASK, (_, offset: number) =>
    masked.actionAt(offset)?.role === "silent" ? " " : "x",
  );
  const [error] = await referenceSyntaxErrors(filled);
  if (!error || file.position(error.start).line !== line) return undefined;
  return { kind: "syntax", location: file.at(error), message: error.message, help: syntaxCure(filled, error.start) };
}

function firstErrorIn(masked: MaskedText): Span | undefined {
  try {
    new TemplatedParser(masked).file();
    return undefined;
  } catch (error) {
    if (error instanceof HclSyntaxError) return error;
    throw error;
  }
}
