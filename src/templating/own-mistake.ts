import { referenceSyntaxErrors } from "../hcl/hcl2json.js";
import { syntaxCure } from "../hcl/parser/cures.js";
import { HclSyntaxError } from "../hcl/parser/syntax-error.js";
import type { Problem } from "../support/problem.js";
import { SourceFile } from "../support/source-file.js";
import { MASK, MaskedText } from "./masked-text.js";
import { ACTIONS } from "./parse-templated.js";
import { TemplatedParser } from "./templated-parser.js";
import type { TemplatingTool } from "./tool.js";

/**
 * The syntax error of a template that no rendering can cure: the template only fills in values, none on that line, and
 * HashiCorp's parser stops at the same line once each hole is filled with a word.
 */
export async function ownMistake(file: SourceFile, tool: TemplatingTool): Promise<Problem | undefined> {
  const actions = ACTIONS[tool](file.text);
  if (!actions?.every(({ role }) => role === "value")) return undefined;
  const masked = new MaskedText(file.text, actions);
  const offset = firstErrorIn(masked);
  if (offset === undefined) return undefined;
  const { line } = file.position(offset);
  if (new SourceFile(file.path, masked.text).lineText(line).includes(MASK)) return undefined;
  const filled = masked.text.replaceAll(MASK, "x");
  const [error] = await referenceSyntaxErrors(filled);
  if (!error || file.position(error.start).line !== line) return undefined;
  return { kind: "syntax", location: file.at(error), message: error.message, help: syntaxCure(filled, error.start) };
}

function firstErrorIn(masked: MaskedText): number | undefined {
  try {
    new TemplatedParser(masked).file();
    return undefined;
  } catch (error) {
    if (error instanceof HclSyntaxError) return error.start;
    throw error;
  }
}
