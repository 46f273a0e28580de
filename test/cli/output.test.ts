import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { folderWith, nomadLint } from "../support/cli.js";

const JOB = exampleText({ driver: "exec" });

it("never writes a report over a job", async () => {
  const folder = folderWith({ "a.nomad": JOB });
  const { status, stderr } = await nomadLint(folder, ["--format", "json:./a.nomad"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("would replace a Nomad file")]);
  expect(readFileSync(join(folder, "a.nomad"), "utf8")).toBe(JOB);
});

it.each([["--format=sarif:./out"], ["--baseline=out"], ["--var-file=out"]])(
  "refuses a report in the file of %s",
  async (flag) => {
    const { status, stderr } = await nomadLint(folderWith({ "a.nomad": JOB }), [flag, "--format=json:out"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("which another flag names")]);
  },
);

it("takes the file `-` for standard output", async () => {
  const { stdout } = await nomadLint(folderWith({ "a.nomad": JOB }), ["--format=json:-"]);
  expect(JSON.parse(stdout)).toMatchObject({ version: 1 });
});

it("lists skipped files but not partial ones when it is quiet", async () => {
  const folder = folderWith({ "partial.tftpl": JOB, "skipped.tftpl": 'job "a" { ${' });
  const { stdout } = await nomadLint(folder, ["--quiet"]);
  expect(stdout).toContain("skipped.tftpl");
  expect(stdout).not.toContain("partial.tftpl");
});

it("does not lint the folder in place of a named standard input", async () => {
  const run = await nomadLint(folderWith({ "a.nomad": JOB }), ["--stdin-filename=b.nomad"], { stdin: "job {" });
  expect([run.status, run.stderr]).toEqual([2, expect.stringContaining("Add `-`")]);
});
