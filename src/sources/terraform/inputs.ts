// Which files of a run are Terraform's, and which job files they lead to.
import { resolve } from "node:path";
import { isNamedAsJob, isTerraformFile } from "../../jobspec/file-names.js";
import { looksLikeJob } from "../../jobspec/kinds.js";
import { realPathOf, RecordedFiles } from "../../support/files.js";
import { Budget } from "../../support/limits.js";
import type { SourceFile } from "../../support/source-file.js";
import { readInput, type Input } from "../input.js";
import { lintedThrough, type Surroundings } from "../rendered/claims.js";
import { skippedResource } from "./claim.js";
import type { Plan } from "./load.js";
import { Sources, Trees } from "./sources.js";
import { findUses, terraformFiles, type Use } from "./uses.js";

/** Renders each resource once, to see which files go into it. Those jobs are linted into which a found file goes. */
export async function claimJobs(
  projects: readonly string[],
  found: readonly Input[],
  surroundings: Surroundings,
): Promise<Input[]> {
  const { project, isIgnored } = surroundings;
  const trees = new Trees();
  const all = new Sources(project, trees);
  const texts = new Map(
    found.flatMap(({ absolute, file }) =>
      absolute && /\.(?:tf|tofu)$/.test(file.path) ? [[absolute, file.text]] : [],
    ),
  );
  for (const path of await terraformFiles(projects, all, isIgnored))
    if (!texts.has(path)) texts.set(path, all.file(path)?.text ?? "");
  const { uses, problems, shadowed } = findUses(texts, all);
  if (uses.length + problems.length + shadowed.length === 0) return [];
  const [{ broken, loadJobs, unjudged }, { deploy }, { Workspace }] = await Promise.all([
    import("./load.js"),
    import("./resource.js"),
    import("./workspace.js"),
  ]);

  const realOf = (absolute: string): string => realPathOf(project.files, absolute) ?? absolute;
  const foundAt = new Map(found.map((input) => [input.absolute && realOf(input.absolute), input]));
  const keyOf = ({ path }: SourceFile): string => realOf(resolve(project.cwd, path));
  const plans = new Map<string, Plan & { path: string }>();
  const parts = new Map<Input, Set<string>>();
  const leadsToIgnored = new Map<Input["absolute"], string>();
  const deployments = surroundings.deployments();
  for (const use of uses) {
    const record = new RecordedFiles(project.files);
    const recorded = { ...project, files: record };
    const sources = new Sources(recorded, trees);
    const jobs = deployments.flatMap((inputs) =>
      deploy(use, new Workspace(use.root, { ...inputs, project: recorded }, sources, new Budget())),
    );
    const read = [...record.paths].flatMap((path) => foundAt.get(path) ?? []);
    if (read.length === 0) continue;
    const fragments = read.filter(({ file }) => isNamedAsJob(file.path) && !looksLikeJob(file.text));
    for (const { address, template, blocks, isAbsent } of jobs) {
      const key = keyOf(template);
      // A file that a `for_each` loads beside the one that was asked for is none of this run's business.
      if (!foundAt.has(key) && read.every(({ file }) => !isTerraformFile(file.path) && looksLikeJob(file.text)))
        continue;
      const plan = plans.get(key) ?? {
        uses: new Map<Use, Set<string>>(),
        deployed: new Set<Use>(),
        path: template.path,
      };
      plan.uses.set(use, (plan.uses.get(use) ?? new Set<string>()).add(address));
      if (!isAbsent) plan.deployed.add(use);
      plans.set(key, plan);
      if (!foundAt.has(key) && isIgnored(resolve(project.cwd, template.path))) {
        const nearest = blocks.flatMap(({ file }) => foundAt.get(keyOf(file)) ?? []).at(-1);
        if (nearest) leadsToIgnored.set(nearest.absolute, template.path);
      }
      for (const input of [...blocks.flatMap(({ file }) => foundAt.get(keyOf(file)) ?? []), ...fragments])
        parts.set(input, (parts.get(input) ?? new Set<string>()).add(template.path));
    }
  }

  const inputs: Input[] = [];
  for (const problem of problems) {
    const input = foundAt.get(keyOf(problem.location.file));
    if (input) inputs.push({ ...input, load: async () => [broken(input.file, problem)] });
  }
  for (const file of shadowed) {
    const input = foundAt.get(keyOf(file));
    const reason = "It is not rendered, because a `.tofu` file takes its place. Terraform would still deploy it.";
    if (input) inputs.push(skippedResource(input, reason));
  }
  for (const [key, plan] of plans) {
    const absolute = resolve(project.cwd, plan.path);
    const input =
      foundAt.get(key) ?? (isIgnored(absolute) ? undefined : readInput(project.files, { absolute, path: plan.path }));
    if (input) inputs.push({ ...input, load: (given, current) => loadJobs(current, plan, given, trees) });
  }
  for (const [input, paths] of parts) inputs.push(lintedThrough(input, "terraform", [...paths]));
  return inputs.map((input): Input => {
    const ignored = leadsToIgnored.get(input.absolute);
    if (ignored === undefined) return input;
    const reason = `It deploys ${ignored}, which the config ignores.`;
    return {
      ...input,
      load: async (given, current) => [unjudged(current.file, reason), ...((await input.load?.(given, current)) ?? [])],
    };
  });
}
