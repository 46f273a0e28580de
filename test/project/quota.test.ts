import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lintPaths } from "../../src/index.js";
import { nomadLint, reportOf, writeFiles } from "../support/cli.js";
import { found, jobText, projectOf } from "./support.js";

const QUOTA = ["policy/quota"];
const quota = (options: string) => `rules:\n  policy/quota: [error, { ${options} }]\n`;
const memory = (megabytes: number | string) => ({ task: `resources {\n  memory = ${megabytes}\n}` });
const extra = (hook: string, sidecar: boolean, megabytes: number) =>
  `task "${hook}-${sidecar}" {\n driver = "exec"\n config {\n command = "a"\n}\n lifecycle {\n hook = "${hook}"\n sidecar = ${sidecar}\n}\n ${memory(megabytes).task}\n}\n`;
const CONNECT =
  'network {\n mode = "bridge"\n}\nservice {\n name = "a"\n port = "80"\n connect {\n sidecar_service {}\n}\n}';

describe("what a job counts as", () => {
  it.each([
    ["its count", { group: "count = 3" }, "", 300],
    ["its count, not what scaling allows", { group: "count = 2\nscaling {\n max = 9\n}" }, "", 200],
    ["a prestart sidecar on top", { group: extra("prestart", true, 30) }, "", 130],
    ["a smaller prestart task within", { group: extra("prestart", false, 30) }, "", 100],
    ["a larger prestart task instead", { group: extra("prestart", false, 400) + extra("prestart", true, 30) }, "", 430],
    ["a poststart task on top", { group: extra("poststart", false, 30) }, "", 130],
    ["a larger poststop task alone", { group: extra("poststop", false, 400) + extra("prestart", true, 30) }, "", 400],
    ["Connect's proxy", { group: CONNECT }, "", 228],
    ["memory, not memory_max", { task: "resources {\n memory = 100\n memory_max = 900\n}" }, "", 100],
    ["a system job's nodes", { job: 'type = "system"' }, "systemNodes: 7", 700],
    ["runs at once", { job: 'type = "batch"\nparameterized {}' }, "concurrentRuns: 4", 400],
    ["an assumed count", { top: 'variable "n" {}', group: "count = var.n" }, "unknownCount: 5", 500],
  ])("%s", async (_, parts, options, total) => {
    const cwd = projectOf(quota(`maxMemoryMB: 1, ${options}`), { a: { ...memory(100), ...parts } });
    const { findings } = await lintPaths(["jobs"], { cwd, only: QUOTA });
    expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining(`takes ${total} MB`)]);
  });

  it.each([
    [{ job: 'type = "system"' }, "`systemNodes`"],
    [{ job: 'type = "batch"\nperiodic {\n crons = ["@daily"]\n}' }, "`concurrentRuns`"],
    [{ task: "resources {\n cores = 2\n}" }, "`coreMHz`"],
    [{ top: 'variable "n" {}', group: "count = var.n" }, "--var n="],
    [{ top: 'variable "n" {}', job: "namespace = var.n" }, "--var n="],
  ])("is unverified for %j", async (parts, help) => {
    const { findings } = await lintPaths(["jobs"], {
      cwd: projectOf(quota("maxCPU: 9000"), { a: parts }),
      only: QUOTA,
    });
    expect(findings).toMatchObject([{ rule: "lint/unverified", help: expect.stringContaining(help) }]);
  });
});

const THREE = { a: memory(600), b: memory(500), c: { ...memory(900), job: 'namespace = "lab"' } };

it("adds up each namespace, and shows the largest jobs", async () => {
  const cwd = projectOf(quota("maxMemoryMB: 1000"), THREE);
  const { findings } = await lintPaths(["jobs"], { cwd, only: QUOTA });
  expect(findings.map(({ file }) => file)).toEqual(["jobs/a.nomad.hcl", "jobs/b.nomad.hcl"]);
  expect(findings[1]).toMatchObject({
    message: expect.stringMatching(/takes 1100 MB of memory, above its quota of 1000.*a. \(600\), .b. \(500\)/),
    related: [{ file: "jobs/a.nomad.hcl", line: 1, label: "the job with 600 MB of memory" }],
  });
});

it("shows one total once in the terminal", async () => {
  const { stdout } = await nomadLint(projectOf(quota("maxAllocations: 3"), { a: {}, b: {}, c: {}, d: {} }), []);
  expect([stdout.match(/above its quota/g).length, stdout]).toEqual([1, expect.stringContaining("in 3 more places")]);
});

it("takes caps by namespace, and counts a job in two files once", async () => {
  const config = quota("byNamespace: { default: { maxMemoryMB: 1100 }, 'l*': { maxAllocations: 0 } }");
  const cwd = projectOf(config, THREE, { "jobs/old.nomad.hcl": jobText("a", memory(400)) });
  expect(await found(cwd, QUOTA)).toEqual(["policy/quota c"]);
});

it("adds up each environment by itself", async () => {
  const job = { top: 'variable "m" {}', ...memory("var.m") };
  const config = `${quota("maxMemoryMB: 1000")}environments:\n  dev: { vars: { m: 500 } }\n  prod: { vars: { m: 501 } }`;
  const { findings } = await lintPaths(["jobs"], { cwd: projectOf(config, { a: job, b: job }), only: QUOTA });
  expect(findings.map(({ environments }) => environments)).toEqual([["prod"], ["prod"]]);
});

describe("a run on one file", () => {
  it("has the findings of a full run, with `project`", async () => {
    const cwd = projectOf(`${quota("maxMemoryMB: 1000")}project: [jobs/**]`, THREE, { "x.nomad": jobText("x") });
    const { findings } = await reportOf(cwd, ["."]);
    for (const file of ["jobs/a.nomad.hcl", "jobs/b.nomad.hcl", "jobs/c.nomad.hcl", "x.nomad"])
      expect((await reportOf(cwd, [file])).findings).toEqual(findings.filter((each) => each.file === file));
    expect(findings.filter(({ rule }) => rule === "policy/quota")).toHaveLength(2);
  });

  it("names the other jobs that could not be counted", async () => {
    const jobs = { a: {}, b: { top: 'variable "m" {}', ...memory("var.m") }, c: { task: "{" }, d: {} };
    const cwd = projectOf(`${quota("maxMemoryMB: 1000")}project: [jobs]`, jobs);
    const { notices } = await lintPaths(["jobs/a.nomad.hcl"], { cwd, only: QUOTA });
    expect(notices).toEqual([expect.stringContaining("all of jobs/b.nomad.hcl, jobs/c.nomad.hcl.")]);
  });

  it("says that it saw only part, without", async () => {
    const cwd = projectOf(quota("maxMemoryMB: 1000"), THREE);
    const { findings } = await lintPaths(["jobs/a.nomad.hcl"], { cwd, only: QUOTA });
    expect(findings).toMatchObject([{ rule: "lint/unverified", message: expect.stringContaining("only part") }]);
  });
});

it("cannot be left by narrowing `project` below a lock", async () => {
  const base = { "base.yaml": `${quota("maxMemoryMB: 1000")}locked: [policy/quota]` };
  const cwd = projectOf("extends: ./base.yaml\nproject: [jobs/a.nomad.hcl]", { a: THREE.a, b: THREE.b }, base);
  expect(await found(cwd, QUOTA)).toEqual(["lint/unverified b"]);
});

it("counts rendered jobs, and under a lock takes their other files for no jobs", async () => {
  const cwd = projectOf(`${quota("maxAllocations: 2, concurrentRuns: 1")}locked: [policy/quota]`, {});
  for (const folder of ["pack", "terraform"]) cpSync(join("fixtures", folder), join(cwd, folder), { recursive: true });
  expect(await found(cwd, QUOTA, ["."])).toEqual([
    "policy/quota pack/templates/shop.nomad.tpl",
    "policy/quota terraform/modules/service/service.nomad.tftpl",
    "policy/quota terraform/report",
  ]);
});

it("lets a baseline accept a total, and no higher one", async () => {
  const cwd = projectOf(`${quota("maxMemoryMB: 1000")}baseline: b.json`, THREE);
  expect((await nomadLint(cwd, ["--update-baseline"])).status).toBe(0);
  writeFiles(cwd, { "jobs/b.nomad.hcl": jobText("b", memory(499)) });
  expect(await found(cwd, QUOTA)).toEqual([]);
  writeFiles(cwd, { "jobs/b.nomad.hcl": jobText("b", memory(501)) });
  expect(await found(cwd, QUOTA)).toEqual(["policy/quota a", "policy/quota b"]);
});
