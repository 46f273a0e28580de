import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { nomadLint, reportOf, writeFiles } from "../support/cli.js";
import { commit, git, repositoryWith } from "../support/git.js";
import { ATTEMPTS, gatedRepository, HARMLESS } from "../support/pull-requests.js";

const FROM_MAIN = ["--config-from", "main"];

it.each(Object.entries(ATTEMPTS))("fails a change that %s", async (_, attempt) => {
  const { cwd } = await gatedRepository();
  await attempt(cwd);
  commit(cwd);
  expect(await reportOf(cwd, FROM_MAIN)).toMatchObject({ status: 1, failures: [], summary: { errors: 1 } });
});

it("passes a harmless change, and says which settings it edits", async () => {
  const { cwd } = await gatedRepository();
  HARMLESS(cwd);
  expect(await reportOf(cwd, FROM_MAIN)).toSatisfy(({ status, notices }) => status === 0 && notices === undefined);
  writeFiles(cwd, { "lib/limits.mjs": "", "platform/policies/new.yaml": "", "README.md": "" });
  const { status, stdout } = await nomadLint(cwd, FROM_MAIN);
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining("edits lib/limits.mjs and platform/policies/new.yaml, which"),
  ]);
});

it("takes the values of var files from the change, since those are deployed", async () => {
  const cwd = repositoryWith({
    ".nomad-lint.yaml": "environments: { prod: { varFiles: [prod.hcl] } }",
    "prod.hcl": "n = 1",
    "a.nomad": exampleText({ top: 'variable "n" {}', group: "count = var.n", driver: "exec" }),
  });
  writeFiles(cwd, { "prod.hcl": "n = -1" });
  expect((await nomadLint(cwd, FROM_MAIN)).status).toBe(1);
});

it("judges the change that brings the first config and baseline without them, but refuses a wrong name", async () => {
  const cwd = repositoryWith({ "a.nomad": exampleText({ driver: "exec" }) });
  writeFiles(cwd, { "lint.yaml": "not: a config", "base.json": "" });
  const { status, notices } = await reportOf(cwd, [...FROM_MAIN, "--config=lint.yaml", "--baseline=base.json"]);
  expect([status, notices]).toEqual([0, [expect.stringContaining("base.json and lint.yaml")]]);
  expect((await nomadLint(cwd, [...FROM_MAIN, "--config=lnit.yaml"])).status).toBe(2);
});

it("says how to get a ref that is missing", async () => {
  const { status, stderr } = await nomadLint(repositoryWith({}), ["--config-from=origin/main"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("Fetch it first")]);
});

describe("packages", () => {
  const rule = (message: string) =>
    `module.exports = { id: "acme/a", category: "policy", level: "error", summary: "A.", check: ({ job, report }) => report(job, { message: "${message}" }) };`;
  function project() {
    const files = {
      ".nomad-lint.yaml": "extends: [acme]",
      ".gitignore": "node_modules",
      "package.json": "{}",
      "rules/index.js": rule("Base."),
    };
    const cwd = repositoryWith({ ...files, "a.nomad": exampleText({ driver: "exec" }) });
    writeFiles(cwd, {
      "node_modules/acme/.nomad-lint.yaml": "plugins: [./index.js]",
      "node_modules/acme/index.js": rule("Installed."),
    });
    return cwd;
  }
  const messages = async (cwd: string) =>
    (await reportOf(cwd, [...FROM_MAIN, "--only=acme/a"])).findings.map(({ message }) => message);

  it("are used as they are installed", async () => {
    expect(await messages(project())).toEqual(["Installed."]);
  });

  it("are refused when the change edits their list", async () => {
    const cwd = project();
    writeFiles(cwd, { "package.json": '{ "dependencies": {} }' });
    expect(await nomadLint(cwd, FROM_MAIN)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("because this change edits package.json"),
    });
  });

  it("come from the ref when they are links into the repository", async () => {
    const cwd = project();
    writeFiles(cwd, { ".nomad-lint.yaml": 'plugins: ["@acme/rules"]' });
    git(cwd, "commit", "--quiet", "--all", "--message=A plugin");
    mkdirSync(join(cwd, "node_modules/@acme"));
    symlinkSync("../../rules", join(cwd, "node_modules/@acme/rules"));
    writeFiles(cwd, { "rules/index.js": rule("Changed.") });
    expect(await messages(cwd)).toEqual(["Base."]);
  });
});
