import { lintPaths } from "../../../src/index.js";
import type { Nomad } from "./nomad.js";

export const JOB_FILE = "job.nomad.hcl";

interface Setup {
  options?: Record<string, unknown> | undefined;
  files?: Record<string, string> | undefined;
}

/** One rule's findings for a job, as the linter judges it for the agent's version. */
export async function findingsOf(nomad: Nomad, rule: string, job: string, { options, files = {} }: Setup = {}) {
  const config = JSON.stringify({ rules: { [rule]: options ? ["error", options] : "error" } });
  const cwd = nomad.folder({ ...files, [JOB_FILE]: job, ".nomad-lint.json": config });
  const { findings, failures } = await lintPaths(["."], { cwd, only: [rule], nomadVersion: nomad.agent.version });
  if (failures.length > 0) throw new Error(JSON.stringify(failures));
  return findings.filter((finding) => finding.rule === rule);
}
