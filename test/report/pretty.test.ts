import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import type { FileResult, Finding } from "../../src/findings/finding.js";
import { loadStyle, wantsColor } from "../../src/report/index.js";
import { finding, findings, privileged, render, reportOf } from "./reports.js";

async function frameOf(fields: Partial<Finding>) {
  const lines = (await render("pretty", reportOf([finding(fields)]))).split("\n");
  return lines.slice(3, 5).map((line) => line.slice("16 | ".length));
}

describe("a finding", () => {
  const full = finding({
    subject: 'job "shop" > group "web"',
    excerpt: "  max_files = 80",
    label: "80 files",
    help: "Lower `max_files`.",
    job: "jobs/main.nomad",
    environments: ["staging", "prod"],
  });

  it("has a code frame, its circumstances and its help", async () => {
    expect((await render("pretty", reportOf([full]))).split("\n")).toEqual([
      "warning[logs/disk-budget]: Logs can outgrow the disk.",
      '  --> jobs/shop.nomad:16:3  job "shop" > group "web"',
      "   |",
      "16 |   max_files = 80",
      "   |   ^^^^^^^^^ 80 files",
      "   = note: This affects the job in jobs/main.nomad.",
      "   = note: This arises in the environments staging and prod.",
      "   = help: Lower `max_files`.",
      "",
      "Found 1 warning in 1 file.",
      "",
    ]);
  });

  it("differs only by colour when colour is on", async () => {
    const coloured = await render("pretty", reportOf([full]), { style: await loadStyle(true) });
    expect(coloured).toContain("\x1b[33m");
    expect(stripVTControlCharacters(coloured)).toBe(await render("pretty", reportOf([full])));
  });

  it("keeps its label when there is no source to show", async () => {
    expect(await render("pretty", reportOf([finding({ label: "80 files" })]))).toContain(":16:3\n   = note: 80 files");
  });

  it.each([
    ["tabs", "\t\tcpu = 1", 3, 6, ["        cpu = 1", "        ^^^"]],
    ["wide characters", "日本 = 語x", 6, 7, ["日本 = 語x", "       ^^"]],
    ["emoji and accents", "🚀e\u0301 x", 6, 7, ["🚀e\u0301 x", "    ^"]],
    ["escaped characters", "\x1b x", 3, 4, ["\\u001b x", "       ^"]],
    ["a leading ::", "::1 host", 5, 9, ["::1 host", "    ^^^^"]],
    ["the end of the line", "a =\r", 4, 4, ["a =", "   ^"]],
  ])("puts its carets in the right place after %s", async (_, excerpt, column, endColumn, expected) => {
    expect(await frameOf({ excerpt, column, endColumn })).toEqual(expected);
  });

  it("is marked to the end of its first line when it spans lines", async () => {
    expect(await frameOf({ excerpt: "  logs {", endLine: 19, endColumn: 2 })).toEqual(["  logs {", "  ^^^^^^"]);
  });

  it("shows only the surroundings of the mark in a very long line", async () => {
    const excerpt = `${"a".repeat(5000)}HERE${"b".repeat(5000)}`;
    expect(await frameOf({ excerpt, column: 5001, endColumn: 5005 })).toEqual([
      `…${"a".repeat(40)}HERE${"b".repeat(76)}…`,
      `${" ".repeat(41)}^^^^`,
    ]);
  });
});

describe("notes that repeat", () => {
  const report = reportOf([finding({ level: "error" }), ...findings(4, { level: "note" })]);

  it("are summed up once, above the errors", async () => {
    const output = await render("pretty", report);
    expect(output.match(/^\w+(?=\[)/gm)).toEqual(["note", "error"]);
    expect(output).toContain("This is the first of 4 in 1 file. List them all with `--only logs/disk-budget`.");
  });

  it("are summed up from the second, unless they differ", async () => {
    const shown = async (...messages: string[]) => {
      const notes = messages.map((message, index) => finding({ level: "note", message, line: index + 1 }));
      return (await render("pretty", reportOf(notes))).match(/^note/gm)?.length;
    };
    expect([await shown("a", "a"), await shown("a", "b", "c"), await shown("a", "b", "c", "d")]).toEqual([1, 3, 1]);
  });

  it("are all listed on request", async () => {
    expect((await render("pretty", report, { listAllNotes: true })).match(/^note/gm)).toHaveLength(4);
  });

  it("do not hide warnings that repeat", async () => {
    expect((await render("pretty", reportOf(findings(9, { level: "warning" })))).match(/-->/g)).toHaveLength(9);
  });
});

describe("files and the summary", () => {
  const packer: FileResult = { path: "packer.hcl", kind: "other", status: "skipped", reason: "Not a Nomad file." };
  const template = (path: string): FileResult => ({ path, kind: "job", status: "partial", reason: "It is Levant's." });

  it("lists Nomad files that were not linted in full by their reason, and no other files", async () => {
    const skipped: FileResult = { path: "c.j2", kind: "job", status: "skipped", reason: "Render it first." };
    const files = [template("a.tpl"), template("b.tpl"), skipped, packer];
    expect(await render("pretty", reportOf([], { files }))).toBe(
      "partial: It is Levant's.\n  --> a.tpl\n  --> b.tpl\n\nskipped: Render it first.\n  --> c.j2\n\n" +
        "No problems found in 2 files (1 Nomad file skipped).\n",
    );
  });

  it.each([
    [{}, "No problems found in 1 file."],
    [{ files: [] }, "No files were linted."],
    [{ files: [packer] }, "No files were linted: skipped 1 file that is not a Nomad file."],
    [{ hidden: { suppressed: 2, baselined: 5 } }, "No problems found in 1 file (2 suppressed, 5 in the baseline)."],
    [{ failures: ["Cannot read a.nomad."] }, "The run had 1 failure, so this report is incomplete."],
  ])("sums up %j", async (fields, expected) => {
    expect(await render("pretty", reportOf([], fields))).toBe(`${expected}\n`);
  });

  it("names the flag that applies each kind of fix", async () => {
    const report = reportOf([finding({ fixable: true }), ...findings(2, { rule: privileged.id, fixable: true })]);
    expect(await render("pretty", report)).toContain("(1 fixable with `--fix`, 2 fixable with `--fix-unsafe`).");
  });
});

it.each([
  [{}, true, false, true],
  [{}, false, false, false],
  [{ NO_COLOR: "1" }, true, false, false],
  [{ NO_COLOR: "" }, true, false, true],
  [{ TERM: "dumb" }, true, false, false],
  [{ FORCE_COLOR: "1" }, false, false, true],
  [{ FORCE_COLOR: "0" }, true, false, false],
  [{ FORCE_COLOR: "1" }, true, true, false],
])("with %j, terminal %s and --no-color %s, colour is %s", (env, isTerminal, noColorFlag, expected) => {
  expect(wantsColor(env, isTerminal, noColorFlag)).toBe(expected);
});
