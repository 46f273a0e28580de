import { unreadable } from "../../jobspec/document.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Jobspec } from "../../jobspec/jobspec.js";
import { isTerraformFile } from "../../jobspec/file-names.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { Budget } from "../../support/limits.js";
import { displayPath } from "../../support/paths.js";
import type { Problem } from "../../support/problem.js";
import type { Location, SourceFile } from "../../support/source-file.js";
import type { Input } from "../input.js";
import { load } from "../load.js";
import { noJob, passing, renderedJob, unrenderedJob, type Rendering } from "../rendered/jobspecs.js";
import { deploy, type Deployed } from "./resource.js";
import { Sources, type Trees } from "./sources.js";
import type { Use } from "./uses.js";
import { Workspace } from "./workspace.js";

/** What is known of a file that has jobs, from all the ways in which it is deployed. */
export interface Plan {
  /** With the addresses of the instances that load this file. */
  readonly uses: Map<Use, Set<string>>;
  /** The uses of which some environment has an instance. */
  readonly deployed: Set<Use>;
}

const FILES_OFF = "The provider allows a job to read files only with `allow_fs = true` in the resource's `hcl2` block.";

/** The jobs that the resources make of a file, one for each instance. */
export async function loadJobs(input: Input, plan: Plan, inputs: ReadInputs, trees: Trees): Promise<Jobspec[]> {
  const { file } = input;
  const isInline = isTerraformFile(file.path);
  if (!isInline && ((inputs.templated ?? "terraform") !== "terraform" || input.oversized || input.encoding !== "utf-8"))
    return load({ ...input, load: undefined }, inputs);
  const sources = new Sources(inputs.project, trees, input);
  const jobspecs: Jobspec[] = [];
  let absent: Deployed | undefined;
  for (const [use, addresses] of plan.uses) {
    const workspace = new Workspace(use.root, inputs, sources, new Budget());
    for (const job of deploy(use, workspace, addresses)) {
      if (job.template !== file) continue;
      if (job.isAbsent) absent = job;
      else jobspecs.push(await jobspecOf(job, workspace));
    }
  }
  const because = "`count` or `for_each` makes no instance of its resource";
  if (isInline && plan.deployed.size < plan.uses.size)
    jobspecs.push(unjudged(file, `It gives no job, because ${because}.`));
  if (jobspecs.length > 0) return jobspecs;
  if (plan.deployed.size > 0) return [noJob(file, "terraform", `It gives no job, because ${because}.`)];
  // Other values may switch it on, so the file is checked as far as it can be without them.
  const isAsItStands = absent && !(absent.text instanceof Unknown) && absent.text.text === file.text;
  return isAsItStands
    ? load({ ...input, load: undefined }, inputs)
    : [await unrenderedJob(file, because, { renderer: "terraform" })];
}

async function jobspecOf(job: Deployed, { root, inputs, secrets }: Workspace): Promise<Jobspec> {
  const { address, template, text, options } = job;
  const problems = distinct(job.problems).map((problem): Problem => {
    const stopsTerraform =
      problem.kind === "expression" || (problem.kind === "missing-file" && text instanceof Unknown);
    return stopsTerraform ? { ...problem, kind: "render" } : problem;
  });
  const project = { ...inputs.project, workingFolder: root, refusal: options?.allowsFiles ? undefined : FILES_OFF };
  const rendering: Rendering = {
    renderer: "terraform",
    key: root === inputs.project.cwd ? address : `${displayPath(inputs.project.cwd, root)}: ${address}`,
    renderedBy: { location: job.blocks[0] as Location, label: `the resource \`${address}\`` },
    secrets: [...secrets],
    inputs: options && { ...passing(options.variables), project },
    problems,
  };
  const limit = problems.find(({ kind }) => kind === "limit");
  if (limit) return broken(template, limit);
  const hasMistake = problems.some(({ kind }) => kind === "render");
  if (text instanceof Unknown)
    return unrenderedJob(
      template,
      hasMistake ? "Terraform would stop at a mistake" : `\`${text.source}\` is not known`,
      rendering,
    );
  const jobspec = await renderedJob(template, text, rendering);
  if (!hasMistake || !jobspec.holes) return jobspec;
  return {
    ...jobspec,
    holes: { ...jobspec.holes, reason: "Terraform would stop at a mistake, so some values are not known." },
  };
}

/** Stands for a job that the file may deploy and no rule sees. Only a locked rule minds that. */
export function unjudged(file: SourceFile, reason: string): Jobspec {
  const document = { file, kind: "job", status: "linted", reason, problems: [], hidesJob: true } as const;
  return { file, renderer: "terraform", promisedJob: false, document };
}

export function broken(file: SourceFile, problem: Problem): Jobspec {
  return { file, renderer: "terraform", promisedJob: true, document: unreadable(file, problem) };
}

/** A name is checked and then evaluated, perhaps in a loop. */
function distinct(problems: readonly Problem[]): Problem[] {
  return [
    ...new Map(
      problems.map((each) => [`${each.location.file.path} ${each.location.start} ${each.message}`, each]),
    ).values(),
  ];
}
