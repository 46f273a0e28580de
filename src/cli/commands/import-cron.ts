import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { importCrontab } from "../../crontab/import.js";
import { inputOf, readInput, type Input } from "../../sources/input.js";
import { writeAtomically } from "../../support/write-atomically.js";
import { Linter } from "../../run/linter.js";
import { run as runStages, type Found } from "../../run/run.js";
import { DISK } from "../../support/files.js";
import { loadSetup } from "../../run/setup.js";
import type { ReportBuilder } from "../../findings/report-builder.js";
import { displayPath } from "../../support/paths.js";
import { RunError } from "../../support/run-error.js";
import type { SourceFile } from "../../support/source-file.js";
import { plural } from "../../support/words.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import type { ExitCode } from "../exit-code.js";
import { Output } from "../output.js";
import { readStandardInput, STANDARD_INPUT } from "../standard-input.js";
import { tell } from "../terminal.js";

interface Destination {
  readonly absolute: string;
  readonly path: string;
  readonly content: Buffer;
}

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const [operand, ...others] = operands;
  const { out, image, driver, system } = flags;
  if (operand === undefined || others.length > 0)
    throw usageError("`import-cron` needs one crontab, or `-` for standard input.");
  if (out === undefined) throw usageError("`import-cron` needs a folder to write the jobs into.", "Add `--out DIR`.");
  const setup = await loadSetup(lintOptionsOf(flags));
  const { cwd } = setup.options;
  const placeOf = (...steps: string[]): Omit<Destination, "content"> => {
    const absolute = resolve(cwd, ...steps);
    return { absolute, path: displayPath(cwd, absolute) };
  };
  const linter = new Linter(setup);
  linter.deployments.addFolders([resolve(cwd, out)]);

  const crontab = whole(operand === STANDARD_INPUT ? readStandardInput(undefined) : readInput(DISK, placeOf(operand)));
  const template = flags.template === undefined ? undefined : whole(readInput(DISK, placeOf(flags.template)));
  const { jobs, errors, notes } = importCrontab(crontab.text, { image, driver, template, system });
  if (jobs.length === 0 && errors.length === 0) throw new RunError(`${crontab.path} has no entry to import.`);
  const destinations = jobs.map(({ fileName, text }) => ({ ...placeOf(out, fileName), content: Buffer.from(text) }));
  if (!flags.force) refuseToOverwrite(destinations);

  for (const { line, message } of notes) tell(`${crontab.path}:${line}: ${message}`);
  const find = async (report: ReportBuilder): Promise<Found> => {
    for (const { line, message } of errors) report.failures.add(`${crontab.path}:${line}: ${message}`);
    const inputs: Input[] = [];
    for (const { absolute, path, content } of destinations) {
      try {
        await writeAtomically(absolute, path, content);
        inputs.push(inputOf(content, path, absolute));
      } catch (error) {
        report.fail(path, error);
      }
    }
    tell(`Wrote ${plural(inputs.length, "job")} to ${placeOf(out).path}.`);
    return { specs: [], inputs };
  };
  return new Output(flags).deliver(await runStages(linter, { find }), setup);
}

/** A guess at a code page would change the bytes of a path or an argument. */
function whole({ file, oversized, encoding }: Input): SourceFile {
  if (oversized) throw new RunError(`${file.path} is larger than the size limit of 10 MiB.`);
  if (encoding === "windows-1252") {
    const { line } = file.position(file.text.search(/[^\0-\x7f]/));
    throw new RunError(
      `${file.path}:${line}: This file is not UTF-8, which a job must be. Convert it, as with \`iconv\`.`,
    );
  }
  return file;
}

/** Decided before any file is written, so that a refusal leaves the folder as it was. */
function refuseToOverwrite(destinations: readonly Destination[]): void {
  const taken = destinations.filter(({ absolute }) => isTaken(absolute));
  if (taken.length === 0) return;
  const heading = `Nothing was written, because ${plural(taken.length, "file exists", "files exist")} already. Add \`--force\` to overwrite:`;
  throw new RunError([heading, ...taken.map(({ path }) => `  ${path}`)].join("\n"));
}

/** A link that leads nowhere counts too. A path that cannot be looked at cannot be written either, which says why. */
function isTaken(absolute: string): boolean {
  try {
    return Boolean(lstatSync(absolute));
  } catch {
    return false;
  }
}
