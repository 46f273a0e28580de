import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exampleText } from "../../../src/engine/example.js";
import { folderWith, nomadLint } from "../../support/cli.js";
import { envTemplate, withVariable } from "../../support/templates.js";

const LINES = [
  ["A={{ .a }}", "A={{ .a | toJSON }}"],
  ['B="{{- index . "b" -}}"', 'B={{- index . "b" | toJSON -}}'],
  ["C=db://{{ .user }}:{{ .password }}@db", "C=db://{{ .user | toJSON }}:{{ .password | toJSON }}@db"],
  ['D="Bearer {{ .d }}"', 'D="Bearer {{ .d }}"'],
  ['E="{{ if .e }}{{ .e }}{{ end }}"', 'E="{{ if .e }}{{ .e }}{{ end }}"'],
];

it("adds toJSON, unless written quotes hold more than the value", async () => {
  const job = (column: number) =>
    exampleText({ task: envTemplate(withVariable(LINES.map((pair) => pair[column]).join("\n"))) });
  const folder = folderWith({ "job.nomad.hcl": job(0) });
  await nomadLint(folder, ["--only", "template/env-unquoted", "--fix-unsafe"]);
  expect(readFileSync(join(folder, "job.nomad.hcl"), "utf8")).toBe(job(1));
});
