// The step of action.yml that lints. It runs the command, and hands its reports to the runner.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Report } from "../../findings/finding.js";
import { formatGithub } from "../../report/github.js";
import { formatMarkdown } from "../../report/markdown.js";
import { loadStyle } from "../../report/style.js";
import { Git } from "../../sources/git/git.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { EXIT } from "../exit-code.js";
import { STDERR, STDOUT, tell, write } from "../terminal.js";
import { TOOL_VERSION } from "../version.js";
import { baseCommit } from "./base-commit.js";
import { readInputs, type ActionInputs, type Variables } from "./inputs.js";

const COMMAND = join(__dirname, "nomad-lint.cjs");

function append(path: string | undefined, text: string): void {
  if (path) appendFileSync(path, text);
}

/** Uploads of one category replace each other, so each leg of a matrix and each use in a job has its own. */
function categoryOf(given: string, { NOMAD_LINT_MATRIX: matrix, RUNNER_TEMP: scratch = tmpdir() }: Variables): string {
  if (given) return given.replace(/\s+/g, "-");
  const values = Object.values((JSON.parse(matrix || "null") ?? {}) as object).map((value) => JSON.stringify(value));
  const counter = join(scratch, "nomad-lint-uploads");
  append(counter, ".");
  const use = readFileSync(counter).length;
  return (
    ["nomad-lint", ...values, use > 1 ? use : ""]
      .join(" ")
      .match(/[\w.-]+/g)
      ?.join("-") ?? ""
  );
}

function planOf({ readingFlags, paths }: ActionInputs, base: string): string {
  const args = [COMMAND, "plan", `--base=${base}`, "--format=markdown", ...readingFlags, "--", ...paths];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  if (status !== EXIT.clean) throw new RunError(`The plan failed. ${stderr.replace(/^nomad-lint: /, "").trim()}`);
  write(STDERR, stderr);
  return stdout;
}

function lint(variables: Variables): number {
  const inputs = readInputs(variables);
  const { flags: given, paths, changedOnly, configFromBase, plan, uploadSarif, sarifCategory } = inputs;
  const needsHistory = (changedOnly && "changed-only") || (configFromBase && "config-from-base") || (plan && "plan");
  const found = needsHistory ? baseCommit(new Git(process.cwd(), needsHistory), variables) : undefined;
  const base = changedOnly ? found?.commit : undefined;
  if (changedOnly && base === undefined)
    tell("This event has no earlier commit to compare with, so every job is linted.");
  // What is pushed to a branch has been merged, so its own settings count.
  const flags = configFromBase && found?.isTarget ? [...given, `--config-from=${found.commit}`] : given;
  const folder = mkdtempSync(join(variables["RUNNER_TEMP"] ?? tmpdir(), "nomad-lint-"));
  const files = {
    sarif: join(folder, "nomad-lint.sarif"),
    markdown: join(folder, "summary.md"),
    json: join(folder, "report.json"),
  };
  const formats = ["pretty", "github", ...Object.entries(files).map(([name, path]) => `${name}:${path}`)];
  const command = (...own: string[]): string[] => [COMMAND, ...flags, ...own, "--", ...paths];
  const args = command(...formats.map((format) => `--format=${format}`), ...(base ? [`--changed-since=${base}`] : []));
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ["ignore", "inherit", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!existsSync(files.json))
    throw new RunError(stderr.replace(/^nomad-lint: /, "").trim() || "nomad-lint ended without a report.");
  write(STDERR, stderr);
  // Code scanning closes every alert that an upload lacks, so the upload covers the unchanged jobs too.
  if (base && uploadSarif) spawnSync(process.execPath, command(`--format=sarif:${files.sarif}`), { stdio: "ignore" });
  const { summary } = JSON.parse(readFileSync(files.json, "utf8")) as Report;
  const outputs = {
    ...summary,
    "sarif-file": files.sarif,
    upload: uploadSarif,
    category: uploadSarif ? categoryOf(sarifCategory, variables) : "",
  };
  append(
    variables["GITHUB_OUTPUT"],
    Object.entries(outputs)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(""),
  );
  append(variables["GITHUB_STEP_SUMMARY"], readFileSync(files.markdown, "utf8"));
  if (plan && found) append(variables["GITHUB_STEP_SUMMARY"], `\n${planOf(inputs, found.commit)}`);
  else if (plan) tell("This event has no earlier commit to compare with, so there is no plan.");
  return status ?? EXIT.failed;
}

/** A run that ends before it has a report, such as on a mistake in the config, still gets an annotation and a summary. */
async function announceFailure(variables: Variables, failure: string): Promise<void> {
  const summary = { errors: 0, warnings: 0, notes: 0 };
  const report: Report = {
    version: 1,
    files: [],
    findings: [],
    summary,
    failures: failure.split("\n"),
    hidden: { suppressed: 0, baselined: 0 },
  };
  const context = {
    rules: new Map(),
    toolVersion: TOOL_VERSION,
    style: await loadStyle(false),
    pathPrefix: "",
    listAllNotes: false,
  };
  write(STDOUT, formatGithub(report, context));
  append(variables["GITHUB_STEP_SUMMARY"], formatMarkdown(report, context));
}

// A fetch must fail rather than wait for a password.
process.env["GIT_TERMINAL_PROMPT"] = "0";
try {
  process.exitCode = lint(process.env);
} catch (error) {
  process.exitCode = EXIT.failed;
  void announceFailure(process.env, causeOf(error));
}
