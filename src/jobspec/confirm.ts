import { isTooLongForReference, referenceSyntaxErrors } from "../hcl/hcl2json.js";
import { syntaxCure } from "../hcl/parser/cures.js";
import type { Problem } from "../support/problem.js";
import { RunError } from "../support/run-error.js";

/** HashiCorp's parser words a syntax error, and our reader's word is enough only for a file too long for it. */
export async function confirm(problem: Problem): Promise<Problem[]> {
  const { file } = problem.location;
  if (isTooLongForReference(file.text)) return [{ ...problem, unconfirmed: false }];
  const errors = await referenceSyntaxErrors(file.text);
  if (errors.length === 0) {
    const { line, column } = file.position(problem.location.start);
    throw new RunError(
      `${file.path}:${line}:${column}: nomad-lint cannot read this, and HashiCorp's parser names no error. ${problem.message}`,
    );
  }
  return errors.map(({ message, ...span }, index) => ({
    kind: problem.kind,
    location: file.at(span),
    message,
    help:
      syntaxCure(file.text, span.start) ??
      (index === 0 ? (syntaxCure(file.text, problem.location.start) ?? problem.help) : undefined),
  }));
}
