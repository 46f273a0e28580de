import type { Span } from "../../support/source-file.js";
import type { Problem } from "../../syntax/problem.js";

/** Set for the faults that have a well-known cure, and for those that more text could mend. */
export type TemplateErrorCause = "undefined-variable" | "dash-in-field" | "unclosed";

export interface TemplateError extends Problem {
  readonly cause?: TemplateErrorCause;
}

/** Unwinds the parser at the first fault, where Go stops too. */
export class TemplateFailure extends Error {
  constructor(readonly problem: TemplateError) {
    super(problem.message);
  }
}

export function fail(message: string, { start, end }: Span, cause?: TemplateErrorCause): never {
  throw new TemplateFailure({ message, start, end, ...(cause && { cause }) });
}
