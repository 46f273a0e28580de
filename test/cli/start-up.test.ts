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
