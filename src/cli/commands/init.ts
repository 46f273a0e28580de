import { join } from "node:path";
import { emptyConfig } from "../../config/load.js";
import { configFileIn } from "../../config/locate.js";
import { configureRules } from "../../config/rule-settings.js";
import { readInput } from "../../sources/input.js";
import type { Job } from "../../jobspec/model/index.js";
import { discoverPaths } from "../../run/find.js";
import { Linter } from "../../run/linter.js";
import { DISK } from "../../support/files.js";
import { writeAtomically } from "../../support/write-atomically.js";
import { starterConfig } from "../../config/starter.js";
import { displayPath } from "../../support/paths.js";
import { RunError } from "../../support/run-error.js";
import { plural } from "../../support/words.js";
import type { Invocation } from "../arguments.js";
import { EXIT, type ExitCode } from "../exit-code.js";
import { tell } from "../terminal.js";

export async function run({ operands, flags }: Invocation): Promise<ExitCode> {
  const cwd = process.cwd();
  const existing = configFileIn(DISK, cwd, cwd);
  const target = existing ?? join(cwd, ".nomad-lint.yaml");
  const name = displayPath(cwd, target);
  if (name.endsWith(".json")) throw new RunError(`${name} exists already, and \`init\` writes YAML. Remove it first.`);
  if (existing && !flags.force) throw new RunError(`${name} exists already. Pass \`--force\` to replace it.`);
  const jobs = await readJobs(cwd, operands.length > 0 ? operands : ["."]);
  await writeAtomically(target, name, Buffer.from(starterConfig(jobs)));
  tell(`Wrote ${name} for ${plural(jobs.length, "job")}. Look it over, then run \`nomad-lint\`.`);
  return EXIT.clean;
}

/** The config that is about to be replaced may be broken, so none is read. */
async function readJobs(cwd: string, paths: readonly string[]): Promise<Job[]> {
  const config = emptyConfig(cwd);
  const settings = await configureRules(config, [], { levels: [], only: [] });
  const linter = new Linter({ options: { cwd, env: process.env }, config, settings, failures: [] });
  const discovery = await discoverPaths(linter, paths);
  if (discovery.failures.length > 0) throw new RunError(discovery.failures.join("\n"));
  const jobs: Job[] = [];
  for (const target of discovery.targets) {
    try {
      for (const { job } of await linter.read(readInput(DISK, target))) if (job) jobs.push(job);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      tell(error.message);
    }
  }
  return jobs;
}
