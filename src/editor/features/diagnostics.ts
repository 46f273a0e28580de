import { resolve } from "node:path";
import { DiagnosticSeverity, DiagnosticTag, Range, type Diagnostic } from "vscode-languageserver";
import type { Finding, Report } from "../../findings/finding.js";
import { isNamedAsJob } from "../../jobspec/file-names.js";
import { looksLikeJob } from "../../jobspec/kinds.js";
import { SourceFile } from "../../support/source-file.js";
import type { OpenFiles } from "../project/open-files.js";
import type { Verdict } from "../project/workspace.js";

const SOURCE = "nomad-lint";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
} as const;

/** How the mistakes of configs, policies and plugins begin. */
const PLACED = /^(.+?):(\d+):(\d+): (.*)$/;

export type UriOf = (path: string) => string;

function rangeOf({ line, column, endLine, endColumn }: Finding): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function diagnosticOf(finding: Finding, cwd: string, uriOf: UriOf): Diagnostic {
  const { rule, level, category, message, help, job, environments, url, related } = finding;
  const context = [job && `Job: ${job}`, environments && `Environments: ${environments.join(", ")}`];
  return {
    range: rangeOf(finding),
    severity: SEVERITIES[level],
    source: SOURCE,
    code: rule,
    message: [message, help, ...context].filter(Boolean).join("\n"),
    codeDescription: url === undefined ? undefined : { href: url },
    tags: category === "deprecated" ? [DiagnosticTag.Deprecated] : undefined,
    relatedInformation: related?.map(({ file, line, column, label }) => ({
      message: label,
      location: { uri: uriOf(resolve(cwd, file)), range: Range.create(line - 1, column - 1, line - 1, column - 1) },
    })),
  };
}

/** What to show on each file, by absolute path: the findings in and of the open files, and all that went unchecked. */
export function diagnosticsOf(verdict: Verdict, files: OpenFiles, uriOf: UriOf): [string, Diagnostic][] {
  const { project, open, report, refusal } = verdict;
  const { cwd } = project.options;
  const shown: [string, Diagnostic][] = [];
  const say = (path: string, severity: DiagnosticSeverity, message: string, line = 1, column = 1): void => {
    const text = new SourceFile(path, files.textOf(path) ?? "").lineText(line);
    const range = Range.create(line - 1, column - 1, line - 1, Math.max(column, text.trimEnd().length));
    shown.push([path, { range, severity, source: SOURCE, message }]);
  };

  for (const finding of report?.findings ?? []) {
    const path = resolve(cwd, finding.file);
    if (open.includes(path) || (finding.job && open.includes(resolve(cwd, finding.job))))
      shown.push([path, diagnosticOf(finding, cwd, uriOf)]);
  }

  const unplaced: string[] = [];
  const failures = (report?.failures ?? [refusal ?? ""])
    .flatMap((failure) => failure.split("\n"))
    .map((failure) =>
      failure.replace(/`--no-plugins` turns filters off.*/, "filters run only in a trusted workspace."),
    );
  for (const failure of failures) {
    const [, file, line, column, message = ""] = PLACED.exec(failure) ?? [];
    const path = file && resolve(cwd, file);
    if (path && files.textOf(path) !== undefined)
      say(path, DiagnosticSeverity.Error, message, Number(line), Number(column));
    else unplaced.push(failure);
  }

  // A job without diagnostics must mean a clean job.
  for (const path of open) {
    if (!report) {
      if (isNamedAsJob(path) || looksLikeJob(files.textOf(path) ?? ""))
        say(path, DiagnosticSeverity.Error, `This file was not checked. ${failures[0]}`);
      continue;
    }
    const result = resultFor(report, project.inputAt(path)?.file.path);
    const isNomads = result && (result.kind !== "other" || isNamedAsJob(path));
    for (const failure of isNomads ? unplaced : []) say(path, DiagnosticSeverity.Error, failure);
    if (result?.kind === "job" && result.status !== "linted" && result.reason)
      say(
        path,
        DiagnosticSeverity.Hint,
        `This file was ${result.status === "partial" ? "checked in part" : "not checked"}. ${result.reason}`,
      );
  }
  return shown;
}

function resultFor({ files }: Report, path: string | undefined): Report["files"][number] | undefined {
  return files.find((each) => each.path === path);
}

/** What a project's run leaves out because its workspace is not trusted, if anything. */
export function leftOut({ project, refusal }: Verdict): string | undefined {
  if (project.options.plugins) return undefined;
  const names = project.linter?.setup.config.plugins.map(({ value }) => value) ?? [];
  if (names.length > 0)
    return `nomad-lint has not loaded the plugins ${names.join(", ")}, because ${project.options.cwd} is not a trusted workspace.`;
  return refusal && /plugin|no rule/i.test(refusal)
    ? `nomad-lint loads no plugins, because ${project.options.cwd} is not a trusted workspace. Its config may need them.`
    : undefined;
}
