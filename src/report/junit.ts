import type { FileResult, Finding, Report } from "../findings/finding.js";
import { printable } from "../support/printable.js";
import { groupBy } from "../support/lists.js";
import { placeOf, sentencesOf } from "./findings.js";

type Attributes = Readonly<Record<string, string | number>>;

interface TestCase {
  readonly name: string;
  /** The element that tells the outcome. A case without one has passed. */
  readonly outcome?: "failure" | "error" | "skipped";
  readonly attributes?: Attributes;
  readonly lines?: readonly string[];
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** A suite for each file and a case for each finding. Failures of the run are errors in a suite of their own. */
export function formatJunit(report: Report): string {
  const suites = suitesOf(report);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributeText({ name: "nomad-lint", ...countsOf(suites.flatMap(([, cases]) => cases)) })}>`,
    ...suites.flatMap(([name, cases]) => [
      `  <testsuite${attributeText({ name, ...countsOf(cases) })}>`,
      ...cases.map((testCase) => caseElement(testCase, name)),
      "  </testsuite>",
    ]),
    "</testsuites>",
  ];
  return `${lines.join("\n")}\n`;
}

function suitesOf({ files, findings, failures }: Report): [name: string, cases: TestCase[]][] {
  const byFile = new Map<string, TestCase[]>();
  for (const file of files) if (file.kind !== "other") byFile.set(file.path, [fileCase(file)]);
  for (const [path, group] of groupBy(findings, (finding) => finding.job ?? finding.file)) {
    byFile.set(path, findingCases(group));
  }
  // Jenkins takes a report without a case for a failure.
  if (failures.length + byFile.size === 0) return [["nomad-lint", [{ name: "No Nomad file to lint" }]]];
  return failures.length > 0 ? [["nomad-lint", failures.map(failureCase)], ...byFile] : [...byFile];
}

function fileCase({ path, status, reason = "" }: FileResult): TestCase {
  if (status === "skipped") return { name: path, outcome: "skipped", attributes: { message: reason } };
  return { name: path, lines: reason ? [reason] : [] };
}

function failureCase(message: string, index: number): TestCase {
  return { name: `Failure ${index + 1} of the run`, outcome: "error", attributes: { message }, lines: [message] };
}

function findingCases(findings: readonly Finding[]): TestCase[] {
  const timesSeen = new Map<string, number>();
  return findings.map((finding) => {
    // CI systems merge cases that share a name.
    const title = `${finding.rule} at ${placeOf(finding)}`;
    const count = (timesSeen.get(title) ?? 0) + 1;
    timesSeen.set(title, count);
    return {
      name: count > 1 ? `${title} (${count})` : title,
      outcome: finding.level === "note" ? undefined : "failure",
      attributes: { type: finding.level, message: finding.message },
      lines: [...sentencesOf(finding), finding.subject ? `${placeOf(finding)} ${finding.subject}` : placeOf(finding)],
    };
  });
}

function countsOf(cases: readonly TestCase[]): Attributes {
  const count = (outcome: TestCase["outcome"]): number => cases.filter((each) => each.outcome === outcome).length;
  return { tests: cases.length, failures: count("failure"), errors: count("error"), skipped: count("skipped") };
}

function caseElement({ name, outcome, attributes = {}, lines = [] }: TestCase, classname: string): string {
  const start = `    <testcase${attributeText({ name, classname })}`;
  const text = lines.map(escapeXml).join("\n");
  if (!outcome && !text) return `${start}/>`;
  const child = outcome
    ? `<${outcome}${attributeText(attributes)}>${text}</${outcome}>`
    : `<system-out>${text}</system-out>`;
  return `${start}>\n      ${child}\n    </testcase>`;
}

function attributeText(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join("");
}

function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
