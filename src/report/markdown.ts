import type { Level } from "../engine/rule-info.js";
import type { Finding, Report } from "../findings/finding.js";
import { listOf, plural } from "../support/words.js";
import { describeIncomplete, incompleteFiles, placeOf, sentencesOf } from "./findings.js";
import type { FormatContext } from "./format.js";
import { codeSpan, inertProse } from "./markdown-text.js";
import { summaryLine } from "./summary.js";

// GitHub drops a job summary of more than 1 MiB. The rest is room for the title, the headings and the notice of a cut.
const MOST_ENTRY_BYTES = 1_000_000;

interface Section {
  readonly heading: string;
  readonly noun: string;
  /** Rendered on demand, since most of a very large report is cut. */
  readonly entries: readonly (() => string)[];
}

export function formatMarkdown(report: Report, { rules }: FormatContext): string {
  const blocks: string[] = [];
  const leftOut: string[] = [];
  let room = MOST_ENTRY_BYTES;

  for (const { heading, noun, entries } of sectionsOf(report)) {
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
  return `${["## nomad-lint", summaryLine(report, rules), ...blocks].join("\n\n")}\n`;
}

/** In order of importance, which is also what survives a cut. */
function sectionsOf(report: Report): Section[] {
  const findingSection = (heading: string, level: Level): Section => ({
    heading,
    noun: level,
    entries: report.findings.filter((finding) => finding.level === level).map((finding) => () => entryOf(finding)),
  });
  return [
    {
      heading: "Failures of the run",
      noun: "failure",
      entries: report.failures.map((failure) => () => `**Failed:** ${inertProse(failure)}`),
    },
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

function entryOf(finding: Finding): string {
  return `${codeSpan(placeOf(finding))} ${sentencesOf(finding).map(inertProse).join(" ")} (${codeSpan(finding.rule)})`;
}
