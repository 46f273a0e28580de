import type { ReadInputs } from "../jobspec/inputs.js";
import type { Jobspec } from "../jobspec/jobspec.js";
import { decodeText, type Encoding } from "../support/encoding.js";
import type { Files } from "../support/files.js";
import { LIMITS } from "../support/limits.js";
import type { Problem } from "../support/problem.js";
import { causeOf, RunError } from "../support/run-error.js";
import { SourceFile } from "../support/source-file.js";

/** Something to lint, which has one entry in the report. */
export interface Input {
  readonly file: SourceFile;
  /** Where it lies, which decides the overrides and environments that apply. Undefined for text with no name. */
  readonly absolute: string | undefined;
  readonly encoding: Encoding;
  /** It is past the size limit, and `file` holds only its start. */
  readonly oversized?: boolean;
  /** It must be a job, whatever its name. */
  readonly promisedJob?: boolean;
  /** The loader of a template or a job of a cluster. It is handed the input, whose text a fix may have changed. */
  readonly load?: ((inputs: ReadInputs, input: Input) => Promise<Jobspec[]>) | undefined;
}

const KEPT_OF_OVERSIZED = 64 * 1024;

export function inputOf(bytes: Buffer, path: string, absolute: string | undefined): Input {
  const oversized = bytes.length > LIMITS.fileBytes;
  const { text, encoding } = decodeText(oversized ? bytes.subarray(0, KEPT_OF_OVERSIZED) : bytes);
  return { file: new SourceFile(path, text), absolute, encoding, oversized };
}

/** Throws a `RunError` if the file cannot be read. */
export function readInput(
  files: Files,
  { absolute, path }: { readonly absolute: string; readonly path: string },
): Input {
  try {
    return inputOf(files.read(absolute), path, absolute);
  } catch (error) {
    throw new RunError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

export function encodingProblem({ file, encoding }: Input): Problem | undefined {
  if (encoding === "utf-8") return undefined;
  const isWide = encoding !== "windows-1252";
  const start = isWide ? 0 : file.text.search(/[^\0-\x7f]/);
  return {
    kind: "encoding",
    location: file.at({ start, end: start + 1 }),
    message: isWide
      ? "This file is UTF-16, which Nomad refuses."
      : "This file is not UTF-8, so Nomad refuses or garbles this character. It was read as Windows-1252.",
    help: "Save the file as UTF-8.",
  };
}
