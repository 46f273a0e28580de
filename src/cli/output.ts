import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { summarise, type Finding, type Report } from "../findings/finding.js";
import { LEVELS } from "../engine/rule-info.js";
import { FORMAT_NAMES, loadFormat, loadStyle, wantsColor, type FormatName, type Style } from "../report/index.js";
import { summaryLine } from "../report/summary.js";
import type { Setup } from "../run/setup.js";
import { DISK, findGitRoot } from "../support/files.js";
import { displayPath } from "../support/paths.js";
import { causeOf } from "../support/run-error.js";
import { choice, usageError } from "./arguments.js";
import { EXIT, type ExitCode } from "./exit-code.js";
import type { Flags } from "./flags.js";
import { isTerminal, STDOUT, tell, write } from "./terminal.js";
import { TOOL_VERSION } from "./version.js";

export function terminalStyle(flags: Flags): Promise<Style> {
  return loadStyle(wantsColor(process.env, isTerminal(STDOUT), flags["no-color"] ?? false));
}

interface Destination {
  readonly name: FormatName;
  /** Undefined for standard output. */
  readonly file: string | undefined;
}

/** Where reports go, and what fails the run. It is made before the work, so that a wrong flag costs no time. */
export class Output {
  private readonly destinations: readonly Destination[];
  private readonly failingLevels: readonly string[];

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
    const failOn = choice("fail-on", flags["fail-on"] ?? "warning", [...LEVELS, "never"]);
    this.failingLevels = failOn === "never" ? [] : LEVELS.slice(0, LEVELS.indexOf(failOn) + 1);
  }

  /** Writes the report in every format, and gives the exit code. */
  async deliver(report: Report, { settings, options: { cwd } }: Setup): Promise<ExitCode> {
    const fails = ({ level }: Finding): boolean => this.failingLevels.includes(level);
    const shown = this.flags.quiet ? narrowed(report, (each) => fails(each) || each.level === "error") : report;
    const prefix = displayPath(findGitRoot(DISK, cwd) ?? cwd, cwd);
    const context = {
      rules: new Map(settings.all.map(({ rule }) => [rule.id, rule])),
      toolVersion: TOOL_VERSION,
      pathPrefix: prefix === "." ? "" : prefix,
      listAllNotes: this.flags.only !== undefined || this.failingLevels.includes("note"),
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
      const text = format(report, { ...context, style: await loadStyle(false) });
      try {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, text);
      } catch (error) {
        failures.push(`Cannot write ${file}: ${causeOf(error)}.`);
      }
    }
    if (this.flags.diff) tell(summaryLine(report, context.rules));
    for (const failure of failures) tell(failure);
    return failures.length > 0 ? EXIT.failed : report.findings.some(fails) ? EXIT.findings : EXIT.clean;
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
