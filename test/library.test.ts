import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText } from "../src/engine/example.js";
import * as library from "../src/index.js";
import { COMMAND, folderWith } from "./support/cli.js";

const { defineRule, lintPaths, lintText, testRule } = library;

describe("the library", () => {
  it("exports only what is documented", () => {
    expect(Object.keys(library).sort()).toEqual(["defineRule", "isUnknown", "lintPaths", "lintText", "testRule"]);
  });

  it("lints text that has no name", async () => {
    const { findings } = await lintText("job {", { cwd: folderWith() });
    expect(findings).toMatchObject([{ rule: "valid/syntax", file: "<text>" }]);
  });

  it("lints paths, and lists those that are missing", async () => {
    const cwd = folderWith({ "a.nomad": exampleText({ task: "usr = 1" }) });
    expect(await lintPaths(["a.nomad", "b.nomad"], { cwd, preset: "valid" })).toMatchObject({
      findings: [{ rule: "valid/schema", file: "a.nomad" }],
      failures: [expect.stringContaining("b.nomad")],
    });
    await expect(lintPaths([], { cwd })).rejects.toThrow("at least one path");
  });

  it("tests a rule, and names each example that is wrong", async () => {
    const rule = defineRule<{ max: number }>({
      id: "acme/priority",
      category: "policy",
      level: "error",
      summary: "Priorities stay low.",
      options: { max: { description: "The highest.", default: 60 } },
      check({ job, options, report }) {
        if (Number(job.Priority) > options.max) report(job, "Priority", { message: "Too high." });
      },
    });
    const tests = { pass: [{}], fail: [{ job: "priority = 70" }] };
    await testRule(rule, tests);
    await expect(testRule(rule, { ...tests, options: { max: 10 } })).rejects.toThrow(/pass\[0\].*Too high/);
    await expect(testRule(rule, { ...tests, options: { max: 90 } })).rejects.toThrow(/fail\[0\].*passes/);
  });

  it("has types that compile in a strict project, and that hide the internals", () => {
    const compilerOptions = {
      strict: true,
      exactOptionalPropertyTypes: true,
      module: "nodenext",
      target: "es2022",
      types: [],
      noEmit: true,
    };
    const cwd = folderWith({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "node_modules/nomad-lint/package.json": readFileSync("package.json"),
      "plugin.mts": `
        import { defineRule, isUnknown, lintText, type Report } from "nomad-lint";
        export const report: Report = await lintText("");
        export default defineRule<{ max: number }>({
          id: "a/b", category: "policy", level: "error", summary: "",
          check(context) {
            const { job, options, report } = context;
            if (!isUnknown(job.Priority) && job.Priority > options.max) report(job, "Priority", { message: "" });
            // @ts-expect-error
            job.Priority > 1;
            // @ts-expect-error
            report(job, "Priorty", { message: "" });
            // @ts-expect-error
            context.document;
          },
        });`,
    });
    cpSync("dist/types", join(cwd, "node_modules/nomad-lint/dist/types"), { recursive: true });
    const { bin } = JSON.parse(readFileSync("node_modules/typescript/package.json", "utf8"));
    const compiler = spawnSync(process.execPath, [resolve("node_modules/typescript", bin.tsc)], {
      cwd,
      encoding: "utf8",
    });
    expect(compiler).toMatchObject({ status: 0, stdout: "" });
  });
});

it("a run loads the policy code only if it has a policy", () => {
  const spy = `const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(code, options) {
        super(code, options);
        if (/resultType|exports(, *.|[.])loadTeamRules/.test(code)) console.error("loaded");
      }
    };`;
  const run = (config: string) => {
    const files = {
      "spy.cjs": spy,
      "a.nomad": exampleText({}),
      "p.yaml": "id: a/b\nthen: false",
      ".nomad-lint.yaml": config,
    };
    return spawnSync(process.execPath, ["-r", "./spy.cjs", COMMAND], { cwd: folderWith(files), encoding: "utf8" })
      .stderr;
  };
  expect(run("rules: { policy/meta: [error, { required: [owner] }] }")).toBe("");
  expect(run("policies: [p.yaml]")).toContain("loaded");
});
