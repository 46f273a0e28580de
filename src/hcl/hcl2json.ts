import { createRequire } from "node:module";
import type * as WorkerThreads from "node:worker_threads";
import { lazyModule } from "../support/lazy.js";
import { type ReferenceSyntaxError, readDiagnostics, REFERENCE_FILE_NAME } from "./parser/reference-diagnostics.js";

const workerThreads = lazyModule<typeof WorkerThreads>("node:worker_threads");

/** HashiCorp's parser takes seconds for a text of this length, and 200 MB of memory for each further one. */
const LONGEST_TEXT = 1024 * 1024;
const PATIENCE_MILLISECONDS = 20_000;
const PARSE_FAILURE = "parse config: ";
const CONVERSION_FAILURE = "convert to HCL: ";

/**
 * HashiCorp's parser is a Go program. It sets globals, overflows the stack on deep nesting, and when it panics it
 * writes straight to standard error and never answers. In a thread of its own, none of that reaches the run.
 */
const THREAD_SOURCE = `
  const { parentPort, workerData } = require("node:worker_threads");
  require("node:fs").writeSync = () => process.exit(1);
  const { parse } = require(workerData.entry);
  parentPort.on("message", (text) =>
    parse(workerData.fileName, text).then(
      (view) => parentPort.postMessage({ view }),
      (error) => parentPort.postMessage({ failure: String(error.message) }),
    ),
  );
`;

interface Answer {
  readonly view?: unknown;
  readonly failure?: string;
}

let thread: WorkerThreads.Worker | undefined;
let lastRequest: Promise<unknown> | undefined;

/** The syntax errors of a text in HashiCorp's own words. Empty if its parser accepts the text, or gives no answer. */
export async function referenceSyntaxErrors(text: string): Promise<ReferenceSyntaxError[]> {
  const { failure } = await ask(text);
  return failure?.startsWith(PARSE_FAILURE) ? readDiagnostics(failure.slice(PARSE_FAILURE.length), text) : [];
}

/** The file as JSON, with nothing evaluated. Undefined if it cannot be converted. */
export async function asWrittenView(text: string): Promise<unknown> {
  return (await ask(text)).view;
}

export function isTooLongForReference(text: string): boolean {
  return text.length > LONGEST_TEXT;
}

function ask(text: string): Promise<Answer> {
  if (isTooLongForReference(text)) return Promise.resolve({});
  // A thread that cannot be started gives no answer, like one that fails later.
  const answer = Promise.resolve(lastRequest)
    .then(() => exchange(text))
    .catch(() => ({}));
  lastRequest = answer;
  return answer;
}

function exchange(text: string): Promise<Answer> {
  const worker = (thread ??= startThread());
  return new Promise((resolve) => {
    const finish = (answer: Answer): void => {
      clearTimeout(timer);
      clearImmediate(lastChance);
      worker.off("message", finish).off("exit", giveUp).unref();
      if (!isHealthy(answer)) {
        thread = undefined;
        void worker.terminate();
      }
      resolve(answer);
    };
    const giveUp = (): void => finish({});
    let lastChance: NodeJS.Immediate | undefined;
    // If this thread was busy all along, the answer may be waiting behind the timer.
    const timer = setTimeout(() => (lastChance = setImmediate(giveUp)), PATIENCE_MILLISECONDS);
    worker.on("message", finish).on("exit", giveUp).postMessage(text);
  });
}

function isHealthy({ view, failure = "" }: Answer): boolean {
  return view !== undefined || failure.startsWith(PARSE_FAILURE) || failure.startsWith(CONVERSION_FAILURE);
}

function startThread(): WorkerThreads.Worker {
  const entry = createRequire(import.meta.url).resolve("@cdktf/hcl2json");
  const workerData = { entry, fileName: REFERENCE_FILE_NAME };
  const worker = new (workerThreads().Worker)(THREAD_SOURCE, { eval: true, execArgv: [], workerData });
  // An error is followed by "exit", which settles the request.
  return worker.on("error", () => (thread = undefined));
}
