import { expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { nomadLint, reportOf, writeFiles } from "../support/cli.js";
import { git, repositoryWith } from "../support/git.js";

const job = (name: string, task = "") => exampleText({ driver: "exec", task }).replace("shop", name);
const FILES = {
  "jobs/a.nomad": job("a", 'template {\n  destination = "local/a"\n  data = file("a.conf")\n}'),
  "jobs/a.conf": "plain",
  "jobs/b.nomad": job("b"),
  ".nomad-lint.yaml": "{}",
};

/** Runs as a hook does, on the staged files that still exist, or on those of them that it is `given`. */
async function hook(cwd: string, changed: Record<string, string>, given = Object.keys(changed)) {
  writeFiles(cwd, changed);
  git(cwd, "add", "--all");
  const { files, findings, status } = await reportOf(cwd, ["--staged", ...given]);
  return { status, files: files.map(({ path }) => path), rules: findings.map(({ rule }) => rule) };
}

it("lints nothing for a commit that no job reads", async () => {
  expect(await hook(repositoryWith(FILES), { "README.md": `\`\`\`\n${job("c")}` })).toEqual({
    status: 0,
    files: [],
    rules: [],
  });
});

it("lints the job whose loaded file is broken or deleted", async () => {
  const cwd = repositoryWith(FILES);
  expect(await hook(cwd, { "jobs/a.conf": "{{ if }}" })).toEqual({
    status: 1,
    files: ["jobs/a.nomad"],
    rules: ["template/syntax"],
  });
  git(cwd, "rm", "--quiet", "--force", "jobs/a.conf");
  expect(await hook(cwd, {})).toMatchObject({ files: ["jobs/a.nomad"], rules: ["hcl/missing-file"] });
});

it("lints every job for a change of the config, and stops at a broken one", async () => {
  const cwd = repositoryWith(FILES);
  expect((await hook(cwd, { ".nomad-lint.yaml": "ignore: [old]" })).files).toEqual(["jobs/a.nomad", "jobs/b.nomad"]);
  writeFiles(cwd, { ".nomad-lint.yaml": "ignores: []" });
  expect((await nomadLint(cwd, ["--staged", ".nomad-lint.yaml"])).status).toBe(2);
});

it("compares a job with those that another process of the hook is given", async () => {
  const outcome = await hook(repositoryWith(FILES), { "x.nomad": job("same"), "y.conf": job("same") }, ["y.conf"]);
  expect(outcome).toMatchObject({ files: ["y.conf"], rules: ["job/duplicate-id"] });
});
