import { concealer } from "../findings/conceal.js";
import { givesNoJob, type Document } from "../jobspec/document.js";
import { whereWritten } from "../jobspec/jobspec.js";
import { claimInputs, discoverPaths } from "../run/find.js";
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
  const attempt = async (work: () => unknown): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      failures.push(error.message);
    }
  };
  const found: Input[] = [];
  for (const target of discovery.targets) await attempt(() => found.push(readInput(linter.files, target)));
  const inputs = [...(await claimInputs(linter, found))];
  if (paths.length < operands.length) await attempt(() => inputs.push(readStandardInput(flags["stdin-filename"])));
  const unnamed = new Set<unknown>(discovery.targets.filter(({ named }) => !named).map(({ absolute }) => absolute));
  for (const input of inputs) {
    await attempt(async () => {
      for (const document of await linter.read(input, linter.deployments.chosen))
        if (!givesNoJob(document)) await use({ input, document, named: !unnamed.has(input.absolute) });
    });
  }
  return failures;
}

/** Whether Nomad would not take the job on its account. */
export const isRefusal = ({ kind }: Problem): boolean =>
  !["missing-file", "ignored-setting", "undeclared"].includes(kind);

export function describeProblem({ location, message }: Problem, document: Document): string {
  return `${whereWritten(document, location)}: ${concealer(document)(message)}`;
}
