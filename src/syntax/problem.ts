import type { Span } from "../support/source-file.js";

/** What is wrong with a text and where. The message is a complete sentence. */
export interface Problem extends Span {
  readonly message: string;
}

/** What a parser returns in place of its result. */
export interface Refusal<Cause extends Problem = Problem> {
  readonly ok: false;
  readonly error: Cause;
}

export function refuse(message: string, { start, end }: Span): Refusal {
  return { ok: false, error: { message, start, end } };
}
