import { describe, expect, it } from "vitest";
import { finding, findings, render, reportOf } from "./reports.js";

it("json holds the whole report but the excerpts", async () => {
  const published = finding({ help: "Do less.", label: "here", subject: "job", job: "a", environments: ["prod"] });
  const output = await render("json", reportOf([{ ...published, excerpt: "source" }], { failures: ["Oh."] }));
  expect(JSON.parse(output)).toEqual(reportOf([published], { failures: ["Oh."] }));
});

it("compact has a line for each finding and nothing else", async () => {
  expect(await render("compact", reportOf([finding()]))).toBe(
    "jobs/shop.nomad:16:3: warning: Logs can outgrow the disk. [logs/disk-budget]\n",
  );
  expect(await render("compact", reportOf([]))).toBe("");
});

it("gitlab gives paths from the repository root", async () => {
  const output = await render("gitlab", reportOf([finding({ file: "../a.nomad" })]), { pathPrefix: "infra/prod" });
  expect(JSON.parse(output)).toEqual([
    {
      description: "Logs can outgrow the disk.",
      check_name: "logs/disk-budget",
      fingerprint: "0123456789abcdef",
      severity: "major",
      location: { path: "infra/a.nomad", lines: { begin: 16 } },
    },
  ]);
});

describe("github", () => {
  it("escapes properties and messages", async () => {
    const report = reportOf([finding({ file: "a,b:c.nomad", message: "100%0A full.", help: "Do less." })]);
    expect(await render("github", report, { pathPrefix: "infra" })).toBe(
      "::warning file=infra/a%2Cb%3Ac.nomad,line=16,endLine=16,col=3,endColumn=12,title=logs/disk-budget" +
        "::100%250A full.%0ADo less.\nFound 1 warning in 1 file.\n",
    );
  });

  it("puts failures first, then the worst findings", async () => {
    const report = reportOf([finding({ level: "note" }), finding(), finding({ level: "error" })], { failures: ["x"] });
    const commands = (await render("github", report)).match(/^::\w+ \w+/gm);
    expect(commands).toEqual(["::error title", "::error file", "::warning file", "::notice file"]);
  });

  it("gives no columns for a finding that spans lines", async () => {
    expect(await render("github", reportOf([finding({ endLine: 20 })]))).toContain("line=16,endLine=20,title=");
  });
});

describe("junit", () => {
  it("has a case for each finding, clean file, skipped file and failure", async () => {
    const report = reportOf([finding({ message: 'A <b> & "c".' }), finding({ level: "note" })], {
      files: [
        { path: "jobs/shop.nomad", kind: "job", status: "linted" },
        { path: "clean.nomad", kind: "job", status: "linted" },
        { path: "a.j2", kind: "job", status: "skipped", reason: "Render it first." },
        { path: "packer.hcl", kind: "other", status: "skipped" },
      ],
      failures: ["Cannot read b.nomad."],
    });
    const output = await render("junit", report);
    expect(output).toContain('<testsuites name="nomad-lint" tests="5" failures="1" errors="1" skipped="1">');
    expect(output).toContain('<failure type="warning" message="A &lt;b&gt; &amp; &quot;c&quot;.">');
    expect(output).toContain('<testcase name="logs/disk-budget at jobs/shop.nomad:16:3 (2)"');
    expect(output).toContain('<testcase name="clean.nomad" classname="clean.nomad"/>');
    expect(output).toContain('<skipped message="Render it first.">');
    expect(output).toContain('<error message="Cannot read b.nomad.">');
    expect(output).not.toContain("packer");
  });

  it("counts a finding in another file against its job", async () => {
    const output = await render("junit", reportOf([finding({ file: "prod.vars", job: "jobs/shop.nomad" })]));
    expect(output).toContain('<testsuite name="jobs/shop.nomad" tests="1" failures="1"');
  });
});

describe("markdown", () => {
  it("lists the worst first, and turns what GitHub would link into code", async () => {
    const message = 'Ask @team about "www.example.com", #12 or `a | b` (500 MB).';
    expect(await render("markdown", reportOf([finding(), finding({ level: "error", message })]))).toBe(
      [
        "## nomad-lint",
        "Found 1 error and 1 warning in 1 file.",
        "| Rule | Level | Findings | Files |\n| --- | --- | ---: | ---: |\n| `logs/disk-budget` | error | 1 | 1 |\n| `logs/disk-budget` | warning | 1 | 1 |",
        "### Errors",
        '- `jobs/shop.nomad:16:3` Ask `@team` about "`www.example.com`", `#12` or `a | b` (500 MB). (`logs/disk-budget`)',
        "### Warnings",
        "- `jobs/shop.nomad:16:3` Logs can outgrow the disk. (`logs/disk-budget`)\n",
      ].join("\n\n"),
    );
  });

  it("stays under 1 MiB, keeps the errors and says what it cut", async () => {
    const warnings = findings(1000, { message: "語".repeat(1000) });
    const output = await render("markdown", reportOf([...warnings, finding({ level: "error" })]));
    expect(Buffer.byteLength(output)).toBeLessThan(2 ** 20);
    expect(output).toContain("### Errors");
    expect(output).toContain(`leaves out ${1001 - output.match(/^- /gm)!.length} warnings.`);
  });
});
