import type { Level } from "../engine/rule-info.js";
import type { Report } from "../findings/finding.js";
import { printable } from "../support/printable.js";
import { repositoryPath, sentencesOf } from "./findings.js";
import type { FormatContext } from "./format.js";
import { printableJson } from "./printable-json.js";

const SEVERITIES: Readonly<Record<Level, string>> = { error: "critical", warning: "major", note: "info" };

/** A GitLab Code Quality report. */
export function formatGitlab({ findings }: Report, { pathPrefix }: FormatContext): string {
  return printableJson(
    findings.map((finding) => ({
      description: printable(sentencesOf(finding).join(" ")),
      check_name: finding.rule,
      fingerprint: finding.fingerprint,
      severity: SEVERITIES[finding.level],
      location: { path: repositoryPath(finding.file, pathPrefix), lines: { begin: finding.line } },
    })),
  );
}
