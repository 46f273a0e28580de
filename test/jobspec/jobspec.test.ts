import { expect, it } from "vitest";
import { BUILT_IN_RULES } from "../../rules/index.js";
import { applyEdits } from "../../src/hcl/edit/edit.js";
import type { Jobspec, Segment } from "../../src/jobspec/jobspec.js";
import { inputOf } from "../../src/sources/input.js";
import { SourceFile } from "../../src/support/source-file.js";
import { linterWith } from "../support/lint.js";

const TEMPLATE = `<header>
job "<name>" {
  type = "batch"
  periodic {
    crons = ["@daily"]
    <overlap>
  }
  group "g" {
    count = <count>
    task "t" {
      driver = "exec"
      config { command = "a" }
    }
  }
}
`;

/** Fills each `<name>` in, as a loader would. */
function render(template: SourceFile, key: string, values: Record<string, string>): Jobspec {
  const segments: Segment[] = [];
  let text = "";
  for (const { 0: piece, index } of template.text.matchAll(/<\w+>|[^<]+/g)) {
    const literal = !piece.startsWith("<");
    const output = literal ? piece : (values[piece.slice(1, -1)] ?? "");
    const origin = template.at({ start: index, end: index + piece.length });
    if (output) segments.push({ start: text.length, end: text.length + output.length, origin, literal });
    text += output;
  }
  return { file: new SourceFile(template.path, text), key, segments, promisedJob: true };
}

async function lintRendered(template: string, ...jobs: Record<string, string>[]) {
  const input = inputOf(Buffer.from(template), "job.tpl", undefined);
  const load = async () =>
    jobs.map((values, index) => render(input.file, `use ${index}`, { name: "a", count: "1", ...values }));
  const ids = ["valid/group", "periodic/prohibit-overlap", "lint/suppression"];
  const linter = await linterWith(BUILT_IN_RULES.filter(({ id }) => ids.includes(id)));
  return (await linter.lint({ ...input, load })).outcome;
}

const PROHIBITED = { overlap: "prohibit_overlap = true" };

it("puts a finding on the line that a person wrote", async () => {
  const { findings } = await lintRendered(TEMPLATE, { ...PROHIBITED, header: "\n\n\n", count: "-1" });
  expect(findings).toMatchObject([
    { rule: "valid/group", file: "job.tpl", line: 9, column: 5, excerpt: "    count = <count>" },
  ]);
});

it("gives the jobspecs of one file fingerprints that do not depend on each other", async () => {
  const [first, second] = [
    { ...PROHIBITED, count: "-1" },
    { ...PROHIBITED, count: "-2" },
  ];
  const both = (await lintRendered(TEMPLATE, first, second)).findings.map(({ fingerprint }) => fingerprint);
  const alone = (await lintRendered(TEMPLATE, PROHIBITED, second)).findings.map(({ fingerprint }) => fingerprint);
  expect(new Set(both).size).toBe(2);
  expect(alone).toEqual([both[1]]);
});

it("counts a comment as used if any of the jobspecs needs it", async () => {
  const template = TEMPLATE.replace("    count", "    # nomad-lint-ignore valid/group -- a test\n    count");
  const longer = { ...PROHIBITED, header: "\n\n" };
  expect(await lintRendered(template, longer, { ...PROHIBITED, count: "-1" })).toMatchObject({
    findings: [],
    suppressed: 1,
  });
  expect((await lintRendered(template, longer, PROHIBITED)).findings).toMatchObject([
    { rule: "lint/suppression", line: 9 },
  ]);
});

it("offers a fix only where the text is the person's own", async () => {
  const [own] = (await lintRendered(TEMPLATE, { header: "# a longer header" })).findings;
  expect(applyEdits(TEMPLATE, own!.repair!.edits)).toMatch(
    /crons += \["@daily"\]\n    prohibit_overlap = true\n    <overlap>/,
  );
  const template = TEMPLATE.replace(/periodic \{[^}]*\}/, "<periodic>");
  const { findings } = await lintRendered(template, { periodic: 'periodic {\n crons = ["@daily"]\n}' });
  expect(findings).toMatchObject([{ rule: "periodic/prohibit-overlap", line: 4, fixable: false }]);
});
