import { concealer } from "../../findings/conceal.js";
import { readInput } from "../../sources/input.js";
import { Linter } from "../../run/linter.js";
import type { Document } from "../../jobspec/document.js";
import { looksLikeJson } from "../../jobspec/kinds.js";
import { asWritten } from "../../policy/as-written.js";
import { printableJson } from "../../report/printable-json.js";
import { discoverPaths } from "../../run/find.js";
import { loadSetup } from "../../run/setup.js";
import type { Problem } from "../../support/problem.js";
import { RunError } from "../../support/run-error.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { readStandardInput, STANDARD_INPUT } from "../standard-input.js";
import { STDOUT, tell, write } from "../terminal.js";

type Parsed = { job: unknown } | { source: unknown } | { error: string };

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  if (operands.length === 0) throw usageError("`parse` needs a file.");
  const linter = new Linter(await loadSetup(lintOptionsOf(flags)));
  const paths = operands.filter((operand) => operand !== STANDARD_INPUT);
  const discovery = await discoverPaths(linter, paths);
  linter.deployments.readVarFiles();
  const failures = [...discovery.failures];
  let exitCode: ExitCode = EXIT.clean;
  for (const target of [...discovery.targets, ...(paths.length < operands.length ? [undefined] : [])]) {
    try {
      const input = target ? readInput(linter.files, target) : readStandardInput(flags["stdin-filename"]);
      for (const document of await linter.read(input)) {
        const parsed = await parse(document, flags.source ?? false, target?.named ?? true);
        if (parsed) print(input.file.path, parsed, flags.lines ?? false);
        if (parsed && "error" in parsed) exitCode = EXIT.findings;
      }
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      failures.push(error.message);
    }
  }
  for (const failure of failures) tell(failure);
  return failures.length > 0 ? EXIT.failed : exitCode;
}

/** Undefined for a file that a folder brought in and that is no job. */
async function parse(document: Document, isSource: boolean, named: boolean): Promise<Parsed | undefined> {
  const { file, kind, job, reason } = document;
  if (kind !== "job" && !named) return undefined;
  const refusals = document.problems.filter((problem) =>
    isSource ? !document.source : problem.kind !== "missing-file" && problem.kind !== "ignored-setting",
  );
  if (refusals.length > 0) return { error: refusals.map((problem) => describe(problem, document)).join("\n") };
  if (!isSource)
    return job ? { job } : { error: `${file.path}: ${reason ?? `This is a ${kind} specification, not a job.`}` };
  const source: unknown =
    document.syntax && looksLikeJson(file.text) ? JSON.parse(file.text.trim()) : await asWritten(document);
  if (source !== undefined) return { source };
  const why = "A template has none, nor has a body with a block and an attribute of one name.";
  return { error: `${file.path}: This file has no as-written JSON form. ${why}` };
}

function describe({ location: { file, start }, message }: Problem, document: Document): string {
  const { line, column } = file.position(start);
  return `${file.path}:${line}:${column}: ${concealer(document)(message)}`;
}

function print(file: string, parsed: Parsed, asLine: boolean): void {
  if (asLine) write(STDOUT, printableJson({ file, ...parsed }, 0));
  else if ("error" in parsed) tell(parsed.error);
  else write(STDOUT, printableJson("job" in parsed ? { Job: parsed.job } : parsed.source));
}
