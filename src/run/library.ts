import { resolve } from "node:path";
import type { Example } from "../engine/example.js";
import type { Report } from "../findings/finding.js";
import type { Rule } from "../engine/rule.js";
import { displayPath } from "../support/paths.js";
import type { LintOptions } from "./options.js";

// A plugin imports this module for `defineRule` alone, so the linter is loaded only when it is called.

/** The settings of a run. Each has the meaning of the command-line flag of the same name. */
export type Options = Partial<LintOptions>;

export interface TextOptions extends Options {
  /** The path that the text stands for. It decides which overrides apply, and where `file()` looks. */
  readonly filename?: string | undefined;
}

export interface RuleTests {
  /** Jobs that the rule must accept. For a rule across jobs, each may be a list. */
  readonly pass?: readonly (Example | readonly Example[])[];
  /** Jobs that the rule must report. */
  readonly fail?: readonly (Example | readonly Example[])[];
  /** The rule's options. */
  readonly options?: Readonly<Record<string, unknown>>;
  readonly nomadVersion?: string;
}

async function lint(paths: readonly string[], options: TextOptions, text?: string): Promise<Report> {
  const [{ checkOptions }, { loadSetup }, { Linter }, { run }, { findFiles }, { Baselines }, { inputOf }] =
    await Promise.all([
      import("./check-options.js"),
      import("./setup.js"),
      import("./linter.js"),
      import("./run.js"),
      import("./find.js"),
      import("./baselines.js"),
      import("../sources/input.js"),
    ]);
  checkOptions(options);
  const cwd = resolve(options.cwd ?? ".");
  const linter = new Linter(await loadSetup({ ...options, cwd }));
  const absolute = options.filename === undefined ? undefined : resolve(cwd, options.filename);
  const input =
    text === undefined
      ? undefined
      : inputOf(Buffer.from(text), absolute ? displayPath(cwd, absolute) : "<text>", absolute);
  const texts = input ? [absolute ? input : { ...input, promisedJob: true }] : [];
  const baselines = new Baselines(linter.setup, linter.files, { realm: "file" });
  return run(linter, { find: (report) => findFiles(linter, { paths, texts }, report), baselines });
}

/** Lints files, folders and globs. Rejects if the options, the config or a policy has a mistake. */
export async function lintPaths(paths: readonly string[], options: Options = {}): Promise<Report> {
  // No path would give a clean report.
  if (!Array.isArray(paths) || paths.length === 0)
    throw new TypeError("`lintPaths` needs a list of at least one path.");
  return lint(paths, options);
}

/** Lints the text of one file. Rejects if the options, the config or a policy has a mistake. */
export async function lintText(text: string, options: TextOptions = {}): Promise<Report> {
  if (typeof text !== "string") throw new TypeError("`lintText` needs the text as a string.");
  return lint([], options, text);
}

/** Runs a rule on example jobs, and rejects with every example that does not do what it claims. */
export async function testRule(rule: Rule, tests: RuleTests): Promise<void> {
  const [{ definitionMistakes }, { guarded }, { exampleFault }] = await Promise.all([
    import("../policy/plugins/definition.js"),
    import("../policy/plugins/guard.js"),
    import("./examples.js"),
  ]);
  const faults = definitionMistakes(rule);
  if (!tests.pass?.length && !tests.fail?.length) faults.push("`testRule` needs examples under `pass` or `fail`.");
  if (faults.length > 0) throw new Error(faults.join("\n"));
  const setup = { cwd: resolve("."), directory: resolve("."), nomadVersion: tests.nomadVersion };
  for (const expected of ["pass", "fail"] as const) {
    for (const [index, example] of (tests[expected] ?? []).entries()) {
      const jobs = [example].flat().map((inline) => ({ inline }));
      const testCase = { expected, where: `${expected}[${index}]`, jobs, options: tests.options };
      const fault = await exampleFault(guarded(rule, "this test"), testCase, setup);
      if (fault) faults.push(`${rule.id}, ${testCase.where}: ${fault}`);
    }
  }
  if (faults.length > 0) throw new Error(faults.join("\n"));
}
