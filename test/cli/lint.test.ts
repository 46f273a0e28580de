import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { exampleText } from "../../src/engine/example.js";
import { COMMAND, folderWith, nomadLint, reportOf } from "../support/cli.js";

const CLEAN = exampleText({ driver: "exec" });
const OVERLAPPING = exampleText({ driver: "exec", job: 'type = "batch"\nperiodic {\n  crons = ["@daily"]\n}' });

describe("the fixtures", () => {
  it("show the five headline checks", async () => {
    const { findings, status } = await reportOf(".", ["--config", "fixtures/jobs/.nomad-lint.yaml", "fixtures/jobs"]);
    expect(findings.map(({ rule }) => rule)).toEqual([
      "periodic/prohibit-overlap",
      "docker/image-pull-timeout",
      "periodic/noop-change-mode",
      "namespace/allowlist",
      "logs/disk-budget",
    ]);
    expect(status).toBe(1);
  });
});

describe("exit codes", () => {
  const files = {
    "clean.nomad": CLEAN,
    "warned.nomad": OVERLAPPING,
    "other/agent.hcl": 'data_dir = "/a"',
    "other/broken.hcl": "a = {",
  };

  it.each<[string, number, (string | RegExp)?]>([
    ["clean.nomad", 0],
    ["warned.nomad", 1],
    ["warned.nomad --fail-on error", 0],
    ["warned.nomad --rule periodic/*=off", 0],
    ["warned.nomad --preset valid", 0],
    ["other/agent.hcl other/broken.hcl", 0],
    ["other", 2, "No Nomad file in other"],
    ["clean.nomad nothing.nomad", 2, "nothing.nomad"],
    ["clean.nomad --var-file nothing.hcl", 2, "nothing.hcl"],
    ["--fromat json", 2, "Did you mean `--format`?"],
    ["--format jsno", 2, "Did you mean `json`?"],
    ["--config", 2, "needs a value"],
    ["--lines", 2, "does not apply"],
    ["--nomad-version 1.5", 2, "1.6"],
    ["explain periodic/prohibit-overlaps", 2, "periodic/prohibit-overlap"],
  ])("%s gives %i", async (args, expected, complaint = /^$/) => {
    const { status, stderr } = await nomadLint(folderWith(files), args.split(" "));
    expect(status).toBe(expected);
    expect(stderr).toMatch(complaint);
  });
});

describe("files", () => {
  it("are told apart by content, and a broken one stops no other", async () => {
    const folder = folderWith({
      "a.hcl": 'job "a" {\n  type = \n}',
      "b b.HCL": OVERLAPPING,
      "c.hcl": 'source "docker" "a" {}',
      "d.json": '{"id": "a"}',
    });
    const { files, findings } = await reportOf(folder, []);
    expect(files.map(({ kind, status }) => `${kind} ${status}`)).toEqual([
      "job linted",
      "job linted",
      "other skipped",
      "other skipped",
    ]);
    expect(findings).toMatchObject([
      { rule: "valid/syntax", file: "a.hcl", line: 2, message: expect.stringContaining("Invalid expression") },
      {
        rule: "periodic/prohibit-overlap",
        file: "b b.HCL",
        line: 3,
        column: 3,
        endColumn: 11,
        subject: 'job "shop" > periodic',
      },
    ]);
  });

  it("do not look clean when the rule for their syntax is off", async () => {
    const { files } = await reportOf(folderWith({ "a.nomad": "job {{" }), ["--only", "periodic/*", "a.nomad"]);
    expect(files).toMatchObject([{ status: "skipped", reason: expect.stringContaining("cannot be read") }]);
  });

  it.each<[string, Buffer, string[]]>([
    ["a byte-order mark", Buffer.from(`\uFEFF${OVERLAPPING}`), []],
    ["CRLF and tabs", Buffer.from(OVERLAPPING.replaceAll("\n", "\r\n").replaceAll("  ", "\t").trimEnd()), []],
    ["UTF-16", Buffer.from(`\uFEFF${OVERLAPPING}`, "utf16le"), ["valid/encoding 1"]],
    ["a legacy code page", Buffer.from(OVERLAPPING.replace("{", "{ # café"), "latin1"), ["valid/encoding 1"]],
  ])("are linted with %s", async (_, bytes, extra) => {
    const { findings } = await reportOf(folderWith({ "a.nomad": bytes }), []);
    expect(findings.map(({ rule, line }) => `${rule} ${line}`)).toEqual([...extra, "periodic/prohibit-overlap 3"]);
  });

  it("pass no policy when they are templates that cannot be read", async () => {
    const config = "rules:\n  namespace/allowlist: [error, { allowed: [prod] }]\n";
    const folder = folderWith({ "a.nomad.j2": 'job "a" {% if x %}{ {{ y }} "{% endif %}', ".nomad-lint.yaml": config });
    expect(await reportOf(folder, ["a.nomad.j2"])).toMatchObject({
      status: 1,
      files: [{ status: "skipped" }],
      findings: [{ rule: "lint/unverified" }],
    });
  });

  it("may come from standard input, where nothing at all is no clean run", async () => {
    const { findings } = await reportOf(folderWith(), ["-", "--stdin-filename", "jobs/a.hcl"], { stdin: OVERLAPPING });
    expect(findings).toMatchObject([{ file: "jobs/a.hcl" }]);
    expect((await nomadLint(folderWith(), ["-"])).status).toBe(1);
  });
});

describe("inputs", () => {
  const job = exampleText({ driver: "exec", top: 'variable "space" {}', job: "namespace = var.space" });
  const rules = "rules:\n  namespace/allowlist: [error, { allowed: [prod] }]\n";

  it.each([[["-var", "space=dev"]], [["-var=space=dev"]], [["-var-file", "dev.hcl"]]])(
    "take Nomad's spelling %j",
    async (args) => {
      const { findings } = await reportOf(
        folderWith({ "a.nomad": job, "dev.hcl": 'space = "dev"', ".nomad-lint.yaml": rules }),
        args,
      );
      expect(findings).toMatchObject([{ rule: "namespace/allowlist" }]);
    },
  );

  it("are taken from each environment, whose equal findings merge", async () => {
    const environments = "environments:\n  live: { vars: { space: prod } }\n  trial: { vars: { space: dev } }\n";
    const { findings } = await reportOf(
      folderWith({ "a.nomad": job, "b.nomad": CLEAN, ".nomad-lint.yaml": rules + environments }),
      [],
    );
    expect(findings.map(({ file, environments: names }) => [file, names])).toEqual([
      ["a.nomad", ["trial"]],
      ["b.nomad", undefined],
    ]);
  });
});

describe("output", () => {
  it("goes to several places in one run", async () => {
    const folder = folderWith({ "a.nomad": OVERLAPPING });
    const { stdout } = await nomadLint(folder, ["--format", "compact", "--format", "sarif:out/a.sarif"]);
    expect(stdout).toContain("a.nomad:3:3");
    expect(JSON.parse(readFileSync(join(folder, "out/a.sarif"), "utf8")).runs[0].results).toHaveLength(1);
  });

  it("ends quietly when the pipe is closed", () => {
    const cwd = folderWith({ "a.nomad": OVERLAPPING });
    expect(
      spawnSync("sh", ["-c", '"$0" "$1" | true', process.execPath, COMMAND], { cwd, encoding: "utf8" }).stderr,
    ).toBe("");
  });

  it.each([
    ["parse a.nomad", '"$unknown": "var.tag"'],
    ["parse --source a.nomad", '"image": "app:${var.tag}"'],
    ["rules --preset strict --only docker/image-*", "docker/image-pull-timeout  warning"],
    ["explain logs/disk-budget", "maxGroupMB"],
    ["--help", "--fail-on LEVEL"],
    ["parse --help", "--lines"],
  ])("of `%s` holds %s", async (args, text) => {
    const folder = folderWith({
      "a.nomad": exampleText({ top: 'variable "tag" {}', config: 'image = "app:${var.tag}"' }),
    });
    expect(await nomadLint(folder, args.split(" "))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(text),
    });
  });
});
