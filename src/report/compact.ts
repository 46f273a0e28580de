import type { Report } from "../findings/finding.js";
import { printable } from "../support/printable.js";
import { circumstancesOf, placeOf } from "./findings.js";

/** One line for each finding and nothing else, in the form that editors and `grep` expect. */
export function formatCompact({ findings }: Report): string {
  const lines = findings.map((finding) => {
    const text = [finding.message, ...circumstancesOf(finding)].join(" ");
    return `${printable(`${placeOf(finding)}: ${finding.level}: ${text} [${finding.rule}]`)}\n`;
  });
  return lines.join("");
}
