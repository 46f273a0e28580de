import { gzipSync } from "node:zlib";
import type { Level } from "../engine/rule-info.js";
import type { Excepted, Finding, Report } from "../findings/finding.js";
import type { RuleInfo } from "../engine/rule-info.js";
import { printable } from "../support/printable.js";
import { groupBy } from "../support/lists.js";
import {
  describeIncomplete,
  incompleteFiles,
  repositoryPath,
  sentencesOf,
  shorten,
  uriOf,
  worstFirst,
} from "./findings.js";
import type { FormatContext } from "./format.js";
import { printableJson } from "./printable-json.js";
import { rulePageMarkdown } from "./rule-page.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

// GitHub code scanning refuses an upload that exceeds any of these.
const MOST_RESULTS = 25_000;
const MOST_SHOWN = 5000;
const MOST_GZIPPED_BYTES = 10_000_000;
const LONGEST_DESCRIPTION = 1024;

// GitHub shows these scores as high, medium and low.
const SECURITY_SEVERITIES: Readonly<Record<Level, string>> = { error: "8.0", warning: "5.0", note: "2.0" };

export function formatSarif(report: Report, context: FormatContext): string {
  const findings = report.findings.length > MOST_RESULTS ? worstFirst(report.findings) : report.findings;
  let log = logText(report, findings.slice(0, MOST_RESULTS), context);
  for (let count = Math.min(findings.length, MOST_RESULTS); count > 0 && isTooLarge(log);) {
    count = Math.floor(count / 2);
    log = logText(report, worstFirst(findings).slice(0, count), context);
  }
  return log;
}

function isTooLarge(log: string): boolean {
  return Buffer.byteLength(log) > MOST_GZIPPED_BYTES && gzipSync(log).length > MOST_GZIPPED_BYTES;
}

function logText(report: Report, findings: readonly Finding[], context: FormatContext): string {
  const byRule = groupBy(worstFirst(findings), ({ rule }) => rule);
  const ruleIds = [...byRule.keys()];
  const rules = Array.from(byRule.values(), ([worst]) => descriptorOf(worst, context.rules.get(worst.rule)));
  const invocation = {
    executionSuccessful: report.failures.length === 0,
    toolExecutionNotifications: notificationsOf(report, findings.length),
  };
  const run = {
    tool: { driver: { name: "nomad-lint", version: context.toolVersion, rules } },
    invocations: [invocation],
    columnKind: "utf16CodeUnits",
    results: findings.map((finding) => resultOf(finding, ruleIds.indexOf(finding.rule), context.pathPrefix)),
    // GitHub ignores `suppressions`, and would open an alert for each of these if they stood among the results.
    properties: report.excepted && { excepted: report.excepted.map((each) => exceptedResult(each, context)) },
  };
  return printableJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

/** The level comes from the rule's worst finding, since the config may have changed the rule's own. */
function descriptorOf({ rule: id, category, level }: Finding, rule: RuleInfo | undefined): object {
  const summary = rule?.summary || id;
  const explanation = rule?.explanation || summary;
  const [firstParagraph = summary] = explanation.trim().split("\n\n");
  return {
    id,
    shortDescription: { text: shorten(summary, LONGEST_DESCRIPTION) },
    fullDescription: { text: shorten(firstParagraph.replaceAll("\n", " "), LONGEST_DESCRIPTION) },
    help: { text: explanation, markdown: rule && rulePageMarkdown(rule) },
    helpUri: rule?.url,
    defaultConfiguration: { level },
    properties: {
      tags: [category],
      "security-severity": category === "security" ? SECURITY_SEVERITIES[level] : undefined,
    },
  };
}

function exceptedResult(finding: Excepted, { pathPrefix }: FormatContext): object {
  const { reason, until, where } = finding.exception;
  const kind = where.startsWith(`${finding.job ?? finding.file}:`) ? "inSource" : "external";
  const suppression = { kind, status: "accepted", justification: printable(reason), properties: { until, where } };
  return { ...resultOf(finding, undefined, pathPrefix), suppressions: [suppression] };
}

function resultOf(finding: Finding, ruleIndex: number | undefined, pathPrefix: string): object {
  const { rule, level, file, line, column, endLine, endColumn, subject, fingerprint } = finding;
  // A pull request shows an alert only if all its lines are in the diff. Without an end, a region ends with its line.
  const region = { startLine: line, startColumn: column, ...(endLine === line && { endLine, endColumn }) };
  const location = {
    physicalLocation: { artifactLocation: { uri: uriOf(repositoryPath(file, pathPrefix)) }, region },
    logicalLocations: subject ? [{ fullyQualifiedName: printable(subject) }] : undefined,
  };
  return {
    ruleId: rule,
    ruleIndex,
    level,
    message: messageOf(sentencesOf(finding).join(" ")),
    locations: [location],
    relatedLocations: finding.related?.map(({ file, line, column, label }, index) => ({
      id: index + 1,
      physicalLocation: {
        artifactLocation: { uri: uriOf(repositoryPath(file, pathPrefix)) },
        region: { startLine: line, startColumn: column },
      },
      message: messageOf(label),
    })),
    // `upload-sarif` computes `primaryLocationLineHash` itself, and warns about any other value.
    partialFingerprints: { "nomadLint/v1": fingerprint },
  };
}

function notificationsOf(report: Report, resultCount: number): object[] {
  const total = report.findings.length;
  const cut = `To fit GitHub's limits, this log holds only the worst ${resultCount} of ${total} findings.`;
  return [
    ...report.failures.map((failure) => ({ level: "error", message: messageOf(failure) })),
    ...(resultCount < total ? [{ level: "warning", message: messageOf(cut) }] : []),
    ...(resultCount > MOST_SHOWN
      ? [{ level: "warning", message: messageOf(`GitHub shows only the worst 5,000 of these ${resultCount} results.`) }]
      : []),
    ...(report.notices ?? []).map((notice) => ({ level: "warning", message: messageOf(notice) })),
    ...incompleteFiles(report).map((file) => ({ level: "note", message: messageOf(describeIncomplete(file)) })),
  ];
}

function messageOf(text: string): object {
  // Even plain SARIF text makes a link of `[text](target)`, and a placeholder of what stands in single braces.
  return { text: printable(text).replaceAll("](", "] (").replace(/[{}]/g, "$&$&") };
}
