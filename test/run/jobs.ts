import { execFileSync } from "node:child_process";
import { exampleText } from "../../src/engine/example.js";

export const OVERLAP = "periodic/prohibit-overlap";

/** A job that `periodic/prohibit-overlap` reports, unless `extra` prevents it. */
export function periodicJob(extra = "", top = "") {
  return exampleText({ top, job: `type = "batch"\n\nperiodic {\n  crons = ["@daily"]${extra && `\n  ${extra}`}\n}` });
}

export function git(cwd: string, args: string[], input?: string) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  return execFileSync("git", [...identity, ...args], { cwd, input, stdio: "pipe", env: { PATH: process.env["PATH"] } });
}
