import type { Config, Exception, Globs } from "../../config/config.js";
import type { Checked } from "../../engine/check.js";
import type { ActiveRule } from "../../engine/rule.js";
import { stableHash } from "../../support/hash.js";
import { matchesName } from "../../support/glob.js";
import { isInside } from "../../support/paths.js";
import type { Finding } from "../finding.js";
import type { ReportBuilder } from "../report-builder.js";
import { covers, endNotice, EXCEPTION_RULE } from "./grant.js";

const UNUSED = { message: "This exception matches no finding.", help: "Remove it, or it will accept the next one." };

/** Gives the notes on the config's exceptions, once a run has shown what they match. */
export class ExceptionReview {
  private readonly exceptions: readonly Exception[];
  /** Whether each job that an exception covers could be checked in full. Those that cover none are absent. */
  private readonly isDecided = new Map<Exception, boolean>();

  constructor(private readonly config: Config) {
    this.exceptions = config.layers.flatMap(({ exceptions }) => exceptions);
  }

  observe(absolute: string | undefined, checked: readonly Checked[]): void {
    for (const { document } of checked) {
      const isWhole = document.status === "linted" && document.problems.length === 0;
      for (const exception of this.exceptions)
        if (document.kind === "job" && covers(exception, absolute, document))
          this.isDecided.set(exception, isWhole && this.isDecided.get(exception) !== false);
    }
  }

  /** `folders` are those of which the run has linted every job, in every environment. */
  addNotes(report: ReportBuilder, rules: readonly ActiveRule[], folders: readonly string[]): void {
    const setting = rules.find(({ rule }) => rule.id === EXCEPTION_RULE);
    if (!setting) return;
    const used = new Set([...report.findings, ...report.excepted].map(({ exception }) => exception?.where));
    const findings = this.exceptions.flatMap((exception) => {
      const { value, where } = exception.rule;
      const needsCluster = rules.some(({ rule }) => rule.reliesOn === "cluster" && matchesName(value, rule.id));
      const isUnused = !used.has(where) && !needsCluster && report.failures.size === 0 && this.saw(exception, folders);
      const words = isUnused ? UNUSED : endNotice(exception.until);
      return words ? noteOn(exception, setting, words) : [];
    });
    report.addFindings({ findings, excepted: [], failures: [], suppressed: 0 });
  }

  /** Whether the run would have met any finding that the exception matches. */
  private saw(exception: Exception, folders: readonly string[]): boolean {
    const isLinted = (path: string): boolean => folders.some((folder) => isInside(folder, path));
    if (folders.length === 0 || this.isDecided.get(exception) === false) return false;
    if (isLinted(this.config.directory)) return true;
    const isCovered = ({ patterns }: Globs): boolean => patterns.every(({ base }) => isLinted(base));
    if (exception.files) return isCovered(exception.files);
    const { project } = this.config;
    return this.isDecided.has(exception) || (project.length > 0 && project.every(isCovered));
  }
}

function noteOn(
  { rule, files, job }: Exception,
  setting: ActiveRule,
  words: Pick<Finding, "message" | "help">,
): Finding {
  const [, file = rule.where, ...place] = /^(.*):(\d+):(\d+)$/s.exec(rule.where) ?? [];
  const [line = 1, column = 1] = place.map(Number);
  const identity = stableHash(JSON.stringify([rule.value, job, files?.patterns.map(({ value }) => value)]));
  return {
    rule: EXCEPTION_RULE,
    category: setting.rule.category,
    level: setting.level,
    ...words,
    file,
    line,
    column,
    endLine: line,
    endColumn: column + rule.value.length,
    fingerprint: stableHash(`${EXCEPTION_RULE}\n${file}\n${identity}`),
    fixable: false,
    identity,
    lock: setting.lock && { baseline: setting.lock.baseline },
  };
}
