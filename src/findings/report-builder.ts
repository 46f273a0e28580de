import { stableHash } from "../support/hash.js";
import { causeOf, RunError } from "../support/run-error.js";
import { compareText } from "../support/words.js";
import {
  isVarFileMistake,
  summarise,
  type Excepted,
  type FileResult,
  type Finding,
  type Outcome,
  type Report,
} from "./finding.js";

function compareFindings(a: Finding, b: Finding): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column || compareText(a.rule, b.rule);
}

/** Collects the outcomes of files into a report. */
export class ReportBuilder {
  readonly files: FileResult[] = [];
  readonly findings: Finding[] = [];
  readonly excepted: Excepted[] = [];
  readonly failures: Set<string>;
  readonly notices: string[] = [];
  readonly hidden: Report["hidden"] = { suppressed: 0, baselined: 0 };
  private readonly fingerprints = new Set<string>();
  private readonly varFileMistakes = new Set<string>();

  constructor(failures: readonly string[] = []) {
    this.failures = new Set(failures);
  }

  add(outcome: Outcome): void {
    this.files.push(outcome.file);
    this.addFindings(outcome);
  }

  /** Adds more for a file that is in the report already. */
  addFindings({ findings, excepted, failures, suppressed }: Omit<Outcome, "file">): void {
    for (const finding of excepted) this.excepted.push(finding);
    this.hidden.suppressed += suppressed;
    for (const failure of failures) this.failures.add(failure);
    for (const finding of findings) {
      if (this.repeatsVarFileMistake(finding)) continue;
      // A rule may say something of one place both when it checks the job and when it checks the project.
      while (this.fingerprints.has(finding.fingerprint)) finding.fingerprint = stableHash(finding.fingerprint);
      this.fingerprints.add(finding.fingerprint);
      this.findings.push(finding);
    }
  }

  skip(path: string, reason: string, kind: FileResult["kind"] = "other"): void {
    this.files.push({ path, kind, status: "skipped", reason });
  }

  /** Records that a file could not be linted, so that the others still can be. */
  fail(path: string, error: unknown, kind?: FileResult["kind"]): void {
    const failure = error instanceof RunError ? error.message : `nomad-lint crashed on ${path}: ${causeOf(error)}`;
    this.failures.add(failure);
    this.skip(path, failure, kind);
  }

  build(): Report {
    const files = this.files.sort((a, b) => compareText(a.path, b.path));
    const findings = this.findings.sort(compareFindings);
    return {
      version: 1,
      files,
      findings,
      summary: summarise(findings),
      failures: [...this.failures],
      ...(this.notices.length > 0 && { notices: this.notices }),
      ...(this.excepted.length > 0 && { excepted: this.excepted.sort(compareFindings) }),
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
