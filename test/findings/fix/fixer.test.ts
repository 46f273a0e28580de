import { describe, expect, it } from "vitest";
import { defineRule, type Rule, type RuleContext } from "../../../src/engine/rule.js";
import { removeAttribute, renameAttribute, replaceText, setAttribute, type Fix } from "../../../src/engine/fix.js";
import { fixText } from "../../../src/findings/fix/fixer.js";
import { inputOf } from "../../../src/sources/input.js";
import { linterWith } from "../../support/lint.js";

/** A rule that asks for each fix that `wanted` gives. */
function asking(wanted: (context: RuleContext) => (Fix | false | undefined)[], id = "test/fix"): Rule {
  return defineRule({
    id,
    category: "practice",
    level: "warning",
    summary: "A test.",
    fix: "unsafe",
    check(context) {
      wanted(context).forEach((fix, index) => fix && context.report(fix.block, { message: `Fix ${index}.`, fix }));
    },
  });
}

async function fixed(text: string, rules: Rule | Rule[], path = "job.nomad") {
  const linter = await linterWith([rules].flat());
  const lint = (each: string) => linter.lint(inputOf(Buffer.from(each), path, undefined));
  const { fixed } = await fixText(await lint(text), { lint, wants: () => true });
  expect(fixed.outcome.failures).toEqual([]);
  return fixed.text;
}

const job = (body: string, top = "") => `${top}job "a" {\n${body}\n}\n`;
const task = (body: string, top = "") => job(`task "t" {\n${body}\n}`, top);

const overlap = asking(({ job: { Periodic } }) => [
  Periodic?.ProhibitOverlap === false && setAttribute(Periodic, "prohibit_overlap", true),
]);
const crons = asking(
  ({ job: { Periodic } }) => [!!Periodic?.Spec && renameAttribute(Periodic, "cron", "crons", true)],
  "test/crons",
);
const noZone = asking(({ job: { Periodic } }) => [
  Periodic?.TimeZone === "CET" && removeAttribute(Periodic, "time_zone"),
]);
const env = (fix: (map: Record<string, unknown>) => Fix | false) =>
  asking(({ tasks }) => tasks.map((each) => fix(each.task.Env as Record<string, unknown>)));
const addB = env((map) => !map["B"] && setAttribute(map, "B", "${b}"));
const dropA = env((map) => !!map["A"] && removeAttribute(map, "A"));
const quoting = asking(({ tasks }) =>
  (tasks[0]?.task.Templates ?? []).map((template) => {
    const start = String(template.EmbeddedTmpl).indexOf("OLD");
    return start !== -1 && replaceText(template, ["EmbeddedTmpl"], { start, end: start + 3 }, '"new"');
  }),
);

describe("a fix keeps the author's layout", () => {
  it.each([
    [
      "lined up",
      '  periodic {\n    cron      = "@daily" # night\n    time_zone = "CET"\n  }',
      '  periodic {\n    cron             = "@daily" # night\n    time_zone        = "CET"\n    prohibit_overlap = true\n  }',
    ],
    [
      "not lined up",
      '  periodic {\n    cron = "@daily"\n    time_zone = "CET"\n  }',
      '  periodic {\n    cron = "@daily"\n    time_zone = "CET"\n    prohibit_overlap = true\n  }',
    ],
    [
      "lined up with room",
      "periodic {\n  enabled              = true\n}",
      "periodic {\n  enabled              = true\n  prohibit_overlap     = true\n}",
    ],
    [
      "after a list over several lines",
      'periodic {\n  crons = [\n    "@daily",\n  ]\n}',
      'periodic {\n  crons = [\n    "@daily",\n  ]\n  prohibit_overlap = true\n}',
    ],
    [
      "after a heredoc",
      "periodic {\n  cron = <<E\n@daily\nE\n}",
      "periodic {\n  cron             = <<E\n@daily\nE\n  prohibit_overlap = true\n}",
    ],
    [
      "after a long comment",
      "periodic {\n  enabled = true /* a\n  b */\n}",
      "periodic {\n  enabled          = true /* a\n  b */\n  prohibit_overlap = true\n}",
    ],
    [
      "on one line, with tabs",
      '\tperiodic { cron = "@daily" } # c',
      '\tperiodic {\n\t\tcron             = "@daily"\n\t\tprohibit_overlap = true\n\t} # c',
    ],
    ["empty", "    periodic {}", "    periodic {\n        prohibit_overlap = true\n    }"],
    ["holding only a comment", "  periodic { # c\n  }", "  periodic { # c\n    prohibit_overlap = true\n  }"],
    [
      "with the value written",
      "periodic {\n  prohibit_overlap=false // c\n}",
      "periodic {\n  prohibit_overlap=true // c\n}",
    ],
  ])("in a block that is %s", async (_, before, after) => {
    expect(await fixed(job(before), overlap)).toBe(job(after));
    expect(await fixed(job(before).replaceAll("\n", "\r\n"), overlap)).toBe(job(after).replaceAll("\n", "\r\n"));
  });

  it("when it renames, around a variable too", async () => {
    const top = 'variable "at" { default = "@daily" }\n';
    expect(await fixed(job("periodic {\n  cron    = var.at\n  enabled = true\n}", top), crons)).toBe(
      job("periodic {\n  crons   = [var.at]\n  enabled = true\n}", top),
    );
  });

  it.each([
    ['periodic {\n  cron      = "@daily"\n  time_zone = "CET"\n}', 'periodic {\n  cron = "@daily"\n}'],
    ['periodic {\n  time_zone = "CET" # why\n}', "periodic {\n  # why\n}"],
    ['periodic { time_zone = "CET" }', "periodic { }"],
  ])("when it removes from %j", async (before, after) => {
    expect(await fixed(job(before), noZone)).toBe(job(after));
  });

  it("when several fall in one block", async () => {
    expect(await fixed(job('  periodic { cron = "@daily" }'), [overlap, crons])).toBe(
      job('  periodic {\n    crons            = ["@daily"]\n    prohibit_overlap = true\n  }'),
    );
  });

  it("in a map that is written as an object", async () => {
    expect(await fixed(task('env = { A = "1" }'), addB)).toBe(task('env = { A = "1", B = "$${b}" }'));
    expect(await fixed(task('env = {\n  A = "1",\n}'), addB)).toBe(task('env = {\n  A = "1",\n  B = "$${b}"\n}'));
    expect(await fixed(task('env = { A = "1", C = "2" }'), dropA)).toBe(task('env = { C = "2" }'));
  });

  it.each([
    ['"a\\nOLD"', '"a\\n\\"new\\""'],
    ["<<-E\n    a\n    b OLD\n    E", '<<-E\n    a\n    b "new"\n    E'],
  ])("inside the string %j", async (before, after) => {
    const template = (data: string) => task(`template {\n  data = ${data}\n}`);
    expect(await fixed(template(before), quoting)).toBe(template(after));
  });
});

describe("a fix in JSON", () => {
  const api = (periodic: object) => JSON.stringify({ Job: { ID: "a", Periodic: periodic, TaskGroups: [] } }, null, 2);

  it("uses the names of the API", async () => {
    expect(await fixed(api({ Spec: "@daily" }), [overlap, crons])).toBe(
      api({ Specs: 0, ProhibitOverlap: true }).replace("0", '["@daily"]'),
    );
    expect(await fixed(api({ prohibitoverlap: null }), overlap)).toBe(api({ prohibitoverlap: true }));
    expect(await fixed(api({ Spec: "@daily", TimeZone: "CET" }), noZone)).toBe(api({ Spec: "@daily" }));
    expect(await fixed(api({ TimeZone: "CET", Spec: "@daily" }), noZone)).toBe(api({ Spec: "@daily" }));
  });

  it("uses HCL's names in HCL-JSON", async () => {
    const text = (periodic: object) => JSON.stringify({ job: { a: { periodic: [periodic] } } });
    expect(await fixed(text({ cron: "@daily" }), overlap)).toBe(text({ cron: "@daily", prohibit_overlap: true }));
  });
});

describe("nothing is guessed", () => {
  const noop = asking(({ tasks }) =>
    tasks.map(({ task: { Vault } }) => Vault?.ChangeMode === "restart" && setAttribute(Vault, "change_mode", "noop")),
  );
  const template = (data: string, top: string) => task(`template {\n  data = ${data}\n}`, top);

  it.each([
    ["a variable", job("periodic { prohibit_overlap = var.x }", 'variable "x" { default = false }\n'), overlap],
    ["a local", job("periodic { prohibit_overlap = local.x }", "locals { x = false }\n"), overlap],
    ["a local's text", template("local.x", 'locals { x = "OLD" }\n'), quoting],
    ["a variable's text", template("var.x", 'variable "x" { default = "OLD" }\n'), quoting],
    ["a function's argument", template('trimspace("OLD")', ""), quoting],
    ["a dynamic block", job('dynamic "periodic" {\n  for_each = [1]\n  content {}\n}'), overlap],
    ["a block that two tasks inherit", job('vault {}\ntask "a" {}\ntask "b" {}'), noop],
    ["a template of another tool", job("region = [[ .region ]]\nperiodic {}"), overlap],
    ["a name that is taken", job('periodic {\n  cron = "@daily"\n  crons = []\n}'), crons],
  ])("about %s", async (_, text, rule) => {
    expect(await fixed(text, rule)).toBe(text);
  });

  it("but a block that one task inherits is that task's", async () => {
    expect(await fixed(job('vault {}\ntask "a" {}'), noop)).toContain('change_mode = "noop"');
  });
});

describe("a fix is dropped, and the others are made, if it", () => {
  const text = job('periodic {\n}\ntask "t" {\n  env {\n  }\n}');
  const againstB = defineRule({
    id: "test/against",
    category: "practice",
    level: "warning",
    summary: "A test.",
    check({ tasks, report }) {
      for (const each of tasks) if ("B" in (each.task.Env as object)) report(each.task, { message: "No." });
    },
  });

  it.each([
    ["causes a warning", [{ ...addB, id: "test/add" }, againstB]],
    ["does not cure its finding", [asking(({ job: root }) => [setAttribute(root, "region", "x")], "test/futile")]],
    [
      "writes what Nomad refuses",
      [
        asking(
          ({ document, job: root }) => [!document.file.text.includes("bad") && setAttribute(root, "bad", 1)],
          "test/bad",
        ),
      ],
    ],
  ])("%s", async (_, rules) => {
    expect(await fixed(text, [...rules, overlap])).toBe(
      text.replace("periodic {\n", "periodic {\n  prohibit_overlap = true\n"),
    );
  });
});
