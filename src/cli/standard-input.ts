import { resolve } from "node:path";
import { inputOf, type Input } from "../sources/input.js";
import { readBytes } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { causeOf, RunError } from "../support/run-error.js";

export const STANDARD_INPUT = "-";

/** Text with no name must be a job: an empty pipe from a renderer that failed is no clean run. */
export function readStandardInput(filename: string | undefined): Input {
  const absolute = filename === undefined ? undefined : resolve(filename);
  try {
    const input = inputOf(
      readBytes(0),
      absolute === undefined ? "<stdin>" : displayPath(process.cwd(), absolute),
      absolute,
    );
    return absolute === undefined || input.file.text.trim() === "" ? { ...input, promisedJob: true } : input;
  } catch (error) {
    throw new RunError(`Cannot read standard input: ${causeOf(error)}.`);
  }
}
