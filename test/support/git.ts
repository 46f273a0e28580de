import { execFileSync } from "node:child_process";
import { folderWith } from "./cli.js";

export function git(cwd: string, ...args: string[]) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  return execFileSync("git", [...identity, ...args], {
    cwd,
    encoding: "utf8",
    env: { PATH: process.env["PATH"] },
  }).trim();
}

/** Commits everything, also what is ignored. */
export function commit(cwd: string) {
  git(cwd, "add", "--all", "--force");
  git(cwd, "commit", "--quiet", "--allow-empty", "--message", "A change");
  return git(cwd, "rev-parse", "HEAD");
}

/** A repository whose branch `main` has these files. */
export function repositoryWith(files: Record<string, string>) {
  const cwd = folderWith(files);
  git(cwd, "init", "--quiet", "--initial-branch", "main");
  commit(cwd);
  return cwd;
}
