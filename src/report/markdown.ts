import { LEVELS, type Level } from "../engine/rule-info.js";
import type { Finding, Report } from "../findings/finding.js";
import { groupBy } from "../support/lists.js";
import { listOf, plural } from "../support/words.js";
import {
  describeIncomplete,
  incompleteFiles,
  escapeByte,
  placeOf,
  repositoryPath,
  sentencesOf,
  uriOf,
} from "./findings.js";
import type { FormatContext } from "./format.js";
import { codeSpan, inertProse } from "./markdown-text.js";
import { summaryLine } from "./summary.js";

// GitHub drops a job summary of more than 1 MiB. The rest is room for the title, the headings and the notice of a cut.
const MOST_ENTRY_BYTES = 1_000_000;
const MOST_RULES = 100;

interface Section {
  readonly heading: string;
  readonly noun: string;
  /** Rendered on demand, since most of a very large report is cut. */
  readonly entries: readonly (() => string)[];
}

export function formatMarkdown(report: Report, context: FormatContext): string {
  const blocks: string[] = [];
  const leftOut: string[] = [];
  let room = MOST_ENTRY_BYTES;

  for (const { heading, noun, entries } of sectionsOf(report, context)) {
    const items: string[] = [];
    for (const render of entries) {
      const item = `- ${render()}`;
      room -= Buffer.byteLength(item) + 1;
      if (room < 0) break;
      items.push(item);
    }
    if (items.length > 0) blocks.push(`### ${heading}`, items.join("\n"));
    if (items.length < entries.length) leftOut.push(plural(entries.length - items.length, noun));
  }

  if (leftOut.length > 0) {
    blocks.unshift(`To stay under 1 MiB, this page leaves out ${listOf(leftOut, "and")}. \`--format json\` has all.`);
  }
  return `${["## nomad-lint", summaryLine(report, context.rules), ...countsByRule(report), ...blocks].join("\n\n")}\n`;
}

/** In order of importance, which is also what survives a cut. */
function sectionsOf(report: Report, context: FormatContext): Section[] {
  const findingSection = (heading: string, level: Level): Section => ({
    heading,
    noun: level,
    entries: report.findings
      .filter((finding) => finding.level === level)
      .map((finding) => () => entryOf(finding, context)),
  });
  return [
    {
      heading: "Failures of the run",
      noun: "failure",
      entries: report.failures.map((failure) => () => `**Failed:** ${inertProse(failure)}`),
    },
    { heading: "Notices", noun: "notice", entries: (report.notices ?? []).map((notice) => () => inertProse(notice)) },
    findingSection("Errors", "error"),
    findingSection("Warnings", "warning"),
    {
      heading: "Files not linted in full",
      noun: "skipped or partial file",
      entries: incompleteFiles(report).map((file) => () => `File ${inertProse(describeIncomplete(file))}`),
    },
    findingSection("Notes", "note"),
  ];
}

/** A table, the worst and most frequent first. */
function countsByRule({ findings }: Report): string[] {
  const groups = [...groupBy(findings, ({ rule, level }) => `${level} ${rule}`).values()]
    .sort((a, b) => LEVELS.indexOf(a[0].level) - LEVELS.indexOf(b[0].level) || b.length - a.length)
    .slice(0, MOST_RULES);
  const rows = groups.map((group) => {
    const files = new Set(group.map(({ job, file }) => job ?? file)).size;
    return `| ${codeSpan(group[0].rule)} | ${group[0].level} | ${group.length} | ${files} |`;
  });
  return findings.length < 2
    ? []
    : [["| Rule | Level | Findings | Files |", "| --- | --- | ---: | ---: |", ...rows].join("\n")];
}

function entryOf(finding: Finding, { pathPrefix, sourceUrl = "" }: FormatContext): string {
  const { file, line, subject, excerpt, rule, url } = finding;
  const place = codeSpan(placeOf(finding));
  // A job of a cluster without its source has no file to link to.
  const link =
    excerpt === undefined ? place : `[${place}](${sourceUrl}${uriOf(repositoryPath(file, pathPrefix))}#L${line})`;
  const about = subject && excerpt !== undefined ? ` in ${codeSpan(subject)}:` : "";
  const name = url ? `[${codeSpan(rule)}](${url.replace(/[()<>]/g, escapeByte)})` : codeSpan(rule);
  return `${link}${about} ${sentencesOf({ ...finding, url: undefined })
    .map(inertProse)
    .join(" ")} (${name})`;
}
