import { join } from "node:path";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { emptyConfig } from "../config/load.js";
import { withDefaults } from "../config/rule-state.js";
import { exampleTextAt } from "../engine/example.js";
import type { Finding, Report } from "../findings/finding.js";
import { inputOf, readInput, type Input } from "../sources/input.js";
import type { ActiveRule, Rule } from "../engine/rule.js";
import type { TestCase } from "../policy/team-rule.js";
import { DISK } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { RunError } from "../support/run-error.js";
import type { LintOptions } from "./options.js";
import { Linter } from "./linter.js";
import { run } from "./run.js";

const UNVERIFIED = "lint/unverified";

export interface ExampleSetup extends Pick<LintOptions, "cwd" | "nomadVersion"> {
  /** Where an inline job is taken to lie. */
  readonly directory: string;
}

function inputFor(job: TestCase["jobs"][number], index: number, { cwd, directory }: ExampleSetup): Input {
  const absolute = "path" in job ? job.path : join(directory, `example${index > 0 ? `-${index + 1}` : ""}.nomad.hcl`);
  const path = displayPath(cwd, absolute);
  const input =
    "path" in job
      ? readInput(DISK, { absolute, path })
      : inputOf(Buffer.from(exampleTextAt(job.inline, index)), path, absolute);
  return { ...input, promisedJob: true };
}

/** The rule alone, whatever the config says of it, with those that tell when a job could not be read or decided. */
function lintExample(rule: Rule, testCase: TestCase, setup: ExampleSetup): Promise<Report> {
  const reading = BUILT_IN_RULES.filter(
    ({ id, problems }) => id === UNVERIFIED || (problems && problems !== "missing-file"),
  );
  const rules = [rule, ...reading].map((each): ActiveRule => ({
    rule: each,
    level: "error",
    options: withDefaults(each, (each === rule && testCase.options) || {}),
  }));
  const settings = { all: rules, forFile: () => ({ rules }) };
  const linter = new Linter({ options: setup, config: emptyConfig(setup.cwd), settings, failures: [] });
  linter.deployments.addFolders([setup.directory]);
  const inputs = testCase.jobs.map((job, index) => inputFor(job, index, setup));
  return run(linter, { find: async () => ({ specs: [], inputs }) });
}

const cite = ({ line, message }: Finding): string => `at its line ${line}: ${message}`;

/** Why an example does not do what it claims, if it does not. A crash of the rule is a `RunError`. */
export async function exampleFault(rule: Rule, testCase: TestCase, setup: ExampleSetup): Promise<string | undefined> {
  const { files, findings, failures } = await lintExample(rule, testCase, setup);
  if (failures.length > 0) throw new RunError(failures.join("\n"));
  // A policy is silent on a job that cannot be read, which proves nothing.
  const mistake = findings.find((each) => each.rule !== rule.id && each.rule !== UNVERIFIED);
  if (mistake) return `This example is not a valid job, ${cite(mistake)}`;
  if (files.some(({ kind, status }) => kind !== "job" || status === "skipped"))
    return "This example is not a job that can be linted.";
  const reported = findings.find((each) => each.rule === rule.id);
  if (reported)
    return testCase.expected === "fail" ? undefined : `This example should pass, but fails ${cite(reported)}`;
  if (findings[0]) return `This example should ${testCase.expected}, but is unverified ${cite(findings[0])}`;
  return testCase.expected === "pass" ? undefined : "This example should fail, but passes.";
}
