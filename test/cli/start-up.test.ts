import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import rule from "../../rules/periodic/prohibit-overlap.js";
import { exampleText } from "../../src/engine/example.js";
import { rulePageMarkdown } from "../../src/report/rule-page.js";
import { periodicJob } from "../run/jobs.js";
import { COMMAND, folderWith, nomadLint } from "../support/cli.js";

it("loads the command from a code cache that V8 accepts", () => {
  const spy = `const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(code, options) {
        super(code, options);
        if (options.filename.endsWith("main.cjs")) console.error("rejected:", String(this.cachedDataRejected));
      }
    };`;
  const cwd = folderWith({ "spy.cjs": spy, "a.nomad": exampleText({}) });
  const { stderr } = spawnSync(process.execPath, ["-r", "./spy.cjs", COMMAND], { cwd, env: {}, encoding: "utf8" });
  expect(stderr).toBe("rejected: false\n");
});

it("starts without the rules' prose, and still has it for `explain` and SARIF", async () => {
  const words = rule.explanation!.split(" ").slice(0, 5).join(" ");
  expect(readFileSync("dist/cli/main.cjs", "utf8").includes(words)).toBe(false);
  const cwd = folderWith({ "a.nomad": periodicJob() });
  expect((await nomadLint(cwd, ["explain", rule.id])).stdout).toContain(words);
  const { runs } = JSON.parse((await nomadLint(cwd, ["--format", "sarif", "--only", rule.id])).stdout);
  expect(runs[0].tool.driver.rules[0].help.markdown).toBe(rulePageMarkdown(rule));
});
