import { LEVELS } from "../engine/rule-info.js";
import { summarise, type Finding, type Report } from "./finding.js";

const jobOf = ({ job, file }: Finding): string => job ?? file;

/** One mistake gives one finding: while a job's own mistake is reported, a lock need not say that it cannot judge it. */
export function withoutStandIns(report: Report): Report {
  if (!report.findings.some(({ standsIn }) => standsIn)) return report;
  const worst = new Map<string, number>();
  for (const finding of report.findings) {
    const rank = Math.min(LEVELS.indexOf(finding.level), worst.get(jobOf(finding)) ?? Infinity);
    if (finding.category === "invalid") worst.set(jobOf(finding), rank);
  }
  const findings = report.findings.filter(
    (each) => !each.standsIn || (worst.get(jobOf(each)) ?? Infinity) > LEVELS.indexOf(each.level),
  );
  return { ...report, findings, summary: summarise(findings) };
}
