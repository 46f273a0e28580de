import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { git } from "../../run/jobs.js";
import { folderWith, nomadLint, reportOf, writeFiles } from "../../support/cli.js";
import { inline, job, lintProject, resource, templated } from "./project.js";

const PERIODIC = job({ name: "${name}", extra: 'type = "batch"\n  periodic {\n    crons = ["@daily"]\n  }' });
const OVERLAP = ["--only", "periodic/prohibit-overlap"];

it("lints the example", async () => {
  const { findings } = await reportOf(resolve("fixtures/terraform"), ["--no-plugins"]);
  expect(findings.filter(({ level }) => level === "error").map(({ rule }) => rule)).toEqual([
    "valid/render",
    "valid/periodic",
  ]);
});

it("prints what Nomad would be given, without the secrets", async () => {
  const variable = 'variable "motto" {\n  default = "open sesame 1234"\n  sensitive = true\n}\n';
  const text = job({ task: 'env {\n A = "${motto}"\n B = "$${NOMAD_PORT_a}"\n}' });
  const cwd = folderWith({ "main.tf": variable + templated("{ motto = var.motto }"), "job.tpl": text });
  const rendered = text.replace("${motto}", "open sesame 1234").replace("$${", () => "${");
  expect(await nomadLint(cwd, ["render", "--show-secrets", "main.tf"])).toEqual({
    status: 0,
    stdout: rendered,
    stderr: "",
  });
  expect((await nomadLint(cwd, ["render", "main.tf"])).stdout).toBe(
    rendered.replace("open sesame 1234", "*".repeat(16)),
  );
  expect(JSON.parse((await nomadLint(cwd, ["parse", "main.tf"])).stdout).Job.ID).toBe("web");
});

it("fixes the text of a template and of a heredoc", async () => {
  const cured = (text: string) =>
    text.replace(/^( *)crons = .*/m, '$1crons            = ["@daily"]\n$1prohibit_overlap = true');
  const files = {
    "a/main.tf": templated('{ name = "a" }'),
    "a/job.tpl": PERIODIC,
    "b/main.tf": inline(PERIODIC.replace("${name}", '${"b"}')),
  };
  const cwd = folderWith(files);
  await nomadLint(cwd, ["--fix-unsafe", ...OVERLAP]);
  for (const [path, text] of Object.entries(files)) expect(readFileSync(join(cwd, path), "utf8")).toBe(cured(text));
});

it("offers no fix between quotes", async () => {
  const main = resource(JSON.stringify(PERIODIC.replace("${name}", "a")));
  const { findings } = await lintProject({ "main.tf": main }, { only: [OVERLAP[1]!] });
  expect(findings).toMatchObject([{ line: 2, fixable: false }]);
});

it("takes a comment in the template", async () => {
  const text = job({ count: "${n} # nomad-lint-ignore valid/group -- a test" });
  expect(await lintProject({ "main.tf": templated("{ n = -1 }"), "job.tpl": text })).toMatchObject({
    errors: [],
    hidden: { suppressed: 1 },
  });
});

it("matches a baseline that was written for the files alone", async () => {
  const cwd = folderWith({ "job.tpl": PERIODIC, "plain.nomad": PERIODIC.replace("${name}", "b") });
  await nomadLint(cwd, ["--baseline", "base.json", "--update-baseline", ...OVERLAP]);
  writeFiles(cwd, { "main.tf": templated('{ name = "a" }') + resource('file("plain.nomad")', "", "b") });
  expect(await reportOf(cwd, ["--baseline", "base.json", ...OVERLAP])).toMatchObject({
    findings: [],
    hidden: { baselined: 2 },
  });
});

it("knows which jobs a change affects", async () => {
  const module = (folder: string) => ({
    [`${folder}/main.tf`]: `variable "n" {\n  default = 1\n}\n${templated("{ n = var.n }")}`,
    [`${folder}/job.tpl`]: job({ name: folder, count: "${n}" }),
  });
  const cwd = folderWith({ ...module("a"), ...module("b") });
  for (const command of ["init -q", "add .", "commit -qm start"]) git(cwd, command.split(" "));
  writeFiles(cwd, { "a/new.auto.tfvars": "n = -1" });
  for (const args of [["--changed-since", "HEAD"], ["a/new.auto.tfvars"]]) {
    const { files, findings } = await reportOf(cwd, [...args, "--only", "valid/*"]);
    expect(findings).toMatchObject([{ rule: "valid/group", file: "a/job.tpl" }]);
    expect(files.filter(({ path }) => path.startsWith("b/"))).toEqual([]);
  }
});

it("reads nothing outside the project", async () => {
  const outside = folderWith({
    "job.tpl": job({ count: "-1" }),
    "main.tf": 'output "n" {\n  value = -1\n}',
    "n.tfvars": "n = -1",
  });
  const main = `variable "n" {\n  default = 1\n}\nmodule "far" {\n  source = "./far"\n}\n`;
  const cwd = folderWith({
    "main.tf":
      main +
      resource(`file("${outside}/job.tpl")`, "", "a") +
      templated("{ n = module.far.n }", "", "b") +
      templated("{ n = var.n }"),
    "job.tpl": job({ count: "${n}" }),
  });
  symlinkSync(outside, join(cwd, "far"));
  symlinkSync(join(outside, "n.tfvars"), join(cwd, "terraform.tfvars"));
  const { findings, files } = await reportOf(cwd, ["--only", "valid/*"]);
  expect(findings).toEqual([]);
  expect(files.find(({ path }) => path === "main.tf")?.status).toBe("skipped");
});
