import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";

const rule = (id: string, check: string) =>
  `{ id: "${id}", category: "policy", level: "error", summary: "A rule.", async check({ job, tasks, report }) { ${check} } }`;
const COUNTING = rule(
  "acme/count",
  'await null; report(job, "ID", { message: `${job.TaskGroups.length} ${tasks.length}` })',
);
const JOB = { "job.nomad.hcl": exampleText({}) };

describe("a plugin", () => {
  it.each([
    ["an ES module", "./a.mjs", { "a.mjs": `export default [${COUNTING}]` }],
    ["CommonJS", "a.cjs", { "a.cjs": `module.exports = ${COUNTING}` }],
    ["a package", "acme", { "node_modules/acme/index.js": `exports.default = ${COUNTING}` }],
    [
      "a package that can only be imported",
      "@acme/lint",
      {
        "node_modules/@acme/lint/package.json": '{ "exports": { ".": { "import": "./a.mjs" } } }',
        "node_modules/@acme/lint/a.mjs": `export default ${COUNTING}`,
      },
    ],
  ])("may be %s", async (_, name, files) => {
    const cwd = folderWith({ ...JOB, ...files, ".nomad-lint.yaml": `plugins: ["${name}"]` });
    expect(await reportOf(cwd, ["--only", "acme/*"])).toMatchObject({
      status: 1,
      findings: [{ message: "1 1", line: 1 }],
    });
  });

  it.each([
    ["throws on load", 'throw new Error("boom")', /bad.mjs could not be loaded: boom/],
    ["does not parse", "export default {", /bad.mjs could not be loaded/],
    ["exports no rule", "export const a = 1", /default export/],
    ["is malformed", 'export default { id: "acme/bad" }', /bad.mjs is malformed.*must have `summary`/],
    ["takes a built-in id", `export default ${rule("valid/syntax", "")}`, /taken by a built-in rule/],
    [
      "throws in its check",
      `export default ${rule("acme/bad", 'throw "boom"')}`,
      /acme\/bad of the plugin .\/bad.mjs.*boom/,
    ],
    ["reports no message", `export default ${rule("acme/bad", 'report(job, "oops")')}`, /needs `{ message }`/],
    [
      "changes the job",
      `export default ${rule("acme/bad", "tasks.pop(); job.TaskGroups.pop()")}`,
      /Rules share the job/,
    ],
  ])("that %s is named, exits 2 and leaves the other rules running", async (_, code, message) => {
    const config = "plugins: [./bad.mjs, ./good.mjs]";
    const cwd = folderWith({
      ...JOB,
      "bad.mjs": code,
      "good.mjs": `export default ${COUNTING}`,
      ".nomad-lint.yaml": config,
    });
    expect(await reportOf(cwd, ["--only", "acme/*"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
      findings: [{ message: "1 1" }],
    });
  });

  it("sees the written keys of a block, then the defaults, and no others", async () => {
    const check = 'report(job, { message: `${Object.keys(tasks[0].task.Resources)} ${"Periodic" in job}` })';
    const files = { "a.mjs": `export default ${rule("acme/keys", check)}`, ".nomad-lint.yaml": "plugins: [./a.mjs]" };
    const job = exampleText({ task: "resources {\n  memory = 64\n}" });
    const { findings } = await reportOf(folderWith({ "a.nomad": job, ...files }), ["--only", "acme/*"]);
    expect(findings).toMatchObject([{ message: "MemoryMB,CPU,Cores false" }]);
  });

  it("has all its rules run on one job before the next", async () => {
    const rules = [rule("acme/a", "last = job"), rule("acme/b", "report(job, { message: String(last === job) })")];
    const files = { "a.mjs": `let last; export default [${rules}]`, ".nomad-lint.yaml": "plugins: [./a.mjs]" };
    const cwd = folderWith({ ...JOB, "other.nomad": exampleText({}), ...files });
    const { findings } = await reportOf(cwd, ["--only", "acme/*"]);
    expect(findings).toMatchObject([{ message: "true" }, { message: "true" }]);
  });

  it("is not loaded under --no-plugins", async () => {
    const cwd = folderWith({
      ...JOB,
      "a.mjs": "throw 1",
      ".nomad-lint.yaml": "plugins: [./a.mjs]\nrules: { acme/a: error }",
    });
    expect(await nomadLint(cwd, ["--no-plugins", "--preset", "valid"])).toMatchObject({ status: 0 });
  });
});
