import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";

/** This machine's environment, less the settings of the npm, git and CI that run the tests. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_(?!config_(?:registry|cache|cafile))|GIT_|GITHUB_|NOMAD_)/.test(name),
    ),
  ),
  FORCE_COLOR: "0",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

export function run(cwd: string, command: string, ...args: string[]) {
  return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] }).trim();
}

/** Commits everything in the folder, which becomes a repository if it is none, and gives the commit. */
export function commitAll(folder: string) {
  run(folder, "git", "init", "--quiet", "--initial-branch=main");
  run(folder, "git", "add", "--all");
  run(folder, "git", "commit", "--quiet", "--message", "Change");
  return run(folder, "git", "rev-parse", "HEAD");
}

/** A repository with this project's files as they are now, and nothing installed or built. It lasts for one test file. */
export function freshClone() {
  const clone = mkdtempSync(join(tmpdir(), "nomad-lint-clone-"));
  beforeAll(() => {
    const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    for (const file of files) if (file && existsSync(file)) cpSync(file, join(clone, file));
    commitAll(clone);
  });
  afterAll(() => rmSync(clone, { recursive: true, force: true }));
  return clone;
}
