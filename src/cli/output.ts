import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { summarise, type Finding, type Report } from "../findings/finding.js";
import { FAIL_ON, fails, type FailOn } from "../config/config.js";
import { FORMAT_NAMES, loadFormat, loadStyle, wantsColor, type FormatName, type Style } from "../report/index.js";
import { summaryLine } from "../report/summary.js";
import type { Setup } from "../run/setup.js";
import { DISK, findGitRoot, kindAt } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { causeOf, RunError } from "../support/run-error.js";
import { choice, usageError } from "./arguments.js";
import { EXIT, type ExitCode } from "./exit-code.js";
import type { Flags } from "./flags.js";
import { isTerminal, STDOUT, tell, write } from "./terminal.js";
import { TOOL_VERSION } from "./version.js";

export function terminalStyle(flags: Flags): Promise<Style> {
  return loadStyle(wantsColor(process.env, isTerminal(STDOUT), flags["no-color"] ?? false));
}

/** The flag wins over the config. */
export function failOnOf(flags: Flags, setup?: Setup): FailOn {
  return choice("fail-on", flags["fail-on"] ?? setup?.config.failOn ?? "warning", FAIL_ON);
}

/** Where GitHub or GitLab shows the files of the commit under test. */
function sourceUrlOf({
  GITHUB_SERVER_URL,
  GITHUB_REPOSITORY,
  GITHUB_SHA,
  CI_PROJECT_URL,
  CI_COMMIT_SHA,
}: NodeJS.ProcessEnv): string | undefined {
  if (GITHUB_SERVER_URL && GITHUB_REPOSITORY && GITHUB_SHA)
    return `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}/blob/${GITHUB_SHA}/`;
  return CI_PROJECT_URL && CI_COMMIT_SHA ? `${CI_PROJECT_URL}/-/blob/${CI_COMMIT_SHA}/` : undefined;
}

interface Destination {
  readonly name: FormatName;
  /** Undefined for standard output. */
  readonly file: string | undefined;
}

/** Where reports go, and what fails the run. It is made before the work, so that a wrong flag costs no time. */
export class Output {
  private readonly destinations: readonly Destination[];

  constructor(private readonly flags: Flags) {
    const asked = (flags.format ?? []).map((text) => {
      const [name = "", ...file] = text.split(":");
      const path = file.join(":");
      return { name: choice("format", name, FORMAT_NAMES), file: path === "" || path === "-" ? undefined : path };
    });
    refuseSharedFiles(asked, flags);
    const usesScreen = asked.some(({ file }) => !file);
    if (usesScreen && flags.diff)
      throw usageError(
        "`--diff` prints its patch where `--format` would print the report.",
        "Write `--format NAME:FILE`.",
      );
    // Reports that all go to files would leave a failed run with nothing on the screen.
    this.destinations = usesScreen || flags.diff ? asked : [...asked, { name: "pretty", file: undefined }];
    failOnOf(flags);
  }

  /** Writes the report in every format, and gives the exit code. */
  async deliver(report: Report, setup: Setup): Promise<ExitCode> {
    const {
      settings,
      config,
      options: { cwd },
    } = setup;
    const failOn = failOnOf(this.flags, setup);
    const isFailing = ({ level }: Finding): boolean => fails(level, failOn);
    const shown = this.flags.quiet ? narrowed(report, (each) => isFailing(each) || each.level === "error") : report;
    const prefix = displayPath(findGitRoot(DISK, cwd) ?? cwd, cwd);
    const context = {
      rules: new Map(settings.all.map(({ rule }) => [rule.id, rule])),
      toolVersion: TOOL_VERSION,
      pathPrefix: prefix === "." ? "" : prefix,
      listAllNotes: this.flags.only !== undefined || fails("note", failOn),
      sourceUrl: sourceUrlOf(process.env),
    };
    const failures = [...report.failures];
    for (const { name, file } of this.destinations) {
      const format = await loadFormat(name);
      if (file === undefined) {
        const style = await terminalStyle(this.flags);
        write(STDOUT, format(shown, { ...context, style, omitPartialFiles: this.flags.quiet }));
        continue;
      }
      if (isNomadFile(file, report)) {
        failures.push(`Cannot write ${file}: the report would replace a Nomad file.`);
        continue;
      }
      if ([config.baseline, ...config.files].includes(resolve(file))) {
        failures.push(`Cannot write ${file}: the report would replace the config or its baseline.`);
        continue;
      }
      const text = format(report, { ...context, style: await loadStyle(false) });
      try {
        // A device or a pipe, such as /dev/stderr, cannot be replaced.
        if (kindAt(DISK, resolve(file)) === "other" || file.startsWith("/dev/")) writeFileSync(file, text);
        else
          await (
            await import("../support/write-atomically.js")
          ).writeAtomically(resolve(file), file, Buffer.from(text));
      } catch (error) {
        failures.push(error instanceof RunError ? error.message : `Cannot write ${file}: ${causeOf(error)}.`);
      }
    }
    if (this.flags.diff) tell(summaryLine(report, context.rules));
    for (const failure of failures) tell(failure);
    return failures.length > 0 ? EXIT.failed : report.findings.some(isFailing) ? EXIT.findings : EXIT.clean;
  }
}

/** A report must replace neither another report nor a file that the run reads. */
function refuseSharedFiles(destinations: readonly Destination[], flags: Flags): void {
  const read = [flags.baseline, flags.config, ...(flags["var-file"] ?? [])];
  const taken = new Set(read.flatMap((path) => (path === undefined ? [] : resolve(path))));
  for (const { name, file } of destinations) {
    if (file === undefined) continue;
    if (taken.has(resolve(file)))
      throw usageError(`The ${name} report would replace ${file}, which another flag names.`, "Give it its own file.");
    taken.add(resolve(file));
  }
}

function isNomadFile(file: string, { files }: Report): boolean {
  const absolute = resolve(file);
  return files.some(({ path, kind }) => kind !== "other" && resolve(path) === absolute);
}

function narrowed(report: Report, keeps: (finding: Finding) => boolean): Report {
  const findings = report.findings.filter(keeps);
  return { ...report, findings, summary: summarise(findings) };
}
