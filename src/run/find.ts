import { dirname } from "node:path";
import type { ReportBuilder } from "../findings/report-builder.js";
import { skippedDocument, type Document } from "../jobspec/document.js";
import { isLikelyJob } from "../jobspec/file-names.js";
import { looksLikeJob, mayBeSpec } from "../jobspec/kinds.js";
import { discover, expandReferences, type Discovery } from "../sources/discovery/discover.js";
import { readInput, type Input } from "../sources/input.js";
import { withRenderers } from "../sources/rendered/claims.js";
import type { Files } from "../support/files.js";
import { displayPath, isInside } from "../support/paths.js";
import { SourceFile } from "../support/source-file.js";
import type { Linter } from "./linter.js";
import type { Found } from "./run.js";
import { hasLocks } from "./setup.js";
import { isPerJob } from "./var-files.js";

export interface Search {
  /** Files, folders and globs. */
  readonly paths: readonly string[];
  /** Text that is not read from a path, such as standard input. */
  readonly texts?: readonly Input[];
  /** Chooses the files to lint, as `--changed-since` does. Those that it leaves out are not in the report. */
  readonly select?: ((inputs: readonly Input[]) => Promise<Selection>) | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Selection {
  readonly chosen: readonly Input[];
  /** The Nomad files that were left out. */
  readonly passedOver: readonly Input[];
  /** Those of them that the rules across jobs still see. */
  readonly peers?: readonly Input[];
}

export const mayHoldSpec = ({ file, load }: Input): boolean => !load && !looksLikeJob(file.text) && mayBeSpec(file);

/** What paths lead to. The folders that hold it count as part of the project from then on. */
export async function discoverPaths(
  linter: Linter,
  paths: readonly string[],
  files: Files = linter.files,
): Promise<Discovery> {
  const { options, config } = linter.setup;
  const scopes = [...config.layers.flatMap(({ blocks }) => blocks), ...config.environments].flatMap(
    ({ files }) => files ?? [],
  );
  const discovery = await discover(files, options.cwd, paths, {
    isIgnored: config.isIgnored,
    ignoreFiles: linter.setup.trusted,
    variantOf: (path) => scopes.map((matches) => Number(matches(path))).join(""),
    isStrict: hasLocks(config),
  });
  const ofFiles = discovery.targets.filter(({ named }) => named).map(({ absolute }) => dirname(absolute));
  linter.deployments.addFolders([...discovery.folders.map(({ absolute }) => absolute), ...ofFiles]);
  return discovery;
}

/** Lets each renderer take its files, and add the templates that they lead to. */
export function claimInputs({ deployments, files, setup }: Linter, found: readonly Input[]): Promise<readonly Input[]> {
  const { isIgnored } = setup.config;
  return withRenderers(found, {
    project: deployments.inputsFor(undefined, files).project,
    isIgnored,
    deployments: () =>
      [undefined, ...deployments.environments].map((environment) => deployments.inputsFor(environment, files)),
  });
}

/** The find stage of a run on files. */
export async function findFiles(linter: Linter, search: Search, report: ReportBuilder): Promise<Found> {
  const discovery = await discoverPaths(linter, search.paths);
  const found = await claimInputs(linter, readTargets(linter, discovery, report));
  const { chosen = found, passedOver: unchosen = [], peers: staged = [] } = (await search.select?.(found)) ?? {};
  const asked = [...chosen, ...(search.texts ?? [])];
  const { deployments, setup } = linter;
  const isDeployed = (input: Input): boolean => !deployments.chosen || deployments.environmentsOf(input).length > 0;
  const inputs = asked.filter(isDeployed);
  const passedOver = [...unchosen, ...asked.filter((input) => !isDeployed(input))];
  const hasProject = setup.config.project.length > 0;
  const peers = hasProject ? await (await import("./find-project.js")).findPeers(linter, asked, report) : staged;
  if (deployments.environments.some(({ varFiles }) => varFiles.some(isPerJob)))
    await (await import("./find-project.js")).requireVarFiles(linter, asked, report);
  const seen = new Map([...inputs, ...passedOver, ...peers].map((input) => [input.absolute ?? input, input]));
  const specs = [...seen.values()].filter(mayHoldSpec);
  const isWhole = discovery.folders.length > 0 && unchosen.every(mayHoldSpec);
  if (isWhole) checkEnvironments(linter, discovery, found, report);

  function* oneByOne(): Generator<Input> {
    for (const [index, input] of inputs.entries()) {
      yield input;
      search.onProgress?.(index + 1, inputs.length);
    }
    failEmptyFolders(discovery, passedOver, report);
  }
  return {
    specs: [...(await configuredSpecs(linter, new Set(seen.keys()), report)), ...specs],
    peers,
    seesPart: !isWhole && !hasProject,
    wholeFolders: isWhole && !deployments.chosen ? discovery.folders.map(({ absolute }) => absolute) : [],
    inputs: oneByOne(),
  };
}

function readTargets({ files }: Linter, { targets, skipped, failures }: Discovery, report: ReportBuilder): Input[] {
  for (const failure of failures) report.failures.add(failure);
  const inputs: Input[] = [];
  for (const { absolute, path, reason } of skipped) {
    if (isLikelyJob(path)) inputs.push(skippedJob(absolute, path, reason));
    else {
      report.skip(path, reason);
      report.notices.push(`${path} was skipped: ${reason}`);
    }
  }
  for (const target of targets) {
    try {
      if (target.ignored) report.skip(target.path, "The config ignores it.");
      else inputs.push(readInput(files, target));
    } catch (error) {
      report.fail(target.path, error);
    }
  }
  return inputs;
}

/** It goes through the stages all the same, so that a locked rule can say that it has not judged it. */
function skippedJob(absolute: string, path: string, reason: string): Input {
  const file = new SourceFile(path, "");
  const document = skippedDocument(file, reason);
  return { file, absolute, encoding: "utf-8", load: async () => [{ file, promisedJob: true, document }] };
}

/** The specifications under `specs` apply to every run. These are the ones that the run has not `taken` by itself. */
export async function configuredSpecs(
  linter: Linter,
  taken: ReadonlySet<unknown>,
  report: ReportBuilder,
): Promise<Input[]> {
  const { setup } = linter;
  const files = setup.trusted ?? linter.files;
  const specs = (await expandReferences(files, setup.config.specs))
    .filter((absolute) => setup.trusted || !taken.has(absolute))
    .map((absolute) => readInput(files, { absolute, path: displayPath(setup.options.cwd, absolute) }));
  for (const spec of specs) {
    const documents = await linter.read(spec);
    // A pull request must not add a laxer specification of the same name.
    for (const document of setup.trusted ? documents : []) linter.specs.add(document, true);
    if (documents.some(isBrokenSpec))
      report.failures.add(
        `Jobs cannot be checked against ${spec.file.path}, which has a mistake. Lint that file to see it.`,
      );
  }
  return specs;
}

/** Jobs are checked against namespaces and volumes only. */
function isBrokenSpec({ kind, spec, problems }: Document): boolean {
  const mistakes = [...problems, ...(spec?.mistakes ?? [])];
  return (kind === "namespace" || kind === "volume") && mistakes.some((each) => each.kind !== "ignored-setting");
}

/** An environment without jobs is more likely a typo in its `files` than one that passes. */
function checkEnvironments(
  { deployments, setup }: Linter,
  { folders }: Discovery,
  inputs: readonly Input[],
  report: ReportBuilder,
): void {
  for (const { name, files } of deployments.environments) {
    if (!files || inputs.some(({ absolute }) => absolute !== undefined && files(absolute))) continue;
    const message = `The \`files\` of the environment \`${name}\` match nothing here.`;
    if (deployments.chosen) report.failures.add(message);
    else if (folders.some(({ absolute }) => isInside(absolute, setup.config.directory))) report.notices.push(message);
  }
}

/** A folder with nothing to lint is more likely a wrong path than a clean one. */
function failEmptyFolders({ folders }: Discovery, passedOver: readonly Input[], report: ReportBuilder): void {
  if (folders.length === 0) return;
  const linted = new Set(report.files.filter(({ status }) => status !== "skipped").map(({ path }) => path));
  // A job that cannot be rendered has a finding that says why.
  for (const { rule, job, file } of report.findings) if (rule === "valid/render") linted.add(job ?? file);
  for (const { file } of passedOver) linted.add(file.path);
  for (const { path, targets } of folders) {
    if (!targets.some((target) => linted.has(target.path)))
      report.failures.add(`No Nomad file in ${path} could be linted.`);
  }
}
