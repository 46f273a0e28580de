import { lintPaths } from "../../run/lint-paths.js";
import { openProject } from "../../run/project.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { tuneCompilerFor } from "../compiler.js";
import type { ExitCode } from "../exit-code.js";
import { Output } from "../output.js";
import { readStandardInput, STANDARD_INPUT } from "../standard-input.js";
import { progressMeter, tell } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const output = new Output(flags);
  const project = await openProject(lintOptionsOf(flags));
  const readsStandardInput = operands.includes(STANDARD_INPUT);
  if (flags["stdin-filename"] !== undefined && !readsStandardInput)
    throw usageError("`--stdin-filename` names standard input, which no path asks for.", "Add `-` as a path.");
  const paths = operands.length === 0 ? ["."] : operands.filter((operand) => operand !== STANDARD_INPUT);
  const since = flags["changed-since"];

  // Each of these is loaded only when it is asked for, and fails before any file is touched.
  const baseline =
    flags.baseline !== undefined || flags["update-baseline"]
      ? (await import("../baseline.js")).openBaseline(flags, project, "file", paths)
      : undefined;
  const fixing =
    flags.fix || flags["fix-unsafe"] || flags.diff
      ? await (await import("../fixing.js")).startFixing(flags, project, readsStandardInput)
      : undefined;
  const select =
    since === undefined
      ? undefined
      : await (await import("../../run/changes/select.js")).changedSince(since, project, flags.baseline);

  const meter = progressMeter("files");
  const report = await lintPaths(project, {
    paths,
    texts: readsStandardInput ? [readStandardInput(flags["stdin-filename"])] : [],
    prepare: flags.cluster
      ? async (linter) => (await import("../cluster-checks.js")).connectCluster(linter)
      : undefined,
    select,
    lint: fixing?.lint,
    isOnlyCounted: output.notesOnlyCounted(),
    onProgress(done, total) {
      if (done === 1) tuneCompilerFor(total);
      meter.update(done, total);
    },
  });
  meter.clear();
  fixing?.finish();
  if (select && report.failures.length === 0 && report.files.every(({ kind }) => kind === "other"))
    tell(`No job has changed since the merge base with ${since}.`);
  return output.deliver(baseline?.(report) ?? report, project);
}
