import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { git } from "../../run/jobs.js";
import { folderWith, nomadLint, reportOf, writeFiles } from "../../support/cli.js";
import { job, lintProject } from "../terraform/project.js";
import { metadata, pack, TEMPLATE, variable, within } from "./packs.js";

const PERIODIC = {
  name: '[[ meta "pack.name" . ]]',
  extra: 'type = "batch"\n  periodic {\n    crons = ["@daily"]\n  }',
};
const OVERLAP = ["--only", "periodic/prohibit-overlap"];

it("lints the example", async () => {
  const { findings } = await reportOf(resolve("fixtures/pack"), ["--only", "pack/*", "--only", "network/*"]);
  expect(findings.map(({ rule }) => rule)).toEqual(["pack/undeclared-variable", "network/undefined-port"]);
});

it("prints what nomad-pack's functions give", async () => {
  const calls = [
    ['var "list" . | toStringList', '["a", "b"]'],
    ['var "text" . | toStringList', '["[[ var \\"n\\" . ]]"]'],
    ['var "maps" . | toStringList', '[[map["k":"v"]]]'],
    ['tpl (var "text" .) .', "1.5"],
    ['var "nothing" .', ""],
    ['meta "pack.version" .', "1.2.3"],
    ['meta "pack" .', ""],
    ['fileRelative "a.txt" .', "text"],
    ['fileContents (print packPath "/a.txt")', "text"],
    ["deps_tree .", "[.lib]"],
    ["range deps . ]][[ .Name ]][[ end", "lib"],
  ];
  const variables = {
    list: '["a", "b"]',
    text: '"[[ var \\"n\\" . ]]"',
    maps: '[{ k = "v" }]',
    n: "1.5",
    nothing: "null",
  };
  const files = pack(
    job() + calls.map(([call]) => `# [[ ${call} ]]\n`).join(""),
    Object.entries(variables)
      .map(([name, value]) => variable(name, value))
      .join(""),
    {
      "a.txt": "text",
      "metadata.hcl": metadata("web", 'dependency "lib" {}'),
      "deps/lib/metadata.hcl": metadata("lib"),
    },
  );
  const cwd = folderWith(files);
  const stdout = job() + calls.map(([, text]) => `# ${text}\n`).join("");
  expect(await nomadLint(cwd, ["render", "."])).toEqual({ status: 0, stdout, stderr: "" });
  expect(JSON.parse((await nomadLint(cwd, ["parse", "."])).stdout).Job.ID).toBe("web");
});

it("shows no secret of a default", async () => {
  const secret = "hunter2-Zx81-qPl0";
  const cwd = folderWith(
    pack({ task: 'env {\n DB_PASSWORD = [[ var "p" . | quote ]]\n}' }, variable("p", `"${secret}"`)),
  );
  const [report, rendered] = await Promise.all([nomadLint(cwd, ["."]), nomadLint(cwd, ["render", "."])]);
  expect(report.stdout).toContain("security/");
  expect(report.stdout + rendered.stdout).not.toContain(secret);
});

it("fixes the text of a template", async () => {
  const cwd = folderWith(pack(PERIODIC));
  await nomadLint(cwd, ["--fix-unsafe", ...OVERLAP]);
  const cured = job(PERIODIC).replace(/crons = .*/, 'crons            = ["@daily"]\n    prohibit_overlap = true');
  expect(readFileSync(join(cwd, TEMPLATE), "utf8")).toBe(cured);
});

it("matches a baseline that was written for the template alone", async () => {
  const cwd = folderWith({ [TEMPLATE]: job(PERIODIC) });
  await nomadLint(cwd, ["--baseline", "base.json", "--update-baseline", ...OVERLAP]);
  writeFiles(cwd, pack(PERIODIC));
  expect(await reportOf(cwd, ["--baseline", "base.json", ...OVERLAP])).toMatchObject({
    findings: [],
    hidden: { baselined: 1 },
  });
});

it("knows which jobs a change affects", async () => {
  const helper = (count: number) => ({ "templates/_a.tpl": `[[ define "n" ]]${count}[[ end ]]` });
  const named = (name: string) => within(name, pack({ name, count: '[[ template "n" ]]' }, "", helper(1)));
  const cwd = folderWith({ ...named("a"), ...named("b") });
  for (const command of ["init -q", "add .", "commit -qm start"]) git(cwd, command.split(" "));
  writeFiles(cwd, within("a", helper(-1)));
  for (const args of [["--changed-since", "HEAD"], ["a/templates/_a.tpl"], ["a/variables.hcl"]]) {
    const { files, findings } = await reportOf(cwd, [...args, "--only", "valid/*"]);
    expect(findings).toMatchObject([{ rule: "valid/group", file: `a/${TEMPLATE}` }]);
    expect(files.filter(({ path }) => path.startsWith("b/"))).toEqual([]);
  }
});

it("knows in a hook which templates read a staged file", async () => {
  const cwd = folderWith({
    ...within("a", pack({ count: '[[ (fileRelative "n.json" . | fromJson).n ]]' }, "", { "n.json": '{ "n": 1 }' })),
    "b/job.nomad": job({ name: "b", count: "[[ .count ]]" }),
    "b/levant.yaml": "count: 1",
  });
  for (const command of ["init -q", "add .", "commit -qm start"]) git(cwd, command.split(" "));
  const changed = { "a/n.json": '{ "n": -1 }', "b/levant.yaml": "count: -1" };
  writeFiles(cwd, changed);
  git(cwd, ["add", "."]);
  const { findings } = await reportOf(cwd, ["--staged", "--only", "valid/*", ...Object.keys(changed)]);
  expect(findings.map(({ file }) => file)).toEqual([`a/${TEMPLATE}`, "b/job.nomad"]);
});

it("takes a file beside the metadata for a var file, whatever its name", async () => {
  expect((await lintProject(pack({}, "", { "prod.nomad": "n = 1" }))).errors).toEqual([]);
});

it("reads nothing outside the project", async () => {
  const outside = folderWith({ "n.txt": "-1", "variables.hcl": variable("n", "-1") });
  const cwd = folderWith({
    ...within("a", pack({ name: "a", count: `[[ fileContents "${outside}/n.txt" ]]` })),
    "b/metadata.hcl": metadata("b"),
    [`b/${TEMPLATE}`]: job({ count: '[[ var "n" . | default 1 ]]' }),
  });
  symlinkSync(join(outside, "variables.hcl"), join(cwd, "b/variables.hcl"));
  expect((await reportOf(cwd, ["--only", "valid/*"])).findings).toEqual([]);
});
