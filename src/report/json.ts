import type { Finding, Report } from "../findings/finding.js";
import { printableJson } from "./printable-json.js";

export function formatJson(report: Report): string {
  const { version, files, findings, summary, failures, notices, excepted, hidden } = report;
  return printableJson({
    version,
    files: files.map(({ path, kind, status, reason, renderer }) => ({ path, kind, status, reason, renderer })),
    findings: findings.map(publishedFields),
    summary,
    failures,
    notices,
    excepted: excepted?.map(publishedFields),
    hidden,
  });
}

// The fields are listed so that their order is fixed and nothing internal becomes part of the contract by accident.
function publishedFields(finding: Finding): Omit<Finding, "excerpt"> {
  const { rule, category, level, message, help, label, file, line, column, endLine, endColumn } = finding;
  const { subject, url, related, job, environments, fingerprint, fixable, exception } = finding;
  const place = { file, line, column, endLine, endColumn };
  return {
    rule,
    category,
    level,
    message,
    help,
    label,
    ...place,
    subject,
    url,
    related,
    job,
    environments,
    fingerprint,
    fixable,
    exception,
  };
}
