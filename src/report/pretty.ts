import { LEVELS } from "../engine/rule-info.js";
import type { Finding, Report } from "../findings/finding.js";
import { printable } from "../support/printable.js";
import { plural } from "../support/words.js";
import { codeFrame } from "./code-frame.js";
import { groupBy } from "../support/lists.js";
import { circumstancesOf, incompleteFiles, placeOf } from "./findings.js";
import type { FormatContext } from "./format.js";
import type { Style } from "./style.js";
import { lintedCount, summaryLine } from "./summary.js";

const MOST_NOTES_OF_A_RULE = 3;
const NARROWEST_GUTTER = 2;

export function formatPretty(report: Report, context: FormatContext): string {
  const { rules, style, listAllNotes } = context;
  const notes = listAllNotes ? [] : report.findings.filter(({ level }) => level === "note");
  const repeated = [...groupBy(notes, ({ rule }) => rule).values()].filter(isRepetitive);
  // A rule across jobs may say one thing of every job, such as that their namespace is above its quota.
  const acrossJobs = report.findings.filter(
    ({ rule, level }) => level !== "note" && rules.get(rule)?.reliesOn === "project",
  );
  const echoes = [
    ...groupBy(listAllNotes ? [] : acrossJobs, ({ rule, level, message }) => rule + level + message).values(),
  ].filter(({ length }) => length > MOST_NOTES_OF_A_RULE);
  const summedUp = new Set([...repeated, ...echoes].flat());

  // A terminal shows the end of the output, so what matters least comes first.
  const blocks = [
    ...incompleteFileBlocks(report, context),
    ...repeated.map((group) => repeatedNoteBlock(group, context)),
    ...report.findings.filter((finding) => !summedUp.has(finding)).map((finding) => findingBlock(finding, style)),
    ...echoes.map((group) => echoBlock(group, style)),
    ...(report.notices ?? []).map((notice) => `${style.warning("notice")}: ${printable(notice)}`),
    style[toneOf(report)](summaryLine(report, rules)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function isRepetitive([first, ...others]: readonly [Finding, ...Finding[]]): boolean {
  return (
    others.length >= MOST_NOTES_OF_A_RULE ||
    (others.length > 0 && others.every(({ message }) => message === first.message))
  );
}

function findingBlock(finding: Finding, style: Style): string {
  const { level, subject, excerpt, label, help } = finding;
  const lineNumber = String(finding.line).padStart(NARROWEST_GUTTER);
  const gutter = " ".repeat(lineNumber.length);
  const about = subject && excerpt !== undefined ? `  ${style.dim(printable(subject))}` : "";
  const lines = [headline(finding, style), pointer(gutter, placeOf(finding), style) + about];

  if (excerpt !== undefined) {
    const { source, indent, carets } = codeFrame(excerpt, finding);
    const bar = style.frame(`${gutter} |`);
    const mark = style[level](label ? `${carets} ${printable(label)}` : carets);
    lines.push(bar, `${style.frame(`${lineNumber} |`)} ${source}`, `${bar} ${indent}${mark}`);
  } else if (label) {
    lines.push(remark(gutter, "note", label, style));
  }
  for (const sentence of circumstancesOf(finding)) lines.push(remark(gutter, "note", sentence, style));
  if (help) lines.push(remark(gutter, "help", help, style));
  if (finding.url) lines.push(remark(gutter, "help", `See ${finding.url}`, style));
  return lines.join("\n");
}

function echoBlock([first, ...others]: readonly [Finding, ...Finding[]], style: Style): string {
  const gutter = " ".repeat(Math.max(String(first.line).length, NARROWEST_GUTTER));
  const count = `The same holds in ${plural(others.length, "more place")}. List them all with \`--only ${first.rule}\`.`;
  return `${findingBlock(first, style)}\n${remark(gutter, "note", count, style)}`;
}

function repeatedNoteBlock(notes: readonly [Finding, ...Finding[]], { rules, style }: FormatContext): string {
  const [first] = notes;
  const gutter = " ".repeat(NARROWEST_GUTTER);
  const files = plural(new Set(notes.map(({ file }) => file)).size, "file");
  // Naming such a rule asks for it, and so widens it.
  const more = rules.get(first.rule)?.unaskedOptions ? ", and any milder cases," : "";
  const count = `This is the first of ${notes.length} in ${files}. List them all${more} with \`--only ${first.rule}\`.`;
  return [
    headline(first, style),
    pointer(gutter, placeOf(first), style),
    ...(first.help ? [remark(gutter, "help", first.help, style)] : []),
    remark(gutter, "note", count, style),
  ].join("\n");
}

/** One block for each reason, since a folder of templates shares one. */
function incompleteFileBlocks(report: Report, { style, omitPartialFiles }: FormatContext): string[] {
  const gutter = " ".repeat(NARROWEST_GUTTER);
  const listed = incompleteFiles(report).filter(({ status }) => status !== "partial" || !omitPartialFiles);
  const groups = groupBy(listed, ({ status, reason }) => `${status} ${reason}`);
  return Array.from(groups.values(), (files) => {
    const [{ status, reason }] = files;
    const heading = style.note(status) + (reason ? `: ${printable(reason)}` : "");
    return [heading, ...files.map(({ path }) => pointer(gutter, path, style))].join("\n");
  });
}

function headline({ level, rule, message }: Finding, style: Style): string {
  return style[level](`${level}[${printable(rule)}]`) + style.bold(`: ${printable(message)}`);
}

function pointer(gutter: string, place: string, style: Style): string {
  return `${gutter}${style.frame("-->")} ${printable(place)}`;
}

function remark(gutter: string, kind: "note" | "help", text: string, style: Style): string {
  return `${gutter} ${style.frame("=")} ${style.bold(kind)}: ${printable(text)}`;
}

function toneOf(report: Report): keyof Style {
  if (report.failures.length > 0) return "error";
  return LEVELS.find((level) => report.summary[`${level}s`] > 0) ?? (lintedCount(report) > 0 ? "success" : "bold");
}
