// What programs rely on, and what people have stored, from each release. The fixtures were written by the commit that
// names their folder, and never change. A finding that proved wrong is listed in `WITHDRAWN`.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import type { Finding } from "../../src/index.js";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";
import { surface } from "./surface.js";

const FIXTURES = resolve("test/release/fixtures");

/** Rules that are now rightly silent on the bad example of a release, with the reason. */
const WITHDRAWN: Record<string, string> = {};

/** Under a lock, a job that cannot be read has a finding even if the config ignores it. */
const CORRECTED_FILES: Record<string, object> = { "jobs/old/old.nomad": { kind: "job", status: "linted" } };

const withoutWords = (finding: Finding) =>
  Object.fromEntries(Object.entries(finding).filter(([key]) => !["message", "help", "label"].includes(key)));

describe.each(readdirSync(FIXTURES))("the release %s", (release) => {
  const read = (name: string) => readFileSync(join(FIXTURES, release, name), "utf8");
  const linesOf = (name: string) => read(name).trimEnd().split("\n");
  const project = join(FIXTURES, release, "project");

  it("keeps its flags, config keys, rules, options, Action inputs, hooks and exports", async () => {
    const current = new Set(await surface());
    expect(linesOf("surface.txt").filter((line) => !current.has(line))).toEqual([]);
  });

  it("keeps its types", () => {
    const folder = folderWith({ "program.mts": read("program.mts") });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(resolve("."), join(folder, "node_modules/nomad-lint"));
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2023", "program.mts"];
    const { status, stdout } = spawnSync(resolve("node_modules/.bin/tsc"), flags, { cwd: folder, encoding: "utf8" });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  });

  it("reads its config, policies, plugin and comments, and reports the same", async () => {
    const stored = JSON.parse(read("report.json"));
    const report = await reportOf(project, ["jobs"]);
    expect(report).toMatchObject({ status: 1, version: 1, failures: [], hidden: stored.hidden });
    expect(report.files).toMatchObject(
      stored.files.map((file: { path: string }) => CORRECTED_FILES[file.path] ?? file),
    );
    // Wording may improve, but the plugin's messages show what it was given.
    const expected = stored.findings.map((finding: Finding) =>
      /^acme\/(?:max-tasks|set-fields)/.test(finding.rule) ? finding : withoutWords(finding),
    );
    const byPrint = new Map(report.findings.map((finding) => [finding.fingerprint, finding]));
    expect(expected.map(({ fingerprint }: Finding) => byPrint.get(fingerprint))).toMatchObject(expected);
    expect((await nomadLint(project, ["test"])).status).toBe(0);
  });

  it("matches its baseline, and can update it", async () => {
    const copy = folderWith();
    cpSync(project, copy, { recursive: true });
    const { hidden, stderr } = await reportOf(copy, ["--baseline", "baseline.json", "jobs"]);
    const held = JSON.parse(read("project/baseline.json")).entries.length;
    expect({ baselined: hidden.baselined, stderr }).toEqual({ baselined: held, stderr: "" });
    await nomadLint(copy, ["--baseline", "baseline.json", "--update-baseline", "jobs"]);
    const after = await reportOf(copy, ["--baseline", "baseline.json", "jobs"]);
    expect(after.hidden.baselined).toBeGreaterThanOrEqual(held);
  });

  it("gives each rule's bad example the same fingerprint, which its baseline holds", async () => {
    const cwd = folderWith({ ...JSON.parse(read("rules/files.json")), "baseline.json": read("rules/baseline.json") });
    const printsOf = async (...args: string[]) =>
      (await reportOf(cwd, args)).findings.map((each) => `${each.rule} ${each.file}:${each.line} ${each.fingerprint}`);
    const stored = linesOf("rules/fingerprints.txt");
    const [all, beyondBaseline] = [await printsOf(), await printsOf("--baseline", "baseline.json")];
    const lost = stored.filter((line) => !all.includes(line)).map((line) => line.split(" ")[0]);
    expect(lost).toEqual(Object.keys(WITHDRAWN).sort());
    expect(beyondBaseline.filter((line) => stored.includes(line))).toEqual([]);
  });
});
