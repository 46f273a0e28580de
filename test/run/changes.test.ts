import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { folderWith, nomadLint, reportOf, writeFiles } from "../support/cli.js";
import { git, OVERLAP, periodicJob } from "./jobs.js";

const JOB = periodicJob();
const EDITED = `${JOB}# Edited.\n`;
const SINCE = ["--changed-since", "main", "--only", OVERLAP];
const NAMESPACE = 'name = "prod"\ndescription = "Production"\ncapabilities {\n  enabled_task_drivers = ["docker"]\n}\n';

function commit(folder: string, files: Record<string, string> = {}) {
  writeFiles(folder, files);
  git(folder, ["add", "--all"]);
  git(folder, ["commit", "--allow-empty", "--message", "Change"]);
}

/** On the branch `work`, with the jobs `a` and `b` and these files committed on `main`. */
function repository(files: Record<string, string> = {}) {
  const folder = folderWith();
  git(folder, ["init", "--initial-branch", "main"]);
  commit(folder, { "jobs/a.nomad": JOB, "jobs/b.nomad": JOB, ...files });
  git(folder, ["checkout", "-b", "work"]);
  return folder;
}

async function lintedJobs(folder: string, ...args: string[]) {
  const { files, failures } = await reportOf(folder, [...SINCE, ...args]);
  expect(failures).toEqual([]);
  return files.filter(({ kind }) => kind === "job").map(({ path }) => path.replace(/^jobs\/|\.nomad$/g, ""));
}

it("lints committed, uncommitted, untracked and renamed jobs, and not what the other branch did since", async () => {
  const folder = repository({ "jobs/c.nomad": JOB, "jobs/old.nomad": JOB, "jobs/deleted.nomad": JOB });
  git(folder, ["checkout", "main"]);
  commit(folder, { "jobs/c.nomad": EDITED });
  git(folder, ["checkout", "work"]);
  git(folder, ["mv", "jobs/old.nomad", "jobs/größe.nomad"]);
  commit(folder, { "jobs/a.nomad": EDITED });
  writeFiles(folder, { "jobs/b.nomad": EDITED, "jobs/新 job.nomad": JOB });
  rmSync(join(folder, "jobs/deleted.nomad"));
  expect(await lintedJobs(folder)).toEqual(["a", "b", "größe", "新 job"]);
  expect(await lintedJobs(join(folder, "jobs"))).toEqual(["a", "b", "größe", "新 job"]);
});

it("passes when no job changed, but not for a folder that holds none", async () => {
  const folder = repository();
  writeFiles(folder, { "other/packer.hcl": 'source "a" "b" {}' });
  expect(await nomadLint(folder, SINCE)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("No job has changed"),
  });
  expect((await nomadLint(folder, [...SINCE, "other"])).status).toBe(2);
});

it.each([
  ['file("conf/app.txt")', "jobs/conf/app.txt"],
  ['filebase64("conf/app.txt")', "jobs/conf/app.txt"],
  ['fileexists("new.txt")', "new.txt"],
  ['fileset("conf", "**")', "jobs/conf/deep/new.txt"],
])("lints a job that calls %s when %s changes", async (call, path) => {
  const folder = repository({ "jobs/a.nomad": periodicJob("", `locals { x = ${call} }`), "jobs/conf/app.txt": "1" });
  expect(await lintedJobs(folder)).toEqual([]);
  writeFiles(folder, { [path]: "2" });
  expect(await lintedJobs(folder)).toEqual(["a"]);
});

it("lints the jobs of an environment whose var file changed", async () => {
  const config = "environments:\n  prod: { files: [jobs/b.nomad], varFiles: [prod.vars] }";
  const folder = repository({ ".nomad-lint.yaml": config, "prod.vars": "x = 1" });
  writeFiles(folder, { "prod.vars": "x = 2" });
  expect(await lintedJobs(folder)).toEqual(["b"]);
});

it.each([
  ["the config", ".nomad-lint.yaml", "ignore: [old]\n"],
  ["a specification", "prod.hcl", NAMESPACE],
])("lints every job when %s is edited or deleted", async (_, path, text) => {
  const folder = repository({ [path]: text });
  expect(await lintedJobs(folder)).toEqual([]);
  writeFiles(folder, { [path]: `${text}# Edited.\n` });
  expect(await lintedJobs(folder)).toEqual(["a", "b"]);
  rmSync(join(folder, path));
  expect(await lintedJobs(folder)).toEqual(["a", "b"]);
});

it.each([
  ["a policy", "policies: [rules/*.yaml]", "rules/b.yaml"],
  ["a module beside a plugin", "plugins: [./rules/plugin.js]", "rules/helper.js"],
])("lints every job when %s is deleted", async (_, config, path) => {
  const policy = (id: string) => `id: acme/${id}\ndescription: Anything.\ngiven: $\nthen: { type: object }\n`;
  const files = {
    "rules/a.yaml": policy("a"),
    "rules/b.yaml": policy("b"),
    "rules/plugin.js": "",
    "rules/helper.js": "",
  };
  const folder = repository({ ".nomad-lint.yaml": config, ...files });
  expect(await lintedJobs(folder, "--no-plugins")).toEqual([]);
  rmSync(join(folder, path));
  expect(await lintedJobs(folder, "--no-plugins")).toEqual(["a", "b"]);
});

it("lints every job when the baseline changed", async () => {
  const folder = repository();
  writeFiles(folder, { "base.json": '{"version": 1, "entries": []}' });
  expect(await lintedJobs(folder, "--baseline", "base.json")).toEqual(["a", "b"]);
});

it("lints a named job that git ignores", async () => {
  const folder = repository({ ".gitignore": "made.nomad", "made.nomad": JOB });
  expect(await lintedJobs(folder, "made.nomad")).toEqual(["made"]);
});

it.each(["--output=written", "nowhere", "main..work", "^main"])("refuses the ref %s", async (ref) => {
  const folder = repository();
  expect(await nomadLint(folder, [`--changed-since=${ref}`])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`\`${ref}\``),
  });
  expect(existsSync(join(folder, "written"))).toBe(false);
});

it("says what to set in a shallow checkout, and that it needs a repository", async () => {
  const origin = repository();
  commit(origin);
  const clone = folderWith();
  expect((await nomadLint(clone, SINCE)).stderr).toContain("needs a git repository");
  git(clone, ["clone", "--depth", "1", "--no-single-branch", pathToFileURL(origin).href, "."]);
  expect(await nomadLint(clone, ["--changed-since", "origin/main"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("fetch-depth: 0"),
  });
});
