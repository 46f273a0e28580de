import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Jobspec } from "../../jobspec/jobspec.js";
import { Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import { codeList } from "../../support/words.js";
import { jobOf, limitIn, problemsOf, stopped } from "../go/render.js";
import { secretsIn } from "../go/secrets.js";
import { parseTemplateFile } from "../go/templates.js";
import { fromHcl } from "../go/values.js";
import type { Input } from "../input.js";
import { load } from "../load.js";
import { noJob, passing, unrenderedJob, type Rendering } from "../rendered/jobspecs.js";
import { JobTemplate, TOOL, type Deployed, type Result } from "./job-template.js";
import { membersOf, PackReader, type Trees } from "./pack.js";
import { TrialError, tryEachSwitch } from "./switches.js";
import { oncePerFile } from "./undeclared.js";
import { variablesOf } from "./variables.js";

/** The jobs that a template gives when the pack in `folder` is deployed: one for each alias of its own pack. */
export async function loadJobs(input: Input, folder: string, inputs: ReadInputs, trees: Trees): Promise<Jobspec[]> {
  const { file } = input;
  const isOurs = (inputs.templated ?? "pack") === "pack" && !input.oversized;
  const root = isOurs ? new PackReader(inputs.project, trees).read(folder) : undefined;
  const members = root ? membersOf(root) : [];
  const packs = members.filter(({ jobs }) => jobs.some(({ path }) => path === file.path));
  if (!root || packs.length === 0) return load({ ...input, load: undefined }, inputs);

  const base: Rendering = { renderer: "pack", inputs: passing(new Map()) };
  const problems = members.flatMap((each) => each.problems);
  const budget = new Budget();
  const jobspecs: Jobspec[] = [];
  try {
    const variables = variablesOf(root, inputs, budget, problems);
    const secrets = variables.flatMap(({ name, value = null }) => secretsIn(fromHcl(value, false), name));
    const own = trees.of(file, parseTemplateFile);
    for (const pack of packs) {
      const template = new JobTemplate(own, pack, root, variables, inputs);
      const mistakes = [...problems, ...template.mistakes].map(asMistake);
      const rendering = { ...base, secrets, key: pack.aliases.join(".") || undefined };
      if (mistakes.length > 0) jobspecs.push(await stopped(file, { ...rendering, problems: mistakes }, TOOL));
      else {
        const result = template.renderDeployed(budget);
        const undeclared = [...result.undeclared, ...template.undeclared()];
        const jobspec = await jobspecOf(template, result, { ...rendering, problems: oncePerFile(undeclared) });
        const guessed = Array.from(result.tested, ({ fullName }) => fullName);
        jobspecs.push({ ...jobspec, guessed, variants: () => variantsOf(template, result, rendering) });
      }
    }
  } catch (error) {
    return [await stopped(file, { ...base, problems: [limitIn(file, error)] }, TOOL)];
  }
  return jobspecs;
}

const asMistake = (problem: Problem): Problem => (problem.kind === "limit" ? problem : { ...problem, kind: "render" });

async function jobspecOf({ own: { file }, root }: JobTemplate, result: Result, given: Rendering): Promise<Jobspec> {
  const missing = membersOf(root).flatMap(({ dependencies }) =>
    [...dependencies].flatMap(([alias, pack]) => (pack ? [] : alias)),
  );
  if (missing.length > 0 && result.failures.some(({ cause }) => cause === "undefined")) {
    const because = `\`deps\` lacks ${codeList(missing, "and")}, which \`nomad-pack deps vendor\` fetches`;
    return unrenderedJob(file, because, { ...given, problems: [] });
  }
  const problems = [...problemsOf(result), ...(given.problems ?? [])];
  if (result.failures.length === 0 && result.text.text.trim() === "")
    return { ...noJob(file, "pack", "It renders to nothing with these values."), key: given.key, problems };
  return jobOf(file, result.text, { ...given, problems }, TOOL);
}

async function* variantsOf(template: JobTemplate, deployed: Deployed, rendering: Rendering): AsyncGenerator<Jobspec> {
  try {
    for (const { result, switches: variant } of tryEachSwitch(template, deployed))
      yield {
        ...(await jobspecOf(template, result, { ...rendering, problems: oncePerFile(result.undeclared) })),
        variant,
      };
  } catch (error) {
    if (!(error instanceof TrialError)) throw error;
    const { file } = template.own;
    yield {
      ...(await stopped(file, { ...rendering, problems: [limitIn(file, error.cause)] }, TOOL)),
      variant: error.switches,
    };
  }
}
