import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyConfig } from "../../config/load.js";
import { configFileIn } from "../../config/locate.js";
import { configureRules } from "../../config/rule-settings.js";
import { discover } from "../../sources/discovery/discover.js";
import { readInput } from "../../sources/input.js";
import type { Rule } from "../../engine/rule.js";
import type { Job } from "../../jobspec/model/index.js";
import { foldersOf } from "../../run/lint-paths.js";
import { linterFor } from "../../run/project.js";
import { starterConfig } from "../../run/starter-config.js";
import { displayPath } from "../../support/paths.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { plural } from "../../support/words.js";
import type { Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { tell } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const cwd = process.cwd();
  const existing = configFileIn(cwd, cwd);
  const target = existing ?? join(cwd, ".nomad-lint.yaml");
  const name = displayPath(cwd, target);
  if (name.endsWith(".json")) throw new RunError(`${name} exists already, and \`init\` writes YAML. Remove it first.`);
  if (existing && !flags.force) throw new RunError(`${name} exists already. Pass \`--force\` to replace it.`);
  const jobs = await readJobs(cwd, operands.length > 0 ? operands : ["."]);
  try {
    writeFileSync(target, starterConfig(jobs));
  } catch (error) {
    throw new RunError(`Cannot write ${name}: ${causeOf(error)}.`);
  }
  tell(`Wrote ${name} for ${plural(jobs.length, "job")}. Look it over, then run \`nomad-lint\`.`);
  return EXIT.clean;
}

/** The config that is about to be replaced may be broken, so none is read. */
async function readJobs(cwd: string, paths: readonly string[]): Promise<Job[]> {
  const config = emptyConfig(cwd);
  const discovery = await discover({ cwd, paths, config });
  if (discovery.failures.length > 0) throw new RunError(discovery.failures.join("\n"));
  const settings = await configureRules<Rule>(config, [], { levels: [], only: [] });
  const linter = linterFor({ options: { cwd, env: process.env }, config, settings }, foldersOf(discovery));
  const jobs: Job[] = [];
  for (const target of discovery.targets) {
    try {
      const { job } = await linter.read(readInput(target));
      if (job) jobs.push(job);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      tell(error.message);
    }
  }
  return jobs;
}
