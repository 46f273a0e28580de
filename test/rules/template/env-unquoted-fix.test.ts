import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exampleText } from "../../../src/engine/example.js";
import { folderWith, nomadLint } from "../../support/cli.js";
import { lintWith } from "../../support/lint.js";
import { envTemplate, withVariable } from "../../support/templates.js";

const LINES = [
  ["A={{ .password }}", "A={{ .password | toJSON }}"],
  ['B="{{- index . "token" -}}"', 'B={{- index . "token" | toJSON -}}'],
  ["C=db://{{ .user }}:{{ .password }}@db", "C=db://{{ .user }}:{{ .password | toJSON }}@db"],
  ['D="Bearer {{ .token }}"', 'D="Bearer {{ .token }}"'],
  ['E="{{ if .e }}{{ .token }}{{ end }}"', 'E="{{ if .e }}{{ .token }}{{ end }}"'],
];

it("adds toJSON, unless written quotes hold more than the value", async () => {
  const job = (column: number) =>
    exampleText({ task: envTemplate(withVariable(LINES.map((pair) => pair[column]).join("\n"))) });
  const folder = folderWith({ "job.nomad.hcl": job(0) });
  await nomadLint(folder, ["--only", "template/env-unquoted", "--fix-unsafe"]);
  expect(readFileSync(join(folder, "job.nomad.hcl"), "utf8")).toBe(job(1));
});

it.each([
  ["nothing else reads it", "", true],
  ["it is mounted", 'volumes = ["secrets/app.conf:/app/.env"]', false],
  ["its folder is mounted", 'mount {\ntype = "bind"\nsource = "secrets"\ntarget = "/etc/app"\n}', false],
  ["the command names it", 'args = ["--env-file", "${NOMAD_SECRETS_DIR}/app.conf"]', false],
])("has a fix only if Nomad alone reads the file: %s", async (_, config, fixable) => {
  const job = { task: envTemplate(withVariable("A={{ .password }}")), config: `image = "a:1"\n${config}` };
  expect(await lintWith("template/env-unquoted", job)).toMatchObject([{ fixable }]);
});

it.each(["", "${local.a}"])("places each of 3,000 findings in one template that holds %s", async (part) => {
  const lines = Array.from({ length: 3000 }, (_, index) => `SERVICE_${index}_PASSWORD=${part}{{ .password_${index} }}`);
  const job = { top: 'locals {\na = "a"\n}', task: envTemplate(withVariable(lines.join("\n"))) };
  const findings = await lintWith("template/env-unquoted", job);
  expect(findings.map(({ excerpt }) => excerpt?.trim())).toEqual(lines);
});
