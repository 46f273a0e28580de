import { expect, it } from "vitest";
import { nomadLint, reportOf } from "../support/cli.js";
import { found, projectOf } from "./support.js";

const RULE = ["security/privileged"];
const JOB = { top: 'variable "p" {\n default = false\n}', config: 'image = "a/b:1.0"\nprivileged = var.p' };
const withVarFile = (pattern: string, file: string) =>
  projectOf(`environments:\n  prod: { varFiles: ["${pattern}"] }`, { a: JOB, b: JOB }, { [file]: "p = true" });

it.each([
  ["{dir}/{name}.prod.hcl", "jobs/a.prod.hcl"],
  ["env/{name}.hcl", "env/a.hcl"],
  ["env/{dir}/{name}.hcl", "env/jobs/a.hcl"],
])("gives each job its own %s, if it has one", async (pattern, file) => {
  const cwd = withVarFile(pattern, file);
  expect(await found(cwd, RULE)).toEqual([expect.stringMatching(/^security\/privileged .*a/)]);
  expect(await found(cwd, RULE, ["jobs/b.nomad.hcl"])).toEqual([]);
});

it("fails if no job has it, or on another placeholder", async () => {
  expect(await found(withVarFile("{dir}/{name}.prod.hcl", "jobs/c.prod.hcl"), RULE)).toEqual([
    ".nomad-lint.yaml:2:22: No job has a var file `{dir}/{name}.prod.hcl`.",
  ]);
  await expect(found(withVarFile("env/{nmae}.hcl", "env/a.hcl"), RULE)).rejects.toThrow(/:2:22: .*`\{name\}`/);
});

const TWO = "environments:\n  dev: {}\n  prod: { vars: { p: true }, files: [jobs/a.*] }\n";

it("narrows a run to one environment and its jobs", async () => {
  const cwd = projectOf(TWO, { a: JOB, b: JOB });
  expect(await reportOf(cwd, ["--environment=dev"])).toMatchObject({ status: 0, files: { length: 2 } });
  expect(await reportOf(cwd, ["--environment=prod", "--only", ...RULE])).toMatchObject({
    files: [{ path: "jobs/a.nomad.hcl" }],
    findings: [{ environments: ["prod"] }],
  });
  expect((await nomadLint(cwd, ["parse", "--environment=prod", "jobs/a.nomad.hcl"])).stdout).toContain(
    '"privileged": true',
  );
  expect(await nomadLint(cwd, ["--environment=prdo"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("`prod`"),
  });
});

it("says when an environment has no job, and fails if it is the one asked for", async () => {
  const cwd = projectOf("environments:\n  prod: { files: [job/**] }", { a: JOB });
  const said = [expect.stringContaining("`prod` match nothing")];
  expect(await reportOf(cwd, [])).toMatchObject({ status: 0, notices: said });
  expect(await reportOf(cwd, ["--environment=prod"])).toMatchObject({ status: 2, failures: said });
});

it("leaves the other environments' baseline entries and comments alone", async () => {
  const a = { ...JOB, job: "# nomad-lint-ignore-file security/privileged" };
  expect((await reportOf(projectOf(TWO, { a }), ["--environment=dev"])).status).toBe(0);
  const cwd = projectOf(`${TWO}baseline: b.json`, { a: JOB });
  await nomadLint(cwd, ["--update-baseline"]);
  expect(await reportOf(cwd, ["--environment=prod"])).toMatchObject({ status: 0, stderr: "" });
  expect(await reportOf(cwd, ["--environment=dev"])).toMatchObject({ status: 0, stderr: "" });
  expect((await nomadLint(cwd, ["--environment=dev", "--prune-baseline"])).status).toBe(2);
});
