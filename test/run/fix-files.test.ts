import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { encodeText } from "../../src/support/encoding.js";
import { folderWith, nomadLint, reportOf } from "../support/cli.js";
import { git, OVERLAP, periodicJob } from "./jobs.js";

const BEFORE = periodicJob();
const AFTER = periodicJob("prohibit_overlap = true").replace("crons =", "crons            =");
const FIX = ["--fix-unsafe", "--only", OVERLAP];
const textOf = (folder: string, name = "a.nomad") => readFileSync(join(folder, name), "utf8");

it("makes an unsafe fix only when asked to, and once", async () => {
  const folder = folderWith({ "a.nomad": BEFORE });
  expect(await reportOf(folder, ["--fix", "--only", OVERLAP])).toMatchObject({
    status: 1,
    findings: [{ fixable: true }],
  });
  expect(textOf(folder)).toBe(BEFORE);
  expect(await reportOf(folder, FIX)).toMatchObject({
    status: 0,
    findings: [],
    stderr: "nomad-lint: Fixed 1 finding in 1 file.\n",
  });
  expect((await nomadLint(folder, FIX)).stderr).toContain("Nothing was fixed.");
  expect(textOf(folder)).toBe(AFTER);
});

it.each(["utf-8", "utf-16le", "utf-16be", "windows-1252"] as const)(
  "keeps %s, and a byte-order mark",
  async (encoding) => {
    const bytes = (text: string) =>
      encodeText(`${encoding === "windows-1252" ? "" : "\uFEFF"}# café €\n${text}`, encoding);
    const folder = folderWith({ "a.nomad": bytes(BEFORE) });
    await nomadLint(folder, FIX);
    expect(readFileSync(join(folder, "a.nomad"))).toEqual(bytes(AFTER));
  },
);

it("keeps the mode and the links, and leaves nothing behind", async () => {
  const folder = folderWith({ "real.nomad": BEFORE });
  chmodSync(join(folder, "real.nomad"), 0o764);
  symlinkSync("real.nomad", join(folder, "a.nomad"));
  expect(await reportOf(folder, [...FIX, "a.nomad", "real.nomad"])).toMatchObject({ status: 0, findings: [] });
  expect(textOf(folder, "real.nomad")).toBe(AFTER);
  expect(lstatSync(join(folder, "a.nomad")).isSymbolicLink()).toBe(true);
  expect(statSync(join(folder, "real.nomad")).mode & 0o777).toBe(0o764);
  expect(readdirSync(folder)).toEqual(["a.nomad", "real.nomad"]);
});

it("leaves a suppressed finding alone", async () => {
  const text = `# nomad-lint-ignore-file ${OVERLAP}\n${BEFORE}`;
  const folder = folderWith({ "a.nomad": text });
  await nomadLint(folder, FIX);
  expect(textOf(folder)).toBe(text);
});

it("does not call a finding fixable when its value comes from elsewhere", async () => {
  const folder = folderWith({ "a.nomad": periodicJob("prohibit_overlap = local.x", "locals { x = false }") });
  expect((await reportOf(folder, ["--only", OVERLAP])).findings).toMatchObject([{ fixable: false }]);
});

it("prints a patch that git applies, and changes nothing", async () => {
  const windows = (text: string) => `\uFEFF${text.trimEnd().replaceAll("\n", "\r\n").replaceAll("  ", "\t")}`;
  const folder = folderWith({ "jobs/é b.nomad": BEFORE, "jobs/a.nomad": windows(BEFORE.replace("crons =", "crons=")) });
  git(folder, ["init"]);
  const jobs = join(folder, "jobs");
  const { status, stdout } = await nomadLint(jobs, [...FIX, "--diff"]);
  expect([status, textOf(jobs, "é b.nomad")]).toEqual([1, BEFORE]);
  git(jobs, ["apply"], stdout);
  expect(textOf(jobs, "é b.nomad")).toBe(AFTER);
  expect(textOf(jobs)).toBe(windows(periodicJob("prohibit_overlap = true").replace("crons =", "crons=")));
});

it("keeps secrets and escape codes out of a patch, and says so", async () => {
  const folder = folderWith({ "a.nomad": periodicJob('# password = "Xk29fjq0Lm38vb" \u001b[2J') });
  const { stdout, stderr } = await nomadLint(folder, [...FIX, "--diff"]);
  expect(stdout).toContain("prohibit_overlap");
  expect(stdout).not.toContain("Xk29fjq0Lm38vb");
  expect(stdout).not.toContain("\u001b");
  expect(stderr).toContain("will not apply");
});

it("previews standard input, but does not write to the file that it stands for", async () => {
  const folder = folderWith({ "a.nomad": "untouched" });
  const args = [...FIX, "-", "--stdin-filename", "a.nomad"];
  expect(await nomadLint(folder, args, { stdin: BEFORE })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--diff"),
  });
  expect((await nomadLint(folder, [...args, "--diff"], { stdin: BEFORE })).stdout).toContain("+++ b/a.nomad");
  expect(textOf(folder)).toBe("untouched");
});

it("still fails when a plugin could not be loaded", async () => {
  const files = {
    "a.nomad": BEFORE,
    ".nomad-lint.yaml": "plugins: [./broken.mjs]",
    "broken.mjs": "throw new Error();",
  };
  expect(await reportOf(folderWith(files), FIX)).toMatchObject({
    status: 2,
    failures: [expect.stringContaining("broken.mjs")],
  });
});

it("drops a fix that a rule outside `--only` objects to", async () => {
  const policy =
    "id: acme/overlap\ndescription: Runs may overlap.\ngiven: $.Periodic.ProhibitOverlap\nthen: { const: false }\n";
  const folder = folderWith({ "a.nomad": BEFORE, ".nomad-lint.yaml": "policies: [p.yaml]", "p.yaml": policy });
  expect(await reportOf(folder, FIX)).toMatchObject({ status: 1, findings: [{ rule: OVERLAP, fixable: false }] });
  expect(textOf(folder)).toBe(BEFORE);
});
