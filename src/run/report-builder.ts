import { isVarFileMistake, summarise, type FileResult, type Finding, type Report } from "../findings/finding.js";
import type { Linted } from "../engine/linter.js";
import { compareFindings } from "../findings/present.js";
import { causeOf, RunError } from "../support/run-error.js";

/** Collects the outcomes of files into a report. */
export class ReportBuilder {
  readonly files: FileResult[] = [];
  readonly findings: Finding[] = [];
  readonly failures: Set<string> = new Set();
  readonly hidden: Report["hidden"] = { suppressed: 0, baselined: 0 };
  private readonly varFileMistakes = new Set<string>();

  add({ file, findings, failures, suppressed = 0 }: Linted): void {
    this.hidden.suppressed += suppressed;
    this.files.push(file);
    for (const failure of failures) this.failures.add(failure);
    for (const finding of findings) if (!this.repeatsVarFileMistake(finding)) this.findings.push(finding);
  }

  skip(path: string, reason: string): void {
    this.files.push({ path, kind: "other", status: "skipped", reason });
  }

  /** Records that a file could not be linted, so that the others still can be. */
  fail(path: string, error: unknown): void {
    const failure = error instanceof RunError ? error.message : `nomad-lint crashed on ${path}: ${causeOf(error)}`;
    this.failures.add(failure);
    this.skip(path, failure);
  }

  build(): Report {
    const files = this.files.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
    const findings = this.findings.sort(compareFindings);
    return {
      version: 1,
      files,
      findings,
      summary: summarise(findings),
      failures: [...this.failures],
      hidden: this.hidden,
    };
  }

  /** Every job meets the same broken var file, and once is enough to say so. */
  private repeatsVarFileMistake(finding: Finding): boolean {
    if (!isVarFileMistake(finding)) return false;
    const { file, line, message } = finding;
    const { size } = this.varFileMistakes;
    return this.varFileMistakes.add(`${file}:${line} ${message}`).size === size;
  }
}
