import { RunError } from "../../support/run-error.js";
import type { ExitCode } from "../exit-code.js";

export function run(): Promise<ExitCode> {
  throw new RunError("`import-cron` is not built yet.");
}
