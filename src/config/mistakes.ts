import { RunError } from "../support/run-error.js";

/** Collects what is wrong with a config, so that one run shows all of it. */
export class Mistakes {
  private readonly lines = new Set<string>();

  add(where: string, ...sentences: (string | undefined)[]): void {
    this.lines.add(`${where}: ${sentences.filter(Boolean).join(" ")}`);
  }

  /** Runs a step that stops at its first mistake. */
  attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.lines.add(error.message);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.lines.size === 0) return;
    throw new RunError([...this.lines].sort(new Intl.Collator("en", { numeric: true }).compare).join("\n"));
  }
}
