import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { folderWith } from "../support/cli.js";
import { env, freshClone, run } from "./support.js";

const HEADLINE_SUMMARY = "Found 1 error, 3 warnings and 1 note in 2 files (3 fixable with `--fix-unsafe`).";
const lintFixtures = (command: string) =>
  spawnSync(command, [], { cwd: resolve("fixtures/jobs"), env, encoding: "utf8" }).stdout;

/** The command of the README that follows a comment. */
function readmeCommand(comment: string) {
  const lines = readFileSync("README.md", "utf8").split("\n");
  return lines[lines.findIndex((line) => line.startsWith(`# ${comment}`)) + 1]!;
}

const clone = freshClone();

describe("outside the checkout", () => {
  it("installs from a git URL, as pre-commit does", () => {
    const prefix = folderWith();
    run(prefix, "npm", "install", "--global", "--install-links", "--prefix", prefix, `git+${pathToFileURL(clone)}`);
    expect(lintFixtures(join(prefix, "bin/nomad-lint"))).toContain(HEADLINE_SUMMARY);
  });

  it("runs the README's first command on a fresh clone", () => {
    const { stdout } = spawnSync("sh", ["-c", readmeCommand("Lint the sample jobs")], {
      cwd: clone,
      env,
      encoding: "utf8",
    });
    expect(stdout).toContain(HEADLINE_SUMMARY);
  });

  it("gets on the PATH by the README's command, and needs the clone no more", () => {
    const prefix = folderWith();
    execFileSync("sh", ["-c", readmeCommand("Put `nomad-lint` on the PATH")], {
      cwd: clone,
      env: { ...env, npm_config_prefix: prefix },
      stdio: "pipe",
    });
    rmSync(join(clone, "dist"), { recursive: true });
    expect(lintFixtures(join(prefix, "bin/nomad-lint"))).toContain(HEADLINE_SUMMARY);
  });

  it("installs from `npm pack`, whose output is only the file's name", () => {
    const project = folderWith({ "package.json": "{}", "broken.nomad": 'job "a" {' });
    const packed = run(clone, "npm", "pack", "--pack-destination", project).trim();
    run(project, "npm", "install", `./${packed}`);
    const command = join(project, "node_modules/.bin/nomad-lint");
    expect(lintFixtures(command)).toContain(HEADLINE_SUMMARY);
    expect(spawnSync(command, [], { cwd: project, env, encoding: "utf8" }).stdout).toContain(
      "Unclosed configuration block",
    );
  });
});
