import { join } from "node:path";
import { expect, it } from "vitest";
import { emptyConfig } from "../../src/config/load.js";
import { configureRules } from "../../src/config/rule-settings.js";
import type { Rule } from "../../src/engine/rule.js";
import { exampleText, type Example } from "../../src/engine/example.js";
import { inputOf } from "../../src/sources/input.js";
import { findFiles, type Search } from "../../src/run/find.js";
import { Linter } from "../../src/run/linter.js";
import { run } from "../../src/run/run.js";
import type { LintOptions } from "../../src/run/options.js";
import { loadSetup } from "../../src/run/setup.js";
import { folderWith } from "./cli.js";

export interface Setup extends Partial<LintOptions> {
  /** Files beside the job. They are linted too. */
  files?: Record<string, string>;
  filename?: string;
}

async function open(job: Example, { files, filename = "job.nomad.hcl", ...options }: Setup) {
  const cwd = folderWith(files);
  const input = inputOf(Buffer.from(exampleText(job)), filename, join(cwd, filename));
  return { input, linter: new Linter(await loadSetup({ cwd, ...options })) };
}

/** A whole run on files and texts. */
export const runOn = (linter: Linter, search: Search) =>
  run(linter, { find: (report) => findFiles(linter, search, report) });

/** A linter that has only these rules, and no config. */
export async function linterWith(rules: readonly Rule[], cwd = folderWith()) {
  const config = emptyConfig(cwd);
  const settings = await configureRules(config, rules, { preset: "strict", levels: [], only: [] });
  return new Linter({ options: { cwd }, config, settings, failures: [] });
}

/** The findings for a job, through the whole engine. */
export async function lint(job: Example, setup: Setup = {}) {
  const { input, linter } = await open(job, setup);
  const search = { paths: Object.keys(setup.files ?? {}), texts: [input] };
  // The job and the files beside it are the whole project.
  const find = async (builder) => ({ ...(await findFiles(linter, search, builder)), seesPart: false });
  const report = await run(linter, { find });
  expect(report.failures).toEqual([]);
  return report.findings;
}

/** The job as rules see it. */
export async function read(job: Example, setup: Setup = {}) {
  const { input, linter } = await open(job, setup);
  return (await linter.read(input))[0]!;
}

export interface RuleSetup extends Setup {
  options?: Record<string, unknown>;
}

/** One rule's findings, and any `lint/unverified`. A job that cannot be read fails the test, since every rule is silent on it. */
export async function lintWith(rule: string, job: Example, { options, ...setup }: RuleSetup = {}) {
  const config = options && { ".nomad-lint.json": JSON.stringify({ rules: { [rule]: ["error", options] } }) };
  const reading = ["valid/syntax", "valid/schema", "valid/variable", "valid/expression"].filter((id) => id !== rule);
  const findings = await lint(job, {
    ...setup,
    files: { ...setup.files, ...config },
    only: [rule, "lint/unverified", ...reading],
  });
  expect(findings.filter((finding) => reading.includes(finding.rule))).toEqual([]);
  return findings;
}

/** A job's parts, or its whole text as `source`, with how to lint it. */
export type Case = Exclude<Example, string> & RuleSetup & { source?: string };

export interface Reported extends Case {
  /** Text on the line of each finding: one entry for each. */
  at: string | string[];
  /** The rule cannot decide, so the findings are `lint/unverified`. */
  unverified?: boolean;
  /** Part of the first finding's message, label, help or related places, each written as "line 3: label". */
  says?: string | RegExp;
}

function lintCase(rule: string, { source, top, job, group, task, driver, config, ...setup }: Case) {
  return lintWith(rule, source ?? { top, job, group, task, driver, config }, setup);
}

/** A table of tests for one rule, by title. */
export function testRule(rule: string, cases: { reports?: Record<string, Reported>; accepts?: Record<string, Case> }) {
  it.each(Object.entries(cases.reports ?? {}))(`${rule} reports %s`, async (_, reported) => {
    const { at, says = "", unverified, ...rest } = reported;
    const findings = await lintCase(rule, rest);
    expect(findings.map((each) => each.rule)).toEqual(findings.map(() => (unverified ? "lint/unverified" : rule)));
    expect(findings.map(({ excerpt }) => excerpt)).toEqual([at].flat().map((text) => expect.stringContaining(text)));
    const { message, label, help, related = [] } = findings[0] ?? {};
    expect([message, label, help, ...related.map((each) => `line ${each.line}: ${each.label}`)].join(" ")).toMatch(
      says,
    );
  });
  it.each(Object.entries(cases.accepts ?? {}))(`${rule} accepts %s`, async (_, given) => {
    expect(await lintCase(rule, given)).toEqual([]);
  });
}
