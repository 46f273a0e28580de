import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { COMMAND, folderWith, writeFiles } from "../support/cli.js";
import { commitAll, env, freshClone, run } from "./support.js";

const hooks = freshClone();

const BROKEN = exampleText({ driver: "exec", group: "cuont = 2" });
const OTHER_HCL = { "image.pkr.hcl": 'source "docker" "a" {}', "agent.hcl": "server {", "package.json": "{}" };

function project() {
  const folder = folderWith({ "README.md": "" });
  commitAll(folder);
  const home = folderWith();
  return {
    folder,
    /** Stages the files, and runs pre-commit on them alone. */
    stage(files: Record<string, string>, args: string[], extraEnv = {}) {
      run(folder, "git", "reset", "--quiet", "--hard");
      writeFiles(folder, files);
      run(folder, "git", "add", "--", ...Object.keys(files));
      const { status, stdout, stderr } = spawnSync("pre-commit", args, {
        cwd: folder,
        env: { ...env, PRE_COMMIT_HOME: home, ...extraEnv },
        encoding: "utf8",
      });
      return { status, output: stdout + stderr };
    },
  };
}

describe("pre-commit", () => {
  it("installs the hook with try-repo, and stops a broken job", () => {
    const result = project().stage({ "jobs/a.nomad.hcl": BROKEN }, ["try-repo", hooks, "nomad-lint"]);
    expect(result).toEqual({ status: 1, output: expect.stringContaining("jobs/a.nomad.hcl:3:5") });
  });

  it("passes a commit of other HCL, and fixes with the fixing hook", () => {
    const { folder, stage } = project();
    const rev = run(hooks, "git", "rev-parse", "HEAD");
    writeFiles(folder, {
      ".pre-commit-config.yaml": JSON.stringify({
        repos: [{ repo: hooks, rev, hooks: [{ id: "nomad-lint" }, { id: "nomad-lint-fix" }] }],
      }),
    });
    commitAll(folder);
    expect(stage(OTHER_HCL, ["run"])).toEqual({ status: 0, output: expect.stringContaining("Passed") });

    const dated = exampleText({
      driver: "exec",
      job: 'type = "batch"\nperiodic {\n  prohibit_overlap = true\n\n  cron = "@daily"\n}',
    });
    expect(stage({ "a.nomad": dated }, ["run", "nomad-lint-fix"]).output).toContain("files were modified by this hook");
    expect(readFileSync(join(folder, "a.nomad"), "utf8")).toContain('crons = ["@daily"]');
  });

  it("stops a commit that only deletes what a job loads, or only breaks the config", () => {
    const { folder, stage } = project();
    const task = 'template {\n  destination = "local/a"\n  data = file("a.conf")\n}';
    writeFiles(folder, { "a.nomad": exampleText({ driver: "exec", task }), "a.conf": "plain" });
    commitAll(folder);
    const bin = folderWith();
    symlinkSync(COMMAND, join(bin, "nomad-lint"));
    const args = ["try-repo", hooks, "nomad-lint-system", "--verbose"];
    const path = { PATH: bin + delimiter + process.env["PATH"] };
    expect(stage({ ".nomad-lint.yaml": "ignores: []" }, args, path).status).toBe(1);
    expect(stage({ "a.conf": "{{ if }}" }, args, path)).toEqual({
      status: 1,
      output: expect.stringContaining("template/syntax"),
    });
    run(folder, "git", "rm", "--quiet", "--force", "a.conf");
    const { stdout } = spawnSync("pre-commit", args, {
      cwd: folder,
      env: { ...env, ...path, PRE_COMMIT_HOME: folderWith() },
      encoding: "utf8",
    });
    expect(stdout).toContain("hcl/missing-file");
  });

  it("uses the command on the PATH for the system hook", () => {
    const bin = folderWith();
    symlinkSync(COMMAND, join(bin, "nomad-lint"));
    const result = project().stage({ "a.nomad": BROKEN }, ["try-repo", hooks, "nomad-lint-system"], {
      PATH: bin + delimiter + process.env["PATH"],
    });
    expect(result).toEqual({ status: 1, output: expect.stringContaining("valid/schema") });
  });
});
