import type { Linter } from "../engine/linter.js";
import { RunError } from "../support/run-error.js";

export function connectCluster(_linter: Linter): Promise<void> {
  throw new RunError("`--cluster` is not built yet.");
}
