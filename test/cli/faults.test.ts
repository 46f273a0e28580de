import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { inertProse } from "../../src/report/markdown-text.js";
import { COMMAND, folderWith, nomadLint, reportOf } from "../support/cli.js";
import { lint, read } from "../support/lint.js";

const TASK = '{ "Name": "t", "Driver": "exec", "Config": { "command": "a" } }';
const JSON_JOB = `{ "Job": { "ID": "a", "TaskGroups": [{ "Name": "g", "Tasks": [${TASK}] }] } }`;
const WITH_VARIABLE = exampleText({ driver: "exec", top: 'variable "n" {\n  default = 1\n}', group: "count = var.n" });

it.skipIf(process.platform === "win32")("leaves the old report whole when the new one cannot be written", () => {
  const cwd = folderWith({ "a.nomad": exampleText({ group: "cuont = 1" }), "out.sarif": "old" });
  const script = `trap '' XFSZ; ulimit -f 1; "$0" "$1" --format sarif:out.sarif 2>&1 >/dev/null; true`;
  expect(execFileSync("sh", ["-c", script, process.execPath, COMMAND], { cwd, encoding: "utf8" })).toContain(
    "limit on the size of a file",
  );
  expect([readFileSync(join(cwd, "out.sarif"), "utf8"), readdirSync(cwd).length]).toEqual(["old", 2]);
});

it("reads a JSON job in a template that has nothing to fill in", async () => {
  expect(await reportOf(folderWith({ "a.json.tftpl": JSON_JOB }), ["--preset=valid"])).toMatchObject({
    status: 0,
    files: [{ status: "linted" }],
  });
});

it("merges a repeated key of API JSON, as Go does", async () => {
  const { job } = await read(JSON_JOB.replace(/\}$/, ', "Job": { "TaskGroups": [{ "Count": 3 }] } }'), {
    filename: "a.json",
  });
  expect(job).toMatchObject({ ID: "a", TaskGroups: [{ Name: "g", Count: 3, Tasks: [{ Driver: "exec" }] }] });
});

it("names a comment as what is wrong with JSON", async () => {
  const cwd = folderWith({ ".nomad-lint.json": '{\n  // ours\n  "ignore": ["a//b"]\n}' });
  expect((await nomadLint(cwd, [])).stderr).toContain(".nomad-lint.json:2:3: JSON has no comments");
  for (const text of ['// ours\n{ "n": 2 }', '{\n  // ours\n  "n": 2\n}']) {
    const findings = await lint(WITH_VARIABLE, {
      cwd: folderWith({ "v.json": text }),
      varFiles: ["v.json"],
      preset: "valid",
    });
    expect(findings).toMatchObject([{ file: "v.json", message: expect.stringContaining("comments") }]);
  }
});

it("says when a comment swallows a var file with CR line ends", async () => {
  const findings = await lint(WITH_VARIABLE, {
    cwd: folderWith({ "v.hcl": "# ours\rn = 2\r" }),
    varFiles: ["v.hcl"],
    only: ["hcl/*"],
  });
  expect(findings).toMatchObject([{ file: "v.hcl", message: expect.stringContaining("carriage return") }]);
});

it("doubles the braces of SARIF's messages", async () => {
  const cwd = folderWith({ "a.nomad": exampleText({ config: 'image = "a:1"\nargs = ["${nope}"]' }) });
  const { runs } = JSON.parse((await nomadLint(cwd, ["--format=sarif", "--only=driver/*", "--only=env/*"])).stdout);
  expect(runs[0].results[0].message.text).toContain("${{nope}}");
});

it("gives JUnit a case when there is nothing to lint", async () => {
  expect((await nomadLint(folderWith({ "a.json": "{}" }), ["--format=junit", "a.json"])).stdout).toContain(
    'tests="1" failures="0"',
  );
});

it("links a Markdown report to the commit, and counts its findings by rule", async () => {
  const cwd = folderWith({ "my (old).nomad": exampleText({ group: "cuont = 1\ncuunt = 1", driver: "exec" }) });
  const env = { GITHUB_SERVER_URL: "https://git.example", GITHUB_REPOSITORY: "a/b", GITHUB_SHA: "abc" };
  const { stdout } = await nomadLint(cwd, ["--format=markdown"], { env });
  expect(stdout).toContain("| `valid/schema` | error | 2 | 1 |");
  expect(stdout).toContain('(https://git.example/a/b/blob/abc/my%20%28old%29.nomad#L3) in `job "shop" > group "web"`:');
});

it("keeps a backtick in a value from opening a code span", () => {
  expect(inertProse('The name "a`b" is not `x`.')).toBe('The name "`` a`b ``" is not `x`.');
});
