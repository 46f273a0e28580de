import { expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { folderWith, reportOf } from "../support/cli.js";
import { template } from "../support/templates.js";

const chain = (count: number, first: string, next: (previous: string) => string) =>
  `locals {\n  a0 = ${first}\n${Array.from({ length: count }, (_, index) => `  a${index + 1} = ${next(`local.a${index}`)}\n`).join("")}}`;
const nested = (type: string, inner: string) =>
  `dynamic "${type}" {\n  for_each = range(1000)\n  labels = [${type}.key]\n  content {\n${inner}\n  }\n}`;
const backwards = Array.from({ length: 5000 }, (_, index) => `  a${index} = local.a${index + 1}\n`).join("");

const HOSTILE: Record<string, string> = {
  size: `${exampleText({})}${"# padding\n".repeat(1_100_000)}`,
  "nested blocks": `job "a" {\n${"a {\n".repeat(5000)}`,
  "nested lists": exampleText({ job: `meta = ${"[".repeat(5000)}1` }),
  "nested JSON": `{"Job": {"ID": "a", "Meta": ${"[".repeat(5000)}`,
  expansion: exampleText({ job: nested("group", nested("task", "")) }),
  "doubling text": exampleText({ top: chain(60, '"ab"', (previous) => `"\${${previous}}\${${previous}}"`) }),
  "doubling unknown text": exampleText({
    top: `variable "x" {}\n${chain(60, '"a${var.x}"', (previous) => `"\${${previous}}\${${previous}}"`)}`,
  }),
  "doubling lists": exampleText({ top: chain(60, "[1]", (previous) => `[${previous}, ${previous}]`) }),
  "deepening lists": exampleText({ top: chain(1000, "[1]", (previous) => `[${previous}]`) }),
  "a long chain of locals": exampleText({ top: `locals {\n${backwards}  a5000 = 1\n}` }),
  loops: exampleText({
    top: "locals {\n  r = range(1000)\n  a = [for a in local.r : [for b in local.r : [for c in local.r : 1 if false]]]\n}",
  }),
  "repeated mistakes": exampleText({ job: nested("group", nested("task", "nope = 1")) }),
  "repeated findings": exampleText({
    task: `template {\n  destination = "a"\n  data = <<EOT\n${Array.from({ length: 30_000 }, (_, index) => `{{ env "NOMAD_X${index}" }}\n`).join("")}EOT\n}`,
  }),
  "a template that runs itself": exampleText({
    task: template('{{ define "a" }}{{ template "a" }}{{ end }}{{ template "a" }}'),
  }),
  "a template that loops": exampleText({
    task: template("{{ range loop 9999 }}{{ range loop 9999 }}{{ end }}{{ end }}"),
  }),
  "a costly template many times": exampleText({
    task: 'dynamic "template" {\nfor_each = range(1000)\ncontent {\ndestination = template.key\ndata = "{{ range 500000 }}{{ end }}"\n}\n}',
  }),
  "a nested Go template": exampleText({
    task: `template {\n  destination = "a"\n  data = "${"{{ if 1 }}".repeat(5000)}"\n}`,
  }),
};

it("gives each file past a limit one finding under a small heap, and lints the others", async () => {
  const files = Object.fromEntries(Object.entries(HOSTILE).map(([name, text]) => [`${name}.nomad`, text]));
  const folder = folderWith({ ...files, "zz.nomad": exampleText({ group: "count = []" }) });
  const { findings, status } = await reportOf(folder, ["--quiet", "--fail-on", "error"], {
    env: { NODE_OPTIONS: "--max-old-space-size=512" },
  });
  const expected = [
    ...Object.keys(files)
      .sort()
      .map((file) => `${file} lint/limit`),
    "zz.nomad valid/schema",
  ];
  expect(findings.map(({ file, rule }) => `${file} ${rule}`)).toEqual(expected);
  expect(findings.slice(0, -1).filter(({ message }) => !message.includes("limit"))).toEqual([]);
  expect(status).toBe(1);
});
