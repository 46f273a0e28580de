import { concealer } from "../../findings/conceal.js";
import { holdsJob, type JobDocument } from "../../jobspec/document.js";
import { Linter } from "../../run/linter.js";
import { loadSetup } from "../../run/setup.js";
import { printable } from "../../support/printable.js";
import { toBytes } from "../../template/values/bytes.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import type { Flags } from "../flags.js";
import { describeProblem, isRefusal, readDocuments, type Read } from "../read-documents.js";
import { findTemplate, render } from "../render-template.js";
import { readSampleData } from "../sample-data.js";
import { isTerminal, STDOUT, tell, write } from "../terminal.js";

type ReadJob = Read & { readonly document: JobDocument };

export async function run(invocation: Invocation): Promise<ExitCode> {
  const { operands, flags } = invocation;
  if (operands.length === 0) throw usageError("`render` needs a file.");
  if (flags.template === undefined && (flags.task ?? flags.data) !== undefined)
    throw usageError(`\`--${flags.task ? "task" : "data"}\` needs \`--template\`.`);
  const linter = new Linter(await loadSetup(lintOptionsOf(flags)));
  const jobs: ReadJob[] = [];
  const errors: string[] = [];
  const failures = await readDocuments(linter, invocation, (read) => {
    const { document, named } = read;
    if (document.kind !== "job" && !named) return;
    const refusals = document.problems.filter(isRefusal).map((problem) => describeProblem(problem, document));
    if (refusals.length > 0) errors.push(...refusals);
    else if (holdsJob(document)) jobs.push({ ...read, document });
    else
      errors.push(
        `${document.file.path}: ${document.reason ?? `This is a ${document.kind} specification, not a job.`}`,
      );
  });
  for (const message of [...errors, ...failures]) tell(message);
  if (flags.template === undefined) printJobs(jobs, flags);
  if (failures.length > 0) return EXIT.failed;
  if (errors.length > 0) return EXIT.findings;
  return flags.template === undefined ? EXIT.clean : printTemplate(linter, jobs, flags.template, flags);
}

function printJobs(jobs: readonly ReadJob[], flags: Flags): void {
  for (const [index, { input, document }] of jobs.entries()) {
    const { text } = document.file;
    if (jobs.length > 1)
      print(`${index > 0 ? "\n" : ""}# ${printable([input.file.path, document.key].filter(Boolean).join(" "))}\n`);
    print(flags["show-secrets"] ? text : concealer(document)(text));
  }
}

function printTemplate(linter: Linter, jobs: readonly ReadJob[], destination: string, flags: Flags): ExitCode {
  const data = flags.data === undefined ? {} : readSampleData(linter.files, flags.data);
  const found = findTemplate(
    jobs.map(({ document }) => document),
    destination,
    flags.task,
  );
  const rules = jobs.flatMap(({ input, document }) => (document === found.document ? linter.rulesFor(input) : []));
  const denylist = rules.map(({ options }) => options["functionDenylist"] as string[] | undefined).find(Boolean);
  const rendered = render(
    found,
    { data, version: linter.deployments.version, denylist },
    flags["show-secrets"] ?? false,
  );
  if ("error" in rendered) {
    tell(rendered.error);
    return EXIT.findings;
  }
  print(rendered.text);
  const sampled = rendered.sampled.map((each) => `\n  ${each}`).join("");
  if (sampled) tell(`Samples stand in for these. \`--data\` gives your own.${concealer(found.document)(sampled)}`);
  return EXIT.clean;
}

/** A file or a pipe gets the very bytes. A terminal gets nothing that it would obey. */
function print(text: string): void {
  write(STDOUT, isTerminal(STDOUT) ? text.replace(/[^\t\r\n]+|\r(?!\n)/g, printable) : toBytes(text));
}
