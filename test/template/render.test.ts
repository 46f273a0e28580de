import { expect, it } from "vitest";
import { NEWEST } from "../nomad/harness/programs.js";
import { lint } from "../support/lint.js";
import { CASES, FAILS, jobWith, rendered } from "./cases.js";

const FAILURE_RULES = ["template/syntax", "template/execution", "template/query", "variables/item-not-string"];

it("renders and judges the cases as recorded", async () => {
  const outputs = await rendered(CASES, NEWEST);
  const job = jobWith([CASES]);
  const findings = await lint(job, { only: FAILURE_RULES, nomadVersion: NEWEST });
  const lines = job.split("\n").flatMap((line, index) => (line.startsWith("data = ") ? [index + 1] : []));
  const rules = lines.map((line) => [
    ...new Set(findings.filter((each) => each.line === line).map(({ rule }) => rule)),
  ]);

  const blamed = CASES.filter((_, index) => rules[index]!.length > 0 && outputs[index] !== FAILS);
  expect(blamed, "errors on templates that render").toEqual([]);
  const record = CASES.map((template, index) => {
    const result =
      outputs[index] === FAILS
        ? `fails: ${rules[index]!.join(", ") || "no rule here can tell"}`
        : JSON.stringify(outputs[index]);
    return `${template}\n  ${result}\n`;
  });
  await expect(record.join("")).toMatchFileSnapshot("recorded.txt");
});
