import { concealer } from "../findings/conceal.js";
import type { Document } from "../jobspec/document.js";
import { discoverPaths } from "../run/find.js";
import type { Linter } from "../run/linter.js";
import { readInput, type Input } from "../sources/input.js";
import type { Problem } from "../support/problem.js";
import { RunError } from "../support/run-error.js";
import type { Invocation } from "./arguments.js";
import { readStandardInput, STANDARD_INPUT } from "./standard-input.js";

export interface Read {
  readonly input: Input;
  readonly document: Document;
  /** False for a file that a folder brought in. */
  readonly named: boolean;
}

/** Reads what the operands name, for a command that runs no rule. Returns what could not be read. */
export async function readDocuments(
  linter: Linter,
  { operands, flags }: Invocation,
  use: (read: Read) => unknown,
): Promise<string[]> {
  const paths = operands.filter((operand) => operand !== STANDARD_INPUT);
  const discovery = await discoverPaths(linter, paths);
  linter.deployments.readVarFiles();
  const failures = [...discovery.failures];
  for (const target of [...discovery.targets, ...(paths.length < operands.length ? [undefined] : [])]) {
    try {
      const input = target ? readInput(linter.files, target) : readStandardInput(flags["stdin-filename"]);
      for (const document of await linter.read(input)) await use({ input, document, named: target?.named ?? true });
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      failures.push(error.message);
    }
  }
  return failures;
}

/** Whether Nomad would not take the job on its account. */
export const isRefusal = ({ kind }: Problem): boolean => kind !== "missing-file" && kind !== "ignored-setting";

export function describeProblem({ location: { file, start }, message }: Problem, document: Document): string {
  const { line, column } = file.position(start);
  return `${file.path}:${line}:${column}: ${concealer(document)(message)}`;
}
