import { expect } from "vitest";
import { lintPaths, type Options } from "../../../src/index.js";
import { folderWith } from "../../support/cli.js";

/** A job with `count` on its line 3 and `task` on its line 9. */
export function job({ name = "web", count = "1", image = "acme/web:1.0", task = "", top = "", extra = "" } = {}) {
  return `job "${name}" {
  group "g" {
    count = ${count}
    task "t" {
      driver = "docker"
      config {
        image = "${image}"
      }
      ${task}
    }
  }
  ${extra}
}
${top}`;
}

export const resource = (jobspec: string, rest = "", name = "web") =>
  `resource "nomad_job" "${name}" {\n  jobspec = ${jobspec}\n  ${rest}\n}\n`;

export const templated = (vars: string, rest = "", name = "web") =>
  resource(`templatefile("\${path.module}/job.tpl", ${vars})`, rest, name);

export const inline = (text: string, rest = "") => resource(`<<-EOT\n${text.replace(/^(?=.)/gm, "    ")}  EOT`, rest);

/** The report on a project, with its errors as `rule file:line`, and its entries by path. */
export async function lintProject(
  files: Record<string, string>,
  { paths = ["."], ...options }: Options & { paths?: string[] } = {},
) {
  const report = await lintPaths(paths, { cwd: folderWith(files), ...options });
  expect(report.failures).toEqual([]);
  const errors = report.findings.filter(({ level }) => level === "error");
  return {
    ...report,
    first: errors[0],
    errors: errors.map(({ rule, file, line }) => `${rule} ${file}:${line}`),
    entries: Object.fromEntries(report.files.map((entry) => [entry.path, entry])),
  };
}
