import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { generatedJob } from "../../bench/jobs.js";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { exampleText } from "../../src/engine/example.js";
import { defineRule, type Rule } from "../../src/engine/rule.js";
import { lintPaths } from "../../src/index.js";
import { inputOf } from "../../src/sources/input.js";
import { folderWith } from "../support/cli.js";
import { lint, linterWith, runOn } from "../support/lint.js";

async function lintTexts(rules: readonly Rule[], texts: readonly string[]) {
  const inputs = texts.map((text, index) => inputOf(Buffer.from(text), `${index}.nomad`, undefined));
  return runOn(await linterWith(rules), { paths: [], texts: inputs });
}

const probe = (id: string, parts: Partial<Rule>) =>
  defineRule({ id, category: "practice", level: "note", summary: "A probe.", ...parts });
const named = (name: string, job = "") => exampleText({ job }).replace(/job "\w+"/, `job "${name}"`);

it("finishes each job before the next, and checks the project last", async () => {
  const calls: string[] = [];
  const rules = ["1", "2"].map((step) =>
    probe(`test/r${step}`, {
      check: ({ job }) => void calls.push(`${job.ID}${step}`),
      summarise: ({ job }) => job.ID,
      checkSummaries({ jobs, report }) {
        calls.push(jobs.map(({ summary }) => summary).join("+"));
        report(jobs[0]!, ["ID"], { message: "Seen." });
      },
    }),
  );
  const { findings } = await lintTexts(rules, [named("a"), named("b")]);
  expect(calls.join(" ")).toBe("a1 a2 b1 b2 a+b a+b");
  expect(findings.map(({ file }) => file)).toEqual(["0.nomad", "0.nomad"]);
});

it("blames a rule's crash on the one job that caused it", async () => {
  const rule = probe("test/fussy", {
    check({ job, report }) {
      if (job.ID === "b") throw new Error("boom");
      report(job, { message: "Seen." });
    },
  });
  const { failures, findings } = await lintTexts([rule], [named("a"), named("b"), named("c")]);
  expect(failures).toEqual(["The rule test/fussy crashed on 1.nomad: boom"]);
  expect(findings.map(({ file }) => file)).toEqual(["0.nomad", "2.nomad"]);
});

it("loses no finding by skipping the rules whose block a job lacks", async () => {
  const examples = BUILT_IN_RULES.flatMap((rule) => (rule.examples ? exampleText(rule.examples.bad) : []));
  const texts = [...examples, ...Array.from({ length: 30 }, (_, seed) => generatedJob(seed))];
  const gated = BUILT_IN_RULES.filter(({ needs }) => needs);
  const { findings } = await lintTexts(gated, texts);
  const ungated = await lintTexts(
    gated.map((rule) => ({ ...rule, needs: undefined })),
    texts,
  );
  expect(findings).toEqual(ungated.findings);
  expect(findings.length).toBeGreaterThan(gated.length);
});

describe("a finding across jobs", () => {
  const only = ["job/duplicate-id", "lint/suppression"];
  const IGNORE = "# nomad-lint-ignore job/duplicate-id -- another cluster\n";

  it("points at the other job", async () => {
    const cwd = folderWith({ "a.nomad": `\n\n${named("x")}`, "b.nomad": named("x") });
    const { findings } = await lintPaths(["."], { cwd, only });
    expect(findings).toMatchObject([{ file: "b.nomad", related: [{ file: "a.nomad", line: 3 }] }]);
  });

  it("can be suppressed, and a run on one file does not call that comment unused", async () => {
    const cwd = folderWith({ "a.nomad": named("x"), "b.nomad": IGNORE + named("x") });
    expect(await lintPaths(["."], { cwd, only })).toMatchObject({ findings: [], hidden: { suppressed: 1 } });
    expect((await lintPaths(["b.nomad"], { cwd, only })).findings).toEqual([]);
  });
});

it("offers a suggestion as an edit", async () => {
  const job = exampleText({ task: 'kill_timeot = "5s"' });
  const [{ suggestion }] = await lint(job, { only: ["valid/schema"] });
  expect([job.slice(suggestion!.start, suggestion!.end), suggestion!.text]).toEqual(["kill_timeot", "kill_timeout"]);
});

it.each([
  ["rule.mjs", 'export default { ...RULE, check: ({ job, report }) => report(job, { message: "WORD" }) };', ""],
  [
    "rule.cjs",
    'module.exports = { ...RULE, check: ({ job, report }) => report(job, { message: require("./word.cjs") }) };',
    'module.exports = "WORD";',
  ],
  [
    "rule.mjs",
    'import message from "./word.mjs";\nexport default { ...RULE, check: ({ job, report }) => report(job, { message }) };',
    'export default "WORD";',
  ],
])("loads %s again in a later run if it, or what it imports, was edited", (name, plugin, helper) => {
  const rule = JSON.stringify({ id: "acme/a", category: "policy", level: "error", summary: "A." });
  const script = `import { writeFileSync } from "node:fs";
    import { lintPaths } from ${JSON.stringify(pathToFileURL(resolve("dist/lib/index.js")).href)};
    const files = ${JSON.stringify({ [name]: plugin.replace("RULE", rule), [name.replace("rule", "word")]: helper })};
    for (const word of ["one", "two", "one", "three"]) {
      for (const [name, text] of Object.entries(files)) writeFileSync(name, text.replace("WORD", word));
      console.log((await lintPaths(["a.nomad"], { only: ["acme/a"] })).findings[0].message);
    }`;
  const cwd = folderWith({
    "main.mjs": script,
    "a.nomad": exampleText({}),
    ".nomad-lint.yaml": `plugins: [./${name}]`,
  });
  const { stdout, stderr } = spawnSync(process.execPath, ["main.mjs"], { cwd, encoding: "utf8" });
  expect(stdout + stderr).toBe("one\ntwo\none\nthree\n");
});
