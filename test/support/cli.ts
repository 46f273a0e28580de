import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import type { Report } from "../../src/findings/finding.js";

export const COMMAND = resolve("dist/nomad-lint.cjs");

/** A temporary folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Buffer> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nomad-lint-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

interface Options {
  env?: Record<string, string>;
  stdin?: string | Buffer;
}

/** Runs the built command, with nothing of this machine's environment but its PATH. */
export function nomadLint(cwd: string, args: string[], { env, stdin = "" }: Options = {}) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((done) => {
    const child = spawn(process.execPath, [COMMAND, ...args], { cwd, env: { PATH: process.env["PATH"], ...env } });
    let [stdout, stderr] = ["", ""];
    child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
    child.stdin.on("error", () => undefined).end(stdin);
    child.on("close", (status) => done({ status, stdout, stderr }));
  });
}

/** The same, with the JSON report parsed. */
export async function reportOf(cwd: string, args: string[], options?: Options) {
  const { status, stdout, stderr } = await nomadLint(cwd, ["--format", "json", ...args], options);
  if (stdout === "") throw new Error(`No report (exit ${status}): ${stderr}`);
  return { ...(JSON.parse(stdout) as Report), status, stderr };
}
