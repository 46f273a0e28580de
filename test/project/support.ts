import { exampleText, type ExampleParts } from "../../src/engine/example.js";
import { lintPaths, type Options } from "../../src/index.js";
import { folderWith } from "../support/cli.js";

export const jobText = (id: string, parts: ExampleParts = {}) => exampleText(parts).replace('"shop"', `"${id}"`);

/** A project with `jobs/ID.nomad.hcl` for each job. */
export function projectOf(config: string, jobs: Record<string, ExampleParts>, files: Record<string, string> = {}) {
  const texts = Object.entries(jobs).map(([id, parts]) => [`jobs/${id}.nomad.hcl`, jobText(id, parts)]);
  return folderWith({ ".nomad-lint.yaml": config, ...Object.fromEntries(texts), ...files });
}

/** The findings of some rules, each as `rule job`. */
export async function found(cwd: string, only: string[], paths = ["jobs"], options: Options = {}) {
  const { findings, failures } = await lintPaths(paths, { cwd, only, ...options });
  return [...failures, ...findings.map(({ rule, file }) => `${rule} ${file.replace(/^jobs\/|\.nomad\.hcl$/g, "")}`)];
}
