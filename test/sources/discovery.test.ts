import { execFileSync } from "node:child_process";
import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DISK } from "../../src/support/files.js";
import { isDataFile } from "../../src/jobspec/file-names.js";
import { loadConfig } from "../../src/config/load.js";
import { discover, expandReferences } from "../../src/sources/discovery/discover.js";
import { project, refusal } from "../config/project.js";

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));

async function find(cwd: string, ...paths: string[]) {
  const found = await discover(DISK, cwd, paths, await loadConfig(DISK, { cwd }));
  return { ...found, paths: found.targets.map(({ path }) => path) };
}

describe("arguments", () => {
  it("searches folders for Nomad's extensions, dot-folders included", async () => {
    const root = project(
      empty("b.HCL", "a/x.nomad", ".nomad/y.json", "README.md", "node_modules/p/z.json", ".git/w.json"),
    );
    expect((await find(root, ".")).paths).toEqual([".nomad/y.json", "a/x.nomad", "b.HCL"]);
  });

  it("takes a named file of any name, once, and says what each folder led to", async () => {
    const { targets, folders } = await find(
      project(empty("Jobfile", "a/x.hcl", "a/y.hcl")),
      "a",
      "Jobfile",
      "./a/x.hcl",
      "a\\x.hcl",
    );
    expect(targets.map(({ path, named }) => [path, named])).toEqual([
      ["Jobfile", true],
      ["a/x.hcl", true],
      ["a/y.hcl", false],
    ]);
    expect(folders).toMatchObject([{ path: "a", targets: { length: 2 } }]);
  });

  it.each([
    ["jobs/*.hcl", ["jobs/a.hcl"]],
    ["jobs\\*.hcl", ["jobs/a.hcl"]],
    ["**/*.conf", ["jobs/deep/c.conf"]],
    ["jobs/**", ["jobs/a.hcl", "jobs/deep/b.hcl"]],
    ["jobs/d*", ["jobs/deep/b.hcl"]],
    ["{jobs/deep,none}/*.hcl", ["jobs/deep/b.hcl"]],
    ["old [1] (x)", ["old [1] (x)/d.hcl"]],
    ["old [1] (x)/*.hcl", ["old [1] (x)/d.hcl"]],
  ])("expands %s", async (pattern, paths) => {
    const root = project(empty("jobs/a.hcl", "jobs/deep/b.hcl", "jobs/deep/c.conf", "old [1] (x)/d.hcl"));
    expect(await find(root, pattern)).toMatchObject({ paths, failures: [] });
  });

  it("reports what leads nowhere, and keeps the rest", async () => {
    expect(await find(project(empty("a.hcl")), "gone.hcl", "", "gone/*.hcl", "a.hcl/*", "a.hcl")).toMatchObject({
      paths: ["a.hcl"],
      failures: [
        "Cannot read gone.hcl: no such file or folder.",
        expect.stringContaining("empty"),
        "No file matches gone/*.hcl.",
        "No file matches a.hcl/*.",
      ],
    });
  });
});

describe("ignoring", () => {
  const repository = () =>
    project({
      ".gitignore": "\uFEFFbuild/\r\n*.gen.hcl\r\nBackup*\r\n/jobs/top.hcl\r\n",
      "jobs/[x]/.gitignore": "!keep.gen.hcl\nlocal.hcl\n",
      ...empty("jobs/a.gen.hcl", "jobs/top.hcl", "jobs/build/a.hcl", "jobs/backup.hcl", "jobs/Backup.hcl"),
      ...empty("jobs/[x]/keep.gen.hcl", "jobs/[x]/b.gen.hcl", "jobs/[x]/local.hcl", "jobs/[x]/top.hcl"),
    });

  it.each([".", "jobs", "**/*.hcl"])("follows .gitignore as git does, for %s", async (path) => {
    expect((await find(repository(), path)).paths).toEqual([
      "jobs/[x]/keep.gen.hcl",
      "jobs/[x]/top.hcl",
      "jobs/backup.hcl",
    ]);
  });

  it("lints a file or folder that git ignores when it is named", async () => {
    expect((await find(repository(), "jobs/build", "jobs/top.hcl")).paths).toEqual([
      "jobs/build/a.hcl",
      "jobs/top.hcl",
    ]);
  });

  it("leaves out what the config ignores, and marks it when it is named", async () => {
    const root = project({ ".nomad-lint.yaml": "ignore: [old]", ...empty("old/a.hcl", "old/b.hcl") });
    expect((await find(root, ".", "old/a.hcl")).targets).toMatchObject([{ path: "old/a.hcl", ignored: true }]);
    expect((await find(root, "old/*.hcl")).failures).toEqual(["No file matches old/*.hcl, apart from ignored ones."]);
  });
});

describe.skipIf(process.platform === "win32")("links and special files", () => {
  it("follows links within the project once, and survives loops", async () => {
    const root = project(empty("jobs/real.hcl", "shared/b.hcl", "other.hcl"));
    symlinkSync("real.hcl", join(root, "jobs/alias.hcl"));
    symlinkSync("../shared", join(root, "jobs/shared"));
    symlinkSync("../jobs", join(root, "shared/back"));
    symlinkSync("..", join(root, "jobs/up"));
    symlinkSync("self.nomad", join(root, "jobs/self.nomad"));
    expect(await find(root, "jobs")).toMatchObject({
      paths: ["jobs/real.hcl", "jobs/shared/b.hcl"],
      failures: ["Cannot read jobs/self.nomad: its symbolic links form a loop."],
    });
  });

  it("skips links that lead out of the project or into .git", async () => {
    const [root, outside] = [project(empty(".git/config")), project(empty("a.hcl"))];
    symlinkSync(join(outside, "a.hcl"), join(root, "file.hcl"));
    symlinkSync(outside, join(root, "folder"));
    symlinkSync(".git/config", join(root, "git.nomad"));
    const { paths, skipped } = await find(root, ".");
    expect([paths, skipped.map(({ path }) => path)]).toEqual([[], ["file.hcl", "folder", "git.nomad"]]);
  });

  it("never hands out a pipe that may have no writer", async () => {
    const root = project({});
    execFileSync("mkfifo", [join(root, "pipe.hcl")]);
    expect(await find(root, ".")).toMatchObject({ paths: [], skipped: [{ path: "pipe.hcl" }] });
    expect((await find(root, "pipe.hcl")).failures).toEqual(["Cannot read pipe.hcl: it is not a regular file."]);
  });

  it.skipIf(process.getuid?.() === 0)("reports a folder that it cannot read", async () => {
    const root = project(empty("closed/a.hcl", "open/b.hcl"));
    chmodSync(join(root, "closed"), 0);
    const found = await find(root, ".");
    chmodSync(join(root, "closed"), 0o700);
    expect(found).toMatchObject({ paths: ["open/b.hcl"], failures: ["Cannot read closed: permission denied."] });
  });
});

describe("expandReferences", () => {
  const references = (directory: string, ...values: string[]) =>
    values.map((value) => ({ value, directory, where: "c.yaml:1:1" }));

  it("expands files, folders and globs, whatever git ignores", async () => {
    const root = project({ "p/.gitignore": "*", ...empty("p/b.yaml", "p/a.yaml", "p/job.hcl", "q/c.yml") });
    const files = await expandReferences(DISK, references(root, "q/c.yml", "p/*.yaml", "p"), isDataFile);
    expect(files).toEqual(["q/c.yml", "p/a.yaml", "p/b.yaml"].map((path) => join(root, path)));
  });

  it("refuses each entry that matches nothing", async () => {
    expect(await refusal(expandReferences(DISK, references(project({}), "p/*.yaml", "a.yaml")))).toEqual([
      expect.stringContaining("c.yaml:1:1: No file matches `p/*.yaml`."),
      "c.yaml:1:1: Cannot read a.yaml: no such file or folder.",
    ]);
  });
});
