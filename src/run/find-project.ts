// What a run on some files must know of the jobs that it was not given.
import type { ReportBuilder } from "../findings/report-builder.js";
import { isNamedAsJob } from "../jobspec/file-names.js";
import { looksLikeJob } from "../jobspec/kinds.js";
import type { Target } from "../sources/discovery/discover.js";
import { readInput, type Input } from "../sources/input.js";
import { kindAt } from "../support/files.js";
import { claimInputs, discoverPaths } from "./find.js";
import type { Linter } from "./linter.js";
import { isPerJob, varFilePath } from "./var-files.js";

/** The files of `project` that are not among `inputs`. */
export async function findPeers(linter: Linter, inputs: readonly Input[], report: ReportBuilder): Promise<Input[]> {
  const patterns = linter.setup.config.project
    .flatMap((globs) => globs.patterns)
    .filter(({ value }) => !value.startsWith("!"));
  const bases: string[] = [];
  for (const { value, base, where } of patterns) {
    if (kindAt(linter.files, base)) bases.push(base);
    else report.failures.add(`${where}: Nothing matches \`${value}\`. The path is relative to this config.`);
  }
  const { targets, failures } = await discoverPaths(linter, bases);
  for (const failure of failures) report.failures.add(failure);
  const members = targets.filter((target) => !target.ignored && linter.isInProject(target));
  if (patterns[0] && bases.length > 0 && members.length === 0)
    report.failures.add(`${patterns[0].where}: \`project\` matches no Nomad file.`);
  const taken = new Set(inputs.map(({ absolute }) => absolute));
  const isOther = ({ absolute }: Pick<Input, "absolute">): boolean => !taken.has(absolute);
  const others: Input[] = [];
  for (const target of members.filter(isOther)) {
    try {
      others.push(readInput(linter.files, target));
    } catch (error) {
      report.fail(target.path, error);
    }
  }
  return (await claimInputs(linter, others)).filter(isOther);
}

/** A var file with a placeholder that no job has is a typo, which would leave every job without its values. */
export async function requireVarFiles(linter: Linter, inputs: readonly Input[], report: ReportBuilder): Promise<void> {
  const { deployments, files, setup } = linter;
  const isJob = ({ file, load }: Input): boolean =>
    load !== undefined || isNamedAsJob(file.path) || looksLikeJob(file.text);
  let all: readonly Target[] | undefined;
  for (const varFile of deployments.environments.flatMap(({ varFiles }) => varFiles.filter(isPerJob))) {
    const has = ({ absolute }: Pick<Input, "absolute">): boolean => {
      const path = varFilePath(varFile, absolute);
      return absolute !== undefined && path !== absolute && kindAt(files, path) === "file";
    };
    if (inputs.some((input) => has(input) && isJob(input))) continue;
    all ??= (await discoverPaths(linter, [setup.config.directory])).targets;
    if (!all.some((target) => has(target) && isJob(readInput(files, target))))
      report.failures.add(`${varFile.where}: No job has a var file \`${varFile.value}\`.`);
  }
}
