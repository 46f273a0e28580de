import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith, nomadLint, writeFiles } from "../support/cli.js";

async function valueOf(expression: string, ...flags: string[]) {
  const home = folderWith({
    "outside.txt": "private",
    "repo/.git/config": "private",
    "repo/both.txt": "root",
    "repo/root.txt": "root",
    "repo/jobs/both.txt": "beside",
  });
  const repo = join(home, "repo");
  symlinkSync(join(home, "outside.txt"), join(repo, "link.txt"));
  symlinkSync(home, join(repo, "up"));
  writeFiles(repo, { "jobs/a.nomad": `job "a" {\n  meta {\n    value = ${expression.replace("HOME", home)}\n  }\n}` });
  const { stdout } = await nomadLint(repo, ["parse", "--lines", ...flags, "jobs/a.nomad"], { env: { HOME: home } });
  const { job, error } = JSON.parse(stdout);
  return error ?? job.Meta.value;
}

const UNKNOWN = { $unknown: expect.stringContaining("file(") };

describe("file functions", () => {
  it("look beside the job, then in the working directory", async () => {
    expect(await valueOf('"${file("both.txt")} ${file("root.txt")}"')).toBe("beside root");
  });

  it.each(["../outside.txt", "HOME/outside.txt", "~/outside.txt", "link.txt", "up/outside.txt", ".git/config"])(
    "do not read %s, even with strict input",
    async (path) => expect(await valueOf(`file("${path}")`, "--strict-input")).toEqual(UNKNOWN),
  );

  it("do not tell what exists outside the project", async () => {
    expect(await valueOf('fileexists("up/outside.txt")')).toEqual(UNKNOWN);
    expect(await valueOf('fileexists("up/nothing.txt")')).toEqual(UNKNOWN);
    expect(await valueOf('join(",", fileset("..", "**"))')).toBe("both.txt,jobs/a.nomad,jobs/both.txt,root.txt");
  });

  it("take a missing file as unknown, or as an error with strict input", async () => {
    expect(await valueOf('file("nothing.txt")')).toEqual(UNKNOWN);
    expect(await valueOf('file("nothing.txt")', "--strict-input")).toContain('There is no file at "nothing.txt"');
  });
});
