import type { Attribute, Block } from "../../hcl/ast.js";
import type { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import type { LimitError } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile, Span } from "../../support/source-file.js";

/** Nomad's own test. It skips only spaces, so a leading line break makes the text native HCL. */
export function looksLikeHclJson(text: string): boolean {
  return /^ *\{/.test(text);
}

export function headerOf(block: Block): Span {
  return { start: block.start, end: block.headerEnd };
}

export function nameOf(attribute: Attribute): Span {
  return { start: attribute.start, end: attribute.nameEnd };
}

export function syntaxProblem(file: SourceFile, error: HclSyntaxError, isNative: boolean): Problem {
  return { kind: "syntax", location: file.at(error), message: error.message, help: error.help, unconfirmed: isNative };
}

export function limitProblem(file: SourceFile, error: LimitError): Problem {
  const start = Math.min(error.offset ?? 0, file.text.length);
  return { kind: "limit", location: { file, start, end: start }, message: error.message };
}
