import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { OVERLAP, periodicJob } from "../../run/jobs.js";
import { folderWith, nomadLint, reportOf, writeFiles } from "../../support/cli.js";

const PULL = "docker/image-pull-timeout";
const USE = ["--baseline", "base.json", "--only", OVERLAP, "--only", PULL];
const UPDATE = [...USE, "--update-baseline"];
const JOB = periodicJob();
const CURED = periodicJob("prohibit_overlap = true");

function entriesIn(folder: string) {
  const { entries } = JSON.parse(readFileSync(join(folder, "base.json"), "utf8"));
  return entries.map(({ file, rule }: Record<string, string>) => `${file} ${rule}`);
}

async function baselined(files: Record<string, string>) {
  const folder = folderWith(files);
  expect((await nomadLint(folder, UPDATE)).status).toBe(0);
  return folder;
}

// This file stands for those in people's repositories. Never write it again.
it("opens a baseline of version 1", async () => {
  const report = await reportOf("test/findings/baseline/fixtures/version-1", USE);
  expect(report).toMatchObject({ status: 0, findings: [], stderr: "", hidden: { baselined: 2 } });
});

it("survives moved lines and reformatting, from any folder", async () => {
  const folder = await baselined({ "jobs/a.nomad": JOB });
  writeFiles(folder, { "jobs/a.nomad": `# Moved.\n\n${JOB.replaceAll("  ", "\t").replaceAll("\n", "\r\n")}` });
  const report = await reportOf(join(folder, "jobs"), [...USE, "--baseline", "../base.json"]);
  expect(report).toMatchObject({ status: 0, findings: [], stderr: "", hidden: { baselined: 2 } });
});

it("shows a new instance of an old rule", async () => {
  const folder = await baselined({ "a.nomad": JOB });
  const task = 'task "new" {\ndriver = "docker"\nconfig {\nimage = "a:1"\n}\n}\n';
  writeFiles(folder, { "a.nomad": JOB.replace('task "app"', `${task}task "app"`), "b.nomad": JOB });
  const { findings } = await reportOf(folder, USE);
  expect(findings.map(({ file }) => file)).toEqual(["a.nomad", "b.nomad", "b.nomad"]);
  expect(findings[0]?.subject).toContain('task "new"');
});

it("counts findings that look alike", async () => {
  const withMistakes = (count: number) =>
    JOB.replace("periodic {", `${"constraint {\nbad = 1\n}\n".repeat(count)}periodic {`);
  const folder = folderWith({ "a.nomad": withMistakes(2) });
  await nomadLint(folder, [...UPDATE, "--only", "valid/schema"]);
  writeFiles(folder, { "a.nomad": withMistakes(3) });
  expect((await reportOf(folder, [...USE, "--only", "valid/schema"])).findings).toHaveLength(1);
});

it("reports what is gone from linted and deleted files, and passes", async () => {
  const folder = await baselined({ "a.nomad": JOB, "b.nomad": JOB, "c.nomad": JOB });
  writeFiles(folder, { "a.nomad": CURED, "b.nomad": CURED });
  rmSync(join(folder, "c.nomad"));
  const { status, stderr } = await nomadLint(folder, ["--baseline", "base.json", "--only", OVERLAP, "a.nomad"]);
  expect(status).toBe(0);
  expect(stderr.match(/\S+: \S+\/\S+/g)).toEqual([`a.nomad: ${OVERLAP}`, `c.nomad: ${OVERLAP}`]);
});

it("keeps the entries of other files and rules in an update", async () => {
  const folder = await baselined({ "b.nomad": JOB, "a.nomad": JOB });
  writeFiles(folder, { "a.nomad": CURED, "b.nomad": CURED });
  await nomadLint(folder, ["--baseline", "base.json", "--update-baseline", "--only", OVERLAP, "a.nomad"]);
  expect(entriesIn(folder)).toEqual([`b.nomad ${OVERLAP}`, `a.nomad ${PULL}`, `b.nomad ${PULL}`]);
});

it("keeps the entries of a file that does not parse", async () => {
  const folder = await baselined({ "a.nomad": JOB });
  writeFiles(folder, { "a.nomad": `${JOB}}` });
  expect((await nomadLint(folder, [...USE, "--only", "valid/syntax"])).stderr).toBe("");
});

it("hides no finding of a locked rule, but keeps its entry for the locking config to adopt", async () => {
  const folder = await baselined({ "a.nomad": JOB });
  writeFiles(folder, { ".nomad-lint.yaml": `locked: [${OVERLAP}]` });
  expect(await reportOf(folder, USE)).toMatchObject({ status: 1, findings: [{ rule: OVERLAP }], stderr: "" });
  expect(await nomadLint(folder, UPDATE)).toMatchObject({ status: 1, stderr: expect.stringContaining("locked") });
  expect(entriesIn(folder)).toEqual([`a.nomad ${OVERLAP}`, `a.nomad ${PULL}`]);
});

it("is not written by a run that failed", async () => {
  const folder = folderWith({ "a.nomad": JOB });
  expect((await nomadLint(folder, [...UPDATE, "a.nomad", "missing.nomad"])).status).toBe(2);
  expect(existsSync(join(folder, "base.json"))).toBe(false);
});

it.each([
  ["{", "is not valid JSON"],
  ["<<<<<<< HEAD\n{}", "merge conflict"],
  ["null", "lacks `version`"],
  ['{"version": 1, "entries": [{}]}', "entry 1"],
  ['{"version": 2}', "Upgrade nomad-lint"],
])("refuses %j, and does not overwrite it", async (text, message) => {
  const folder = folderWith({ "a.nomad": JOB, "base.json": text });
  expect(await nomadLint(folder, UPDATE)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readFileSync(join(folder, "base.json"), "utf8")).toBe(text);
});

it.each([
  [USE, "There is no baseline"],
  [["--update-baseline"], "--baseline FILE"],
])("says what %j lacks", async (args, message) => {
  expect(await nomadLint(folderWith({ "a.nomad": JOB }), args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

it("keeps a duplicate's entry until a run sees every job", async () => {
  const use = ["--baseline", "base.json", "--only", "job/duplicate-id"];
  const folder = folderWith({ "jobs/a.nomad": JOB, "jobs/b.nomad": JOB });
  await nomadLint(folder, [...use, "--update-baseline"]);
  expect((await nomadLint(folder, [...use, "jobs/b.nomad"])).stderr).toBe("");
  await nomadLint(folder, [...use, "--update-baseline", "jobs/b.nomad"]);
  expect(entriesIn(folder)).toEqual(["jobs/b.nomad job/duplicate-id"]);
  rmSync(join(folder, "jobs/a.nomad"));
  await nomadLint(folder, [...use, "--update-baseline", "jobs"]);
  expect(entriesIn(folder)).toEqual([]);
});
