import type { Level } from "../engine/rule-info.js";
import type { Finding, Report } from "../findings/finding.js";
import { printable } from "../support/printable.js";
import { describeIncomplete, incompleteFiles, repositoryPath, sentencesOf, shorten, worstFirst } from "./findings.js";
import type { FormatContext } from "./format.js";
import { summaryLine } from "./summary.js";

const COMMANDS: Readonly<Record<Level, string>> = { error: "error", warning: "warning", note: "notice" };
const LONGEST_MESSAGE = 4096;

type Properties = Readonly<Record<string, string | number>>;

/** Workflow commands. A step shows only its first ten annotations of each level, so the worst come first. */
export function formatGithub(report: Report, { pathPrefix, rules }: FormatContext): string {
  const lines = [
    ...report.failures.map((failure) => command("error", { title: "nomad-lint failed" }, failure.split("\n"))),
    ...(report.notices ?? []).map((notice) => command("warning", { title: "nomad-lint" }, [notice])),
    ...worstFirst(report.findings).map((finding) => annotation(finding, pathPrefix)),
    ...incompleteFiles(report).map((file) => printable(describeIncomplete(file))),
    summaryLine(report, rules),
  ];
  return `${lines.join("\n")}\n`;
}

function annotation(finding: Finding, pathPrefix: string): string {
  const { level, rule, file, line, column, endLine, endColumn } = finding;
  // GitHub takes columns only within one line.
  const columns: Properties = endLine === line ? { col: column, endColumn } : {};
  const properties = { file: repositoryPath(file, pathPrefix), line, endLine, ...columns, title: rule };
  return command(level, properties, sentencesOf(finding));
}

function command(level: Level, properties: Properties, lines: readonly string[]): string {
  const pairs = Object.entries(properties).map(
    ([name, value]) => `${name}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}`,
  );
  const message = shorten(lines.map(printable).join("\n"), LONGEST_MESSAGE).replace(/[%\n]/g, encodeURIComponent);
  return `::${COMMANDS[level]} ${pairs.join(",")}::${message}`;
}
