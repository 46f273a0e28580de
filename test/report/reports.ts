import { summarise, type Finding, type Report } from "../../src/findings/finding.js";
import type { RuleInfo } from "../../src/engine/rule-info.js";
import { loadFormat, loadStyle, type FormatContext, type FormatName } from "../../src/report/index.js";

export const diskBudget: RuleInfo = {
  id: "logs/disk-budget",
  category: "broken",
  level: "warning",
  strictLevel: "error",
  summary: "Logs fit on the group's disk.",
  explanation: "Full disks stop tasks.\n\nKeep fewer logs.",
  fix: "safe",
  options: { maxGroupMB: { type: "integer", default: 500, description: "The most that a group may keep." } },
  examples: {
    bad: `
      logs {
        max_files = 80
      }
    `,
    good: "logs {}",
    options: { maxGroupMB: 100 },
  },
};

export const privileged: RuleInfo = {
  id: "docker/privileged",
  category: "security",
  level: "warning",
  summary: "Containers are not privileged.",
  fix: "unsafe",
};

export function finding(fields: Partial<Finding> = {}): Finding {
  return {
    rule: diskBudget.id,
    category: "broken",
    level: "warning",
    message: "Logs can outgrow the disk.",
    file: "jobs/shop.nomad",
    line: 16,
    column: 3,
    endLine: 16,
    endColumn: 12,
    fingerprint: "0123456789abcdef",
    fixable: false,
    ...fields,
  };
}

export function findings(count: number, fields: Partial<Finding> = {}) {
  return Array.from({ length: count }, (_, index) => finding({ line: index + 1, endLine: index + 1, ...fields }));
}

export function reportOf(found: Finding[], fields: Partial<Report> = {}): Report {
  return {
    version: 1,
    files: [{ path: "jobs/shop.nomad", kind: "job", status: "linted" }],
    findings: found,
    summary: summarise(found),
    failures: [],
    hidden: { suppressed: 0, baselined: 0 },
    ...fields,
  };
}

export async function render(name: FormatName, report: Report, context: Partial<FormatContext> = {}) {
  const format = await loadFormat(name);
  return format(report, {
    rules: new Map([diskBudget, privileged].map((rule) => [rule.id, rule])),
    toolVersion: "1.2.3",
    style: await loadStyle(false),
    pathPrefix: "",
    listAllNotes: false,
    ...context,
  });
}
