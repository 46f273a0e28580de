import { concealer } from "../../findings/conceal.js";
import { Linter } from "../../run/linter.js";
import type { Document } from "../../jobspec/document.js";
import { looksLikeJson } from "../../jobspec/kinds.js";
import { asWritten } from "../../policy/as-written.js";
import { printableJson } from "../../report/printable-json.js";
import { loadSetup } from "../../run/setup.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { describeProblem, isRefusal, readDocuments } from "../read-documents.js";
import { STDOUT, tell, write } from "../terminal.js";

type Parsed = { job: unknown } | { source: unknown } | { error: string };

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands, flags } = invocation;
  if (operands.length === 0) throw usageError("`parse` needs a file.");
  const linter = new Linter(await loadSetup(lintOptionsOf(flags)));
  let exitCode: ExitCode = EXIT.clean;
  const failures = await readDocuments(linter, invocation, async ({ input, document, named }) => {
    const parsed = await parse(document, flags.source ?? false, named);
    // `--lines` is for programs, which need the exact values.
    const isExact = flags.lines || flags["show-secrets"];
    if (parsed) print(input.file.path, isExact ? parsed : masked(parsed, concealer(document)), flags.lines ?? false);
    if (parsed && "error" in parsed) exitCode = EXIT.findings;
  });
  for (const failure of failures) tell(failure);
  return failures.length > 0 ? EXIT.failed : exitCode;
}

/** Undefined for a file that a folder brought in and that is no job. */
async function parse(document: Document, isSource: boolean, named: boolean): Promise<Parsed | undefined> {
  const { file, kind, job, reason } = document;
  if (kind !== "job" && !named) return undefined;
  const refusals = document.problems.filter((problem) => (isSource ? !document.source : isRefusal(problem)));
  if (refusals.length > 0) return { error: refusals.map((problem) => describeProblem(problem, document)).join("\n") };
  if (!isSource)
    return job ? { job } : { error: `${file.path}: ${reason ?? `This is a ${kind} specification, not a job.`}` };
  const source: unknown =
    document.syntax && looksLikeJson(file.text) ? JSON.parse(file.text.trim()) : await asWritten(document);
  if (source !== undefined) return { source };
  const why = "A template has none, nor has a body with a block and an attribute of one name.";
  return { error: `${file.path}: This file has no as-written JSON form. ${why}` };
}

function masked(parsed: Parsed, conceal: (text: string) => string): Parsed {
  const hide = (key: string, value: unknown): unknown => {
    if (typeof value !== "string" && typeof value !== "number") return value;
    // The name may be all that tells, as in a view that has evaluated nothing.
    const lead = `${key} = "`;
    const shown = conceal(lead + conceal(String(value))).slice(lead.length);
    return shown === String(value) ? value : shown;
  };
  return "error" in parsed ? parsed : (JSON.parse(JSON.stringify(parsed, hide)) as Parsed);
}

function print(file: string, parsed: Parsed, asLine: boolean): void {
  if (asLine) write(STDOUT, printableJson({ file, ...parsed }, 0));
  else if ("error" in parsed) tell(parsed.error);
  else write(STDOUT, printableJson("job" in parsed ? { Job: parsed.job } : parsed.source));
}
