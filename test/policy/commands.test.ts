import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";

const withExamples = (examples: string) => ({
  ".nomad-lint.yaml": "policies: [p.yaml]",
  "p.yaml": `id: acme/user\ngiven: "#tasks.User"\nthen: { const: app }\nexamples: ${examples}`,
  "root.hcl": exampleText({ task: 'user = "root"' }),
});

describe("nomad-lint test", () => {
  it.each([
    ["{ pass: [{}], fail: [root.hcl] }", 0, /ok +acme\/user \(2 examples\)/],
    ["{ pass: [root.hcl] }", 1, /p.yaml:4:20: This example should pass, but fails/],
    ["{ fail: ['job \"a\" {}'] }", 1, /should fail, but passes/],
    ["{ pass: [{ task: 'usr = 1' }] }", 1, /not a valid job/],
    ["{ pass: [{ top: 'variable \"x\" {}', task: 'user = var.x' }] }", 1, /is unverified/],
    ["{ pass: [gone.hcl] }", 2, /Cannot read gone.hcl/],
    ["{}", 2, /nothing to test/],
  ])("with the examples %s exits %i", async (examples, status, text) => {
    const result = await nomadLint(folderWith(withExamples(examples)), ["test"]);
    expect(result.stdout + result.stderr).toMatch(text);
    expect(result.status).toBe(status);
  });

  it("takes policies that no config names", async () => {
    const cwd = folderWith({ ...withExamples("{ pass: [{}] }"), ".nomad-lint.yaml": "" });
    expect(await nomadLint(cwd, ["test", "p.yaml"])).toMatchObject({ status: 0 });
  });
});

describe("nomad-lint init", () => {
  it("writes a config that the jobs pass and that a newcomer does not", async () => {
    const unknown = { top: 'variable "x" {}', config: "image = var.x" };
    const cwd = folderWith({ "a.nomad": exampleText({ job: 'namespace = "prod"' }), "b.nomad": exampleText(unknown) });
    const only = ["--only", "policy/*", "--only", "namespace/*", "--only", "lint/*"];
    expect(await nomadLint(cwd, ["init"])).toMatchObject({ status: 0 });
    expect(await reportOf(cwd, only)).toMatchObject({ status: 0, findings: [] });
    const newcomer = await reportOf(cwd, [...only, "-"], { stdin: exampleText({ driver: "raw_exec" }) });
    expect(newcomer.findings).toMatchObject([{ rule: "policy/drivers" }]);
  });

  it("replaces a config only with --force", async () => {
    const cwd = folderWith({ ".nomad-lint.yml": "mine" });
    expect(await nomadLint(cwd, ["init"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
    expect(readFileSync(join(cwd, ".nomad-lint.yml"), "utf8")).toBe("mine");
    expect(await nomadLint(cwd, ["init", "--force"])).toMatchObject({ status: 0 });
    expect(await nomadLint(cwd, ["rules"])).toMatchObject({ status: 0 });
  });
});
