import { findFiles, type Search } from "../../run/find.js";
import { Linter } from "../../run/linter.js";
import { run as runStages } from "../../run/run.js";
import { loadSetup } from "../../run/setup.js";
import { DISK, RecordedFiles } from "../../support/files.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { tuneCompilerFor } from "../compiler.js";
import type { ExitCode } from "../exit-code.js";
import { Output } from "../output.js";
import { readStandardInput, STANDARD_INPUT } from "../standard-input.js";
import { progressMeter, tell } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const output = new Output(flags);
  const settingsFiles = new RecordedFiles(DISK);
  const setup = await loadSetup(lintOptionsOf(flags), settingsFiles);
  const linter = new Linter(setup);
  const readsStandardInput = operands.includes(STANDARD_INPUT);
  if (flags["stdin-filename"] !== undefined && !readsStandardInput)
    throw usageError("`--stdin-filename` names standard input, which no path asks for.", "Add `-` as a path.");
  const paths = operands.length === 0 ? ["."] : operands.filter((operand) => operand !== STANDARD_INPUT);
  const since = flags["changed-since"];

  // Each of these is loaded only when it is asked for, and fails before any file is touched.
  const baseline =
    flags.baseline !== undefined || flags["update-baseline"]
      ? (await import("../baseline.js")).openBaseline(flags, setup, settingsFiles, "file", paths)
      : undefined;
  const fixing =
    flags.fix || flags["fix-unsafe"] || flags.diff
      ? await (await import("../fixing.js")).startFixing(flags, linter, readsStandardInput)
      : undefined;
  const changes =
    since === undefined
      ? undefined
      : new (await import("../../run/changed-since.js")).ChangedSince(since, linter, settingsFiles);
  if (flags.cluster) await (await import("../cluster-checks.js")).connectCluster(linter);

  const meter = progressMeter("files");
  const search: Search = {
    paths,
    texts: readsStandardInput ? [readStandardInput(flags["stdin-filename"])] : [],
    select: changes && ((inputs) => changes.select(inputs)),
    onProgress(done, total) {
      if (done === 1) tuneCompilerFor(total);
      meter.update(done, total);
    },
  };
  const report = await runStages(linter, {
    find: (report) => findFiles(linter, search, report),
    revise: fixing?.revise,
  });
  meter.clear();
  fixing?.finish();
  if (changes && report.failures.length === 0 && report.files.every(({ kind }) => kind === "other"))
    tell(`No job has changed since the merge base with ${since}.`);
  return output.deliver((await baseline?.(report)) ?? report, setup);
}
