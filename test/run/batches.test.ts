import { expect, it } from "vitest";
import { generatedJob } from "../../bench/jobs.js";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { emptyConfig } from "../../src/config/load.js";
import { configureRules } from "../../src/config/rule-settings.js";
import { exampleText } from "../../src/engine/example.js";
import { inputOf } from "../../src/sources/input.js";
import { defineRule, type Rule } from "../../src/engine/rule.js";
import { lintPaths } from "../../src/run/lint-paths.js";
import { openProject } from "../../src/run/project.js";
import { folderWith, nomadLint } from "../support/cli.js";

const generated = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, seed) => [`team${seed % 3}/${seed}.nomad`, generatedJob(seed)]));

async function lintTexts(rules: readonly Rule[], texts: readonly string[]) {
  const cwd = folderWith();
  const config = emptyConfig(cwd);
  const settings = await configureRules(config, rules, { preset: "strict", levels: [], only: [] });
  const inputs = texts.map((text, index) => inputOf(Buffer.from(text), `${index}.nomad`, undefined));
  return lintPaths({ options: { cwd }, config, settings, failures: [] }, { paths: [], texts: inputs });
}

const probe = (id: string, check: Rule["check"]) =>
  defineRule({ id, category: "practice", level: "note", summary: "A probe.", check });
const named = (name: string, job = "") => exampleText({ job }).replace(/job "\w+"/, `job "${name}"`);

it("reports the same in batches as for each file alone", async () => {
  const cwd = folderWith({
    ...generated(40),
    "team0/copy.nomad": generatedJob(38),
    "team1/broken.nomad": 'job "broken" {\n  type = \n}\n',
    "team1/hidden.nomad": `# nomad-lint-ignore-file docker/mutable-tag -- pinned later\n${generatedJob(77)}`,
    "team1/broken.tftpl": 'job "${name}" {\n  "type" = "batch"\n}\n',
    "team1/unread.tftpl": 'job "a" {\n  priority = ${a} 1 2\n}\n',
    "team2/agent.hcl": 'data_dir = "/opt/nomad"\n',
    ".nomad-lint.yaml": `overrides: [{ files: [team1/1*], rules: { docker/*: off } }]
environments: { a: { namespace: a }, b: { namespace: b, files: [team0/**, team2/**], vars: { tag: latest } } }`,
  });
  const project = await openProject({ cwd });
  const report = await lintPaths(project, { paths: ["."] });
  expect(report).toEqual(await lintPaths(project, { paths: ["."], lint: (linter, input) => linter.lint(input) }));
  const rules = report.findings.map(({ rule }) => rule);
  expect(rules).toEqual(expect.arrayContaining(["job/duplicate-id", "valid/syntax", "lint/suppression"]));
  expect(report.findings.some(({ environments }) => environments)).toBe(true);
});

it("lints a job that expands into many blocks on its own", async () => {
  const calls: string[] = [];
  const rules = ["1", "2"].map((step) => probe(`test/r${step}`, ({ job }) => void calls.push(`${job.ID}${step}`)));
  const expanding = 'dynamic "group" {\n  for_each = range(500)\n  labels = [group.key]\n  content {}\n}';
  await lintTexts(rules, [named("a"), named("b"), named("c", expanding), named("d")]);
  expect(calls.join(" ")).toBe("a1 b1 a2 b2 c1 c2 d1 d2");
});

it("blames a rule's crash on the one job of the batch that caused it", async () => {
  const rule = probe("test/fussy", ({ job, report }) => {
    if (job.ID === "b") throw new Error("boom");
    report(job, { message: "Seen." });
  });
  const { failures, findings } = await lintTexts([rule], [named("a"), named("b"), named("c")]);
  expect(failures).toEqual(["The rule test/fussy crashed on 1.nomad: boom"]);
  expect(findings.map(({ file }) => file)).toEqual(["0.nomad", "2.nomad"]);
});

it("loses no finding by skipping the rules whose block a job lacks", async () => {
  const examples = BUILT_IN_RULES.flatMap((rule) => (rule.examples ? exampleText(rule.examples.bad) : []));
  const texts = [...examples, ...Object.values(generated(30))];
  const gated = BUILT_IN_RULES.filter(({ needs }) => needs);
  const { findings } = await lintTexts(gated, texts);
  const ungated = await lintTexts(
    gated.map((rule) => ({ ...rule, needs: undefined })),
    texts,
  );
  expect(findings).toEqual(ungated.findings);
  expect(findings.length).toBeGreaterThan(gated.length);
});

it("finds the same in uniform blocks as in those that a policy gets", async () => {
  const examples = BUILT_IN_RULES.flatMap((rule) => (rule.examples ? exampleText(rule.examples.bad) : []));
  const cwd = folderWith({
    ...Object.fromEntries(examples.map((text, index) => [`${index}.nomad`, text])),
    "idle.yaml": "id: acme/idle\ngiven: $.Periodic\nthen: { type: object }",
    "with-policy.yaml": "policies: [idle.yaml]",
  });
  const findingsWith = async (config?: string) => {
    const { findings } = await lintPaths(await openProject({ cwd, config, preset: "strict" }), { paths: ["."] });
    return findings.filter(({ rule }) => rule !== "lint/unverified");
  };
  const findings = await findingsWith();
  expect(findings).toEqual(await findingsWith("with-policy.yaml"));
  expect(findings.length).toBeGreaterThan(examples.length);
});

it("prints the same pretty report whether or not another format needs every note", async () => {
  // Files that do not look like jobs are linted first, so this one's notes come early but are not the first.
  const late = generatedJob(1).replace(/^job /m, "job/**/ ");
  const cwd = folderWith({ ...generated(20), "zz.nomad": late, "a.nomad": generatedJob(50) });
  const { stdout } = await nomadLint(cwd, ["--preset", "strict"]);
  const withJson = ["--preset", "strict", "--format", "pretty", "--format", "json:out/report"];
  expect(stdout).toBe((await nomadLint(cwd, withJson)).stdout);
  expect(stdout).toContain("This is the first of");
});
