import { LEVELS } from "../engine/rule-info.js";
import type { Report } from "../findings/finding.js";
import { listOf, plural } from "../support/words.js";
import type { FormatContext } from "./format.js";
import { incompleteFiles } from "./findings.js";

/** The outcome of a run in one line. It holds no text from any job. */
export function summaryLine(report: Report, rules: FormatContext["rules"]): string {
  const asides = [...skippedCount(report), ...hiddenCounts(report), ...fixableCounts(report, rules)];
  return `${outcome(report)}${asides.length > 0 ? ` (${asides.join(", ")})` : ""}.`;
}

export function lintedCount({ files }: Report): number {
  return files.filter(({ status }) => status !== "skipped").length;
}

function outcome(report: Report): string {
  const { summary, failures, files } = report;
  const linted = lintedCount(report);
  const levels = LEVELS.filter((level) => summary[`${level}s`] > 0);
  const counts = listOf(
    levels.map((level) => plural(summary[`${level}s`], level)),
    "and",
  );
  const scope = linted > 0 ? ` in ${plural(linted, "file")}` : "";

  if (failures.length > 0) {
    const found = counts ? `; found ${counts}${scope}` : "";
    return `The run had ${plural(failures.length, "failure")}, so this report is incomplete${found}`;
  }
  if (counts) return `Found ${counts}${scope}`;
  if (linted > 0) return `No problems found${scope}`;

  const others = files.filter(({ kind }) => kind === "other").length;
  if (others === 0) return "No files were linted";
  return `No files were linted: skipped ${plural(others, "file that is not a Nomad file", "files that are not Nomad files")}`;
}

function skippedCount(report: Report): string[] {
  const skipped = incompleteFiles(report).filter(({ status }) => status === "skipped").length;
  return skipped > 0 ? [`${plural(skipped, "Nomad file")} skipped`] : [];
}

function hiddenCounts({ hidden, excepted = [] }: Report): string[] {
  return nonZero(
    [hidden.suppressed, "suppressed"],
    [excepted.length, "excepted"],
    [hidden.baselined, "in the baseline"],
  );
}

function fixableCounts({ findings }: Report, rules: FormatContext["rules"]): string[] {
  const fixable = findings.filter((finding) => finding.fixable);
  const unsafe = fixable.filter(({ rule }) => rules.get(rule)?.fix !== "safe").length;
  return nonZero([fixable.length - unsafe, "fixable with `--fix`"], [unsafe, "fixable with `--fix-unsafe`"]);
}

function nonZero(...counts: [count: number, description: string][]): string[] {
  return counts.filter(([count]) => count > 0).map(([count, description]) => `${count} ${description}`);
}
