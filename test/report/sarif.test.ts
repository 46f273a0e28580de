import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json" with { type: "json" };
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, it } from "vitest";
import type { Report } from "../../src/findings/finding.js";
import type { FormatContext } from "../../src/report/index.js";
import { diskBudget, finding, findings, privileged, render, reportOf } from "./reports.js";

// One pattern of the schema is not valid in a Unicode regular expression.
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

async function validRun(report: Report, context: Partial<FormatContext> = {}) {
  const log = JSON.parse(await render("sarif", report, context));
  const [run] = log.runs;
  validate(log);
  expect(validate.errors).toBeNull();
  return run;
}

it("reports a clean run", async () => {
  expect(await validRun(reportOf([]))).toMatchObject({
    tool: { driver: { name: "nomad-lint", version: "1.2.3" } },
    invocations: [{ executionSuccessful: true }],
    columnKind: "utf16CodeUnits",
    results: [],
  });
});

it("describes each rule, and marks only security rules as such", async () => {
  const rules = new Map([
    [diskBudget.id, { ...diskBudget, explanation: "x".repeat(2000) }],
    [privileged.id, privileged],
  ]);
  const found = [finding({ rule: "acme/own" }), finding({ rule: privileged.id, category: "security" }), finding()];
  const { tool, results } = await validRun(reportOf(found), { rules });
  const [own, security, disk] = results.map((result) => tool.driver.rules[result.ruleIndex]);
  expect(own).toMatchObject({ id: "acme/own", shortDescription: { text: "acme/own" }, help: { text: "acme/own" } });
  expect(security.properties).toEqual({ tags: ["security"], "security-severity": "5.0" });
  expect(disk.properties).toEqual({ tags: ["broken"] });
  expect(disk.fullDescription.text).toHaveLength(1024);
  expect(disk.help.markdown).toContain("## Bad");
});

it("locates a result on one line, by an encoded path from the repository root", async () => {
  const report = reportOf([finding({ file: "../a b/c:#é\ud800.nomad", endLine: 20, subject: 'job "a"' })]);
  const [result] = (await validRun(report, { pathPrefix: "infra/prod" })).results;
  expect(result.locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "infra/a%20b/c%3A%23%C3%A9%EF%BF%BD.nomad" },
    region: { startLine: 16, startColumn: 3 },
  });
  expect(result.partialFingerprints).toEqual({ "nomadLint/v1": "0123456789abcdef" });
});

it("makes no link of a job's text", async () => {
  const [result] = (await validRun(reportOf([finding({ message: "[a](https://example.com)" })]))).results;
  expect(result.message.text).toBe("[a] (https://example.com)");
});

it("reports failures and skipped files as notifications", async () => {
  const files: Report["files"] = [{ path: "a.j2", kind: "job", status: "skipped", reason: "Render it first." }];
  expect((await validRun(reportOf([], { files, failures: ["Cannot read b."] }))).invocations).toEqual([
    {
      executionSuccessful: false,
      toolExecutionNotifications: [
        { level: "error", message: { text: "Cannot read b." } },
        { level: "note", message: { text: "a.j2 was skipped: Render it first." } },
      ],
    },
  ]);
});

it("keeps the worst 25,000 results and says so", async () => {
  const [run] = JSON.parse(await render("sarif", reportOf([...findings(25_000), finding({ level: "error" })]))).runs;
  expect(run.results).toHaveLength(25_000);
  expect(run.results[0].level).toBe("error");
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain("25000 of 25001");
});

it("stays under 10 MB gzipped", async () => {
  const message = createHash("shake256", { outputLength: 3_000_000 }).digest("base64");
  const output = await render("sarif", reportOf(findings(4, { message })));
  expect(gzipSync(output).length).toBeLessThan(10_000_000);
  expect(output).toContain("the worst 2 of 4 findings");
});
