import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { COMMAND, folderWith } from "../support/cli.js";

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

it("loads no package from disk for a config and a policy, whose schemas the build has compiled", () => {
  const cwd = folderWith({
    "spy.cjs":
      'process.on("exit", () => console.error(Object.keys(require.cache).filter((path) => path.includes("node_modules"))));',
    ".nomad-lint.yaml": "policies: [policy.yaml]\nrules: { policy/resources: [error, { maxTaskMemoryMB: 1 }] }",
    "policy.yaml":
      'id: acme/a\ngiven: "#tasks"\nthen: { properties: { Driver: { enum: [exec] }, Name: { pattern: ^a+$ } } }',
    "a.nomad": exampleText({}),
  });
  const { stdout, stderr } = spawnSync(process.execPath, ["-r", "./spy.cjs", COMMAND], {
    cwd,
    env: {},
    encoding: "utf8",
  });
  expect(stdout).toContain("Found 3 errors");
  expect(stderr).toBe("[]\n");
});
