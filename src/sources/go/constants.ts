import type { Body } from "../../hcl/ast.js";
import { Evaluator } from "../../hcl/evaluator/evaluator.js";
import { parseHcl } from "../../hcl/parser/parse.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { limitProblem, syntaxProblem } from "../../jobspec/decode/syntax.js";
import { LimitError, type Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";

/** An HCL file of a tool's own. It has no body if it has a problem. */
export interface HclSource {
  readonly file: SourceFile;
  readonly body: Body | undefined;
  readonly problem?: Problem;
}

export function parseHclFile(file: SourceFile): HclSource {
  try {
    return { file, body: parseHcl(file.text).body };
  } catch (error) {
    return { file, body: undefined, problem: parseProblem(file, error) };
  }
}

/** What a parser has thrown, as the reason why a tool stops. */
export function parseProblem(file: SourceFile, error: unknown): Problem {
  if (error instanceof LimitError) return limitProblem(file, error);
  if (error instanceof HclSyntaxError) return { ...syntaxProblem(file, error, false), kind: "render" };
  throw error;
}

/** Evaluates the values in such a file, which can refer to nothing. */
export function constantsIn(file: SourceFile, budget: Budget, problems: Problem[]): Evaluator {
  return new Evaluator(file, { host: { budget, files: undefined } }, problems);
}
