import { dirname } from "node:path";
import { discover, expandReferences, type Discovery } from "../sources/discovery/discover.js";
import type { Report } from "../findings/finding.js";
import { readInput, type Input } from "../sources/input.js";
import type { Linted, Linter } from "../engine/linter.js";
import type { IsOnlyCounted } from "../findings/present.js";
import type { Document } from "../jobspec/document.js";
import { looksLikeJob } from "../jobspec/kinds.js";
import { displayPath } from "../support/paths.js";
import { lintInBatches, type Settle } from "./batches.js";
import { linterFor, type Project } from "./project.js";
import { ReportBuilder } from "./report-builder.js";

export interface Request {
  readonly paths: readonly string[];
  /** Text that is not read from a path, such as standard input. */
  readonly texts?: readonly Input[];
  /** Called once before the first file, to hand the rules what they need from outside. */
  readonly prepare?: ((linter: Linter) => Promise<void>) | undefined;
  /** Chooses the files to lint, as `--changed-since` does. Those that it leaves out are not in the report. */
  readonly select?: ((linter: Linter, inputs: readonly Input[]) => Promise<Selection>) | undefined;
  /** Stands in for `linter.lint`, as `--fix` does. */
  readonly lint?: ((linter: Linter, input: Input) => Promise<Linted>) | undefined;
  readonly isOnlyCounted?: IsOnlyCounted | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Selection {
  readonly chosen: readonly Input[];
  /** The Nomad files that were left out. */
  readonly passedOver: readonly Input[];
}

/** Lints files, folders and globs. Whatever goes wrong with one file, the others are still linted. */
export async function lintPaths(project: Project, request: Request): Promise<Report> {
  const { options, config } = project;
  const { paths, texts = [] } = request;
  const discovery = await discover({ cwd: options.cwd, paths, config });
  const uniformBlocks = config.policies.length + config.plugins.length === 0 && !request.prepare;
  const linter = linterFor(project, foldersOf(discovery), { uniformBlocks });
  linter.lacksPlugins = project.failures.length > 0 || (options.plugins === false && config.plugins.length > 0);
  const report = new ReportBuilder();
  for (const failure of [...project.failures, ...discovery.failures]) report.failures.add(failure);
  for (const { path, reason } of discovery.skipped) report.skip(path, reason);
  await request.prepare?.(linter);

  const found = readTargets(discovery, report);
  const { chosen = found, passedOver = [] } = (await request.select?.(linter, found)) ?? {};
  const inputs = [...chosen, ...texts];
  await readConfiguredSpecs(project, linter, inputs, report);
  await lintInputs(project, linter, inputs, request, report);
  failEmptyFolders(discovery, passedOver, report);
  return report.build();
}

async function lintInputs(
  { config }: Project,
  linter: Linter,
  inputs: readonly Input[],
  { lint, prepare, isOnlyCounted, onProgress }: Request,
  report: ReportBuilder,
): Promise<void> {
  let done = 0;
  const settle: Settle = async (input, outcome) => {
    try {
      report.add(await outcome());
    } catch (error) {
      report.fail(input.file.path, error);
    }
    onProgress?.(++done, inputs.length);
  };
  const jobs: Input[] = [];
  const others: Input[] = [];
  for (const input of inputs) (looksLikeJob(input.file.text) ? jobs : others).push(input);
  // Jobs are checked against the other specifications, so those come first.
  const ordered = others.concat(jobs);
  // Fixes, the cluster and plugins may count on one job being done before the next is begun.
  if (!lint && !prepare && config.plugins.length === 0) return lintInBatches(linter, ordered, settle, isOnlyCounted);
  for (const input of ordered) await settle(input, () => lint?.(linter, input) ?? linter.lint(input));
}

export function foldersOf({ folders, targets }: Discovery): string[] {
  const ofFiles = targets.filter(({ named }) => named).map(({ absolute }) => dirname(absolute));
  return [...new Set([...folders.map(({ absolute }) => absolute), ...ofFiles])];
}

function readTargets({ targets }: Discovery, report: ReportBuilder): Input[] {
  const inputs: Input[] = [];
  for (const target of targets) {
    try {
      if (target.ignored) report.skip(target.path, "The config ignores it.");
      else inputs.push(readInput(target));
    } catch (error) {
      report.fail(target.path, error);
    }
  }
  return inputs;
}

/** The specifications under `specs` apply to every run, whether or not they are among its files. */
async function readConfiguredSpecs(
  { options, config }: Project,
  linter: Linter,
  inputs: readonly Input[],
  report: ReportBuilder,
): Promise<void> {
  if (config.specs.length === 0) return;
  const linted = new Set(inputs.map(({ absolute }) => absolute));
  for (const absolute of await expandReferences(config.specs)) {
    if (linted.has(absolute)) continue;
    const path = displayPath(options.cwd, absolute);
    const document = await linter.read(readInput({ absolute, path }));
    linter.addSpec(document);
    if (isBrokenSpec(document))
      report.failures.add(`Jobs cannot be checked against ${path}, which has a mistake. Lint that file to see it.`);
  }
}

/** Jobs are checked against namespaces and volumes only. */
function isBrokenSpec({ kind, spec, problems }: Document): boolean {
  const mistakes = [...problems, ...(spec?.mistakes ?? [])];
  return (kind === "namespace" || kind === "volume") && mistakes.some((each) => each.kind !== "ignored-setting");
}

/** A folder with nothing to lint is more likely a wrong path than a clean one. */
function failEmptyFolders({ folders }: Discovery, passedOver: readonly Input[], report: ReportBuilder): void {
  if (folders.length === 0) return;
  const linted = new Set(report.files.filter(({ status }) => status !== "skipped").map(({ path }) => path));
  for (const { file } of passedOver) linted.add(file.path);
  for (const { path, targets } of folders) {
    if (!targets.some((target) => linted.has(target.path)))
      report.failures.add(`No Nomad file in ${path} could be linted.`);
  }
}
