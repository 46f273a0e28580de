import type { Example } from "../../src/engine/example.js";
import { exampleText } from "../../src/engine/example.js";
import { lintText } from "../../src/index.js";
import { folderWith } from "../support/cli.js";

export const UNSET = 'variable "x" {}';

/** Lints a job with the policy `acme/test`, of which `body` is all but the id. */
export function runPolicy(body: string, job: Example = {}, options = {}) {
  const cwd = folderWith({ ".nomad-lint.yaml": "policies: [p.yaml]", "p.yaml": `id: acme/test\n${body}` });
  const only = ["acme/test", "lint/unverified", "valid/syntax", "valid/schema", "valid/expression"];
  return lintText(exampleText(job), { cwd, only, filename: "job.nomad.hcl", ...options });
}

export async function outcome(body: string, job: Example) {
  const { findings, failures } = await runPolicy(body, typeof job === "string" ? job : { top: UNSET, ...job });
  const names: Record<string, string> = { "acme/test": "fail", "lint/unverified": "unverified" };
  return [...failures, ...new Set(findings.map(({ rule, message }) => names[rule] ?? message))].join() || "pass";
}
