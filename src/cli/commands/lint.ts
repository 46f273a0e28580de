import { resolve } from "node:path";
import type { Baselines } from "../../run/baselines.js";
import type { ConfigFrom } from "../../run/config-from.js";
import { findFiles, type Search } from "../../run/find.js";
import { Linter } from "../../run/linter.js";
import { run as runStages } from "../../run/run.js";
import { loadSetup, type Setup } from "../../run/setup.js";
import { DISK, kindAt, RecordedFiles, type Files } from "../../support/files.js";
import { lintOptionsOf, usageError, type Invocation } from "../arguments.js";
import { tuneCompilerFor } from "../compiler.js";
import type { ExitCode } from "../exit-code.js";
import type { Flags } from "../flags.js";
import { Output } from "../output.js";
import { readStandardInput, STANDARD_INPUT } from "../standard-input.js";
import { progressMeter, tell } from "../terminal.js";
import { packageFolder } from "../version.js";

// What a flag needs is loaded only when the flag is given, and fails before any file is touched.

export async function run(invocation: Invocation): Promise<ExitCode> {
  const ref = invocation.flags["config-from"];
  if (ref === undefined) return lint(invocation, undefined);
  const base = new (await import("../../run/config-from.js")).ConfigFrom(ref, process.cwd(), packageFolder());
  try {
    return await lint(invocation, base);
  } finally {
    base.dispose();
  }
}

async function lint({ operands, flags }: Invocation, base: ConfigFrom | undefined): Promise<ExitCode> {
  const output = new Output(flags);
  const settingsFiles = base?.files ?? new RecordedFiles(DISK);
  const setup = await (base ? base.loadSetup(lintOptionsOf(flags)) : loadSetup(lintOptionsOf(flags), settingsFiles));
  const linter = new Linter(setup);
  const readsStandardInput = operands.includes(STANDARD_INPUT);
  if (flags["stdin-filename"] !== undefined && !readsStandardInput)
    throw usageError("`--stdin-filename` names standard input, which no path asks for.", "Add `-` as a path.");
  const named = operands.filter((operand) => operand !== STANDARD_INPUT);
  const paths = operands.length === 0 && !flags.staged ? ["."] : named;

  const baselines = await baselinesFor(flags, setup, settingsFiles, paths, base);
  const fixing =
    flags.fix || flags["fix-unsafe"] || flags.diff
      ? await (await import("../fixing.js")).startFixing(flags, linter, readsStandardInput)
      : undefined;
  const since = flags["changed-since"];
  const changes =
    since !== undefined || flags.staged
      ? (await import("../changes.js")).searchChanges(flags, linter, settingsFiles, paths)
      : {};
  if (flags.cluster) await (await import("../cluster-checks.js")).connectCluster(linter);

  const meter = progressMeter("files");
  const search: Search = {
    paths,
    texts: readsStandardInput ? [readStandardInput(flags["stdin-filename"])] : [],
    onProgress(done, total) {
      if (done === 1) tuneCompilerFor(total);
      meter.update(done, total);
    },
    ...changes,
  };
  const report = await runStages(linter, {
    find: (report) => findFiles(linter, search, report),
    revise: fixing?.revise,
    baselines,
  });
  meter.clear();
  fixing?.finish();
  if (since !== undefined && report.failures.length === 0 && report.files.every(({ kind }) => kind === "other"))
    tell(`No job has changed since the merge base with ${since}.`);
  const notices = [...(base?.notices() ?? []), ...(report.notices ?? [])];
  return output.deliver(notices.length > 0 ? { ...report, notices } : report, setup);
}

async function baselinesFor(
  flags: Flags,
  setup: Setup,
  files: Files,
  paths: readonly string[],
  base: ConfigFrom | undefined,
): Promise<Baselines | undefined> {
  const named = flags.baseline ?? setup.config.baseline ?? setup.lockBaselines?.[0];
  if (named === undefined && !flags["update-baseline"] && !flags["prune-baseline"]) return undefined;
  const folders = paths.map((path) => resolve(path)).filter((path) => kindAt(DISK, path) === "folder");
  return (await import("../baselines.js")).baselinesOf(flags, setup, files, {
    realm: "file",
    wholeFolders: flags["changed-since"] === undefined ? folders : [],
    asksCluster: flags.cluster === true,
    isNew: base && ((path) => base.isNew(path)),
  });
}
