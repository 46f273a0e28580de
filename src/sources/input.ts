import { closeSync, openSync, readSync } from "node:fs";
import { limitProblem } from "../jobspec/decode/syntax.js";
import type { Document } from "../jobspec/document.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import { isNamedAsJob, looksLikeJob } from "../jobspec/kinds.js";
import { foreign, readDocument, unreadable } from "../jobspec/read.js";
import { decodeText, type Encoding } from "../support/encoding.js";
import { LimitError, LIMITS } from "../support/limits.js";
import type { Problem } from "../support/problem.js";
import { causeOf, RunError } from "../support/run-error.js";
import { SourceFile } from "../support/source-file.js";

/** Text to lint. */
export interface Input {
  readonly file: SourceFile;
  /** Where it lies, which decides the overrides and environments that apply. Undefined for text with no name. */
  readonly absolute: string | undefined;
  readonly encoding: Encoding;
  /** It is past the size limit, and `file` holds only its start. */
  readonly oversized?: boolean;
  /** It must be a job, whatever its name. */
  readonly promisedJob?: boolean;
}

const CHUNK_BYTES = 64 * 1024;
let chunk: Buffer | undefined;

/** Reads a file or a pipe up to just past the size limit. */
export function readBytes(descriptor: number): Buffer {
  chunk ??= Buffer.allocUnsafeSlow(CHUNK_BYTES);
  const pieces: Buffer[] = [];
  for (let total = 0; total <= LIMITS.fileBytes;) {
    const count = readPiece(descriptor, chunk);
    if (count === 0) break;
    pieces.push(Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  return pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
}

function readPiece(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error, and a non-blocking pipe may have nothing yet.
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

export function inputOf(bytes: Buffer, path: string, absolute: string | undefined): Input {
  const oversized = bytes.length > LIMITS.fileBytes;
  const { text, encoding } = decodeText(oversized ? bytes.subarray(0, CHUNK_BYTES) : bytes);
  return { file: new SourceFile(path, text), absolute, encoding, oversized };
}

/** Throws a `RunError` if the file cannot be read. */
export function readInput({ absolute, path }: { readonly absolute: string; readonly path: string }): Input {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(absolute, "r");
    return inputOf(readBytes(descriptor), path, absolute);
  } catch (error) {
    throw new RunError(`Cannot read ${path}: ${causeOf(error)}.`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads the text as a document, with the problems of its bytes added and its syntax errors confirmed. */
export async function openDocument(input: Input, inputs: ReadInputs): Promise<Document> {
  const { file, promisedJob = isNamedAsJob(file.path) } = input;
  if (input.oversized) {
    const problem = limitProblem(file, new LimitError("This file is larger than the size limit of 10 MiB."));
    return promisedJob || looksLikeJob(file.text) ? unreadable(file, problem) : foreign(file);
  }
  const document = await readDocument(file, inputs, promisedJob);
  if (inputs.skipConfirming && needsConfirming(document)) return document;
  const encoding = document.kind === "other" ? undefined : encodingProblem(input);
  if (!encoding && !document.problems.some(({ unconfirmed }) => unconfirmed)) return document;
  const problems = encoding ? [encoding] : [];
  for (const problem of document.problems) problems.push(...(problem.unconfirmed ? await confirm(problem) : [problem]));
  return { ...document, problems };
}

/** Whether our reader stopped at a syntax error, which HashiCorp's parser has yet to see. */
export function needsConfirming({ kind, job, problems }: Document): boolean {
  return kind === "job" && !job && problems.some(({ unconfirmed }) => unconfirmed);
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

/** HashiCorp's parser words a syntax error, and no file is called broken on our reader's word alone. */
async function confirm(problem: Problem): Promise<Problem[]> {
  const { file } = problem.location;
  const { referenceSyntaxErrors } = await import("../hcl/hcl2json.js");
  const { syntaxCure } = await import("../hcl/parser/cures.js");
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
