import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { lintPaths } from "../../src/index.js";
import { folderWith } from "../support/cli.js";

const JOB = exampleText({ top: 'variable "x" {}', job: "namespace = var.x" });
const BASE = "rules:\n  namespace/allowlist: [error, { allowed: [prod] }]\n";
const LOCKED = `${BASE}locked: [namespace/allowlist]`;

async function isUnverified(base, config, options = {}) {
  const cwd = folderWith({
    "base.yaml": base,
    ".nomad-lint.yaml": `extends: [./base.yaml]\n${config}`,
    "a.nomad": JOB,
  });
  const { findings } = await lintPaths(["a.nomad"], { cwd, ...options });
  return findings.some(({ rule }) => rule === "lint/unverified");
}

describe("a policy that cannot be decided", () => {
  it("is reported when `only` names the policy alone", async () => {
    expect(await isUnverified(BASE, "", { only: ["namespace/allowlist"] })).toBe(true);
  });

  it.each(["ignore: [a.nomad]", "rules: { lint/*: off }"])("is reported, if locked, despite %s", async (config) => {
    expect(await isUnverified(LOCKED, config)).toBe(true);
  });

  it("cannot be hidden downstream of a lock", async () => {
    await expect(isUnverified(LOCKED, "rules: { lint/unverified: off }")).rejects.toThrow("is locked at base.yaml");
  });

  it("may be hidden without a lock, or by the locking file", async () => {
    expect(await isUnverified(BASE, "rules: { lint/unverified: off }")).toBe(false);
    expect(await isUnverified(`${BASE}  lint/unverified: off\nlocked: [namespace/allowlist]`, "")).toBe(false);
  });
});

describe("a file past a limit", () => {
  const tooDeep = exampleText({ task: `template {\ndestination = "local/a"\ndata = "${"{{ if 1 }}".repeat(300)}"\n}` });
  async function rulesBroken(base, config, comment = "") {
    const cwd = folderWith({
      "base.yaml": base,
      ".nomad-lint.yaml": `extends: [./base.yaml]\n${config}`,
      "a.nomad": comment + tooDeep,
    });
    return (await lintPaths(["a.nomad"], { cwd })).findings.map(({ rule }) => rule);
  }
  const comment = "# nomad-lint-ignore-file lint/limit\n";

  it("is reported despite a comment, if any rule is locked", async () => {
    expect(await rulesBroken(BASE, "", comment)).not.toContain("lint/limit");
    expect(await rulesBroken(LOCKED, "", comment)).toContain("lint/limit");
  });

  it("is reported under a lock although a glob switches it off", async () => {
    expect(await rulesBroken(LOCKED, "rules: { lint/*: off }")).toContain("lint/limit");
  });
});

it.each([
  ['disabled_task_drivers = ["exec"', 1],
  ['disabled_task_drivers = "exec"', 1],
  ['disabled_task_drivers = ["exec"]', 0],
])("a namespace under `specs` with %s gives %i failures", async (setting, count) => {
  const cwd = folderWith({
    ".nomad-lint.yaml": "specs: [cluster]",
    "cluster/prod.hcl": `name = "prod"\ncapabilities {\n  ${setting}\n}\n`,
    "cluster/agent.hcl": "client {",
    "a.nomad": JOB,
  });
  const { failures } = await lintPaths(["a.nomad"], { cwd });
  expect(failures).toEqual(Array(count).fill(expect.stringContaining("cluster/prod.hcl")));
});

it.each([
  [{ var: { x: "1" } }, "Did you mean `vars`?"],
  [{ only: "docker/*" }, "The option `only`"],
  [{ templated: "helm" }, "The option `templated`"],
  [{ nomadVersion: 1.1 }, "The option `nomadVersion`"],
])("the library refuses the options %j", async (options, message) => {
  await expect(lintPaths(["a.nomad"], { cwd: folderWith(), ...options })).rejects.toThrow(message);
});
