/** What one file may cost. The largest real job seen is 60 KB, so no honest input comes near these. */
export const LIMITS = {
  fileBytes: 10 * 1024 * 1024,
  nesting: 200,
  blocks: 100_000,
  /** Expressions evaluated, plus elements that functions and conversions visit. */
  evaluationSteps: 2_000_000,
  /** Characters in one string. */
  stringLength: 10 * 1024 * 1024,
  /** Mistakes met while reading. */
  problems: 1000,
  findings: 10_000,
} as const;

/** Stops the work on one file. The message is a sentence that names the limit. */
export class LimitError extends Error {
  constructor(
    message: string,
    /** Where in the file the limit was passed, if the thrower knows. */
    public offset?: number,
    /** The block of the job at fault, when the limit is passed after the file has been read. */
    readonly block?: object,
  ) {
    super(message);
  }
}

/** The limit that an error tells of, if it does. The size of the stack is one. */
export function limitOf(error: unknown): LimitError | undefined {
  if (error instanceof RangeError && error.message.includes("call stack"))
    return new LimitError("This file is nested past the limit of what can be evaluated.");
  return error instanceof LimitError ? error : undefined;
}

const CHARACTERS_PER_STEP = 64;

/** Counts the evaluation work for one file. */
export class Budget {
  steps = 0;

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.evaluationSteps) {
      throw new LimitError(
        `Evaluating this file takes more than the limit of ${LIMITS.evaluationSteps.toLocaleString("en")} steps.`,
      );
    }
  }

  /** Call before building a string of this length. */
  spendOnText(length: number): void {
    if (length > LIMITS.stringLength) throw new LimitError("A value grows past the size limit of 10 MiB.");
    this.spend(length / CHARACTERS_PER_STEP);
  }
}
