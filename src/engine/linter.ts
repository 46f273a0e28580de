import type { Document } from "../jobspec/document.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import { memoiseLasting } from "../support/memo.js";
import { checkDocuments, type Checked, type Reading } from "./check.js";
import type { PathMatcher } from "../config/config.js";
import type { ActiveRule, RuleSettings } from "../config/rule-settings.js";
import type { FileResult, Finding } from "../findings/finding.js";
import { openDocument, type Input } from "../sources/input.js";
import { mergeReadings, type Observed } from "../findings/merge.js";
import { compareRawFindings, present, type IsOnlyCounted } from "../findings/present.js";
import type { Rule } from "./rule.js";
import { RunState } from "./run-state.js";
import type { Suppressions } from "../findings/suppression/suppressions.js";

/** One way in which jobs are deployed. Each job is linted once for each that applies to it. */
export interface Deployment {
  /** The name of the configured environment, if it is one. */
  readonly name?: string;
  readonly files?: PathMatcher | undefined;
  readonly inputs: ReadInputs;
}

/** The outcome for one file. */
export interface Linted {
  readonly file: FileResult;
  readonly findings: Finding[];
  readonly failures: string[];
  /** How many findings comments hide. */
  readonly suppressed?: number;
}

/** A file that has been read, and is ready for its rules. */
export interface Opened {
  readonly input: Input;
  readonly rules: readonly ActiveRule<Rule>[];
  /** One for each deployment. */
  readonly readings: readonly Reading[];
  readonly suppressions: Suppressions | undefined;
}

/** A file that has been checked. It holds the whole model, so a run must not keep it. */
export interface Examined {
  readonly input: Input;
  /** One for each deployment. */
  readonly documents: readonly Document[];
  /** In order of position, without those that are suppressed. */
  readonly observations: readonly Observed[];
  readonly suppressed: number;
  readonly failures: readonly string[];
}

/** Lints files with the settings of one run. */
export class Linter {
  readonly run: RunState = new RunState();
  /** The config has plugins that were not loaded, so comments may name rules that this run does not know. */
  lacksPlugins = false;
  private readonly specPaths = new Set<string>();
  private known: readonly Rule[] | undefined;

  constructor(
    readonly settings: RuleSettings<Rule>,
    /** What the flags alone give; it applies to a file that no environment takes. */
    readonly inputs: ReadInputs,
    private readonly environments: readonly Deployment[] = [],
  ) {}

  /** Reads a file without running any rule. */
  read(input: Input, inputs: ReadInputs = this.inputs): Promise<Document> {
    const templated = inputs.templated ?? this.settings.forFile(input.absolute).templated;
    return openDocument(input, templated ? { ...inputs, templated } : inputs);
  }

  /** Reads a file for each of its deployments. */
  async open(input: Input, rules: readonly ActiveRule<Rule>[], skipConfirming: boolean = false): Promise<Opened> {
    const readings: Reading[] = [];
    let suppressions: Suppressions | undefined;
    for (const { name, inputs } of this.deploymentsOf(input)) {
      const document = await this.read(input, skipConfirming ? withoutConfirming(inputs) : inputs);
      readings.push({ document, version: inputs.version, environment: name || undefined });
      this.addSpec(document);
      if (!suppressions && input.file.text.includes("nomad-lint-ignore")) suppressions = await suppressionsOf(document);
      // Only jobs have variables.
      if (document.kind !== "job") break;
    }
    return { input, rules, readings, suppressions };
  }

  async lint(input: Input): Promise<Linted> {
    return lintedOf(await this.examine(input));
  }

  /** Checks a file in each of its deployments. A file may be examined again, as it is after a fix. */
  async examine(
    input: Input,
    rules: readonly ActiveRule<Rule>[] = this.settings.forFile(input.absolute).rules,
  ): Promise<Examined> {
    return this.checkAlone(await this.open(input, rules));
  }

  /** Runs all the rules on one reading of a file before the next. */
  async checkAlone(file: Opened): Promise<Examined> {
    const checked: Checked[] = [];
    for (const reading of file.readings) checked.push(...(await checkDocuments([reading], file.rules, this.run)));
    return this.conclude(file, checked);
  }

  /** Puts together what the rules found in each reading of a file. */
  conclude({ input, rules, readings, suppressions }: Opened, checked: readonly Checked[]): Examined {
    const documents = readings.map(({ document }) => document);
    const { observations, suppressed, failures } = mergeReadings(readings, checked, suppressions);
    if (suppressions) {
      const known = (this.known ??= this.settings.all.map(({ rule }) => rule));
      const circumstances = {
        known,
        lacksPlugins: this.lacksPlugins,
        active: rules,
        documents,
        hasCrashed: failures.length > 0,
      };
      const environments = new Set(this.deploymentsOf(input).map(({ name = "" }) => name));
      for (const finding of suppressions.review(circumstances))
        observations.push({ finding, environments, change: undefined });
    }
    observations.sort((a, b) => compareRawFindings(a.finding, b.finding));
    return { input, documents, observations, suppressed, failures };
  }

  /** Makes a specification known to the rules, once. Anything else is passed over. */
  addSpec(document: Document): void {
    if (!isSpec(document) || this.specPaths.has(document.file.path)) return;
    this.specPaths.add(document.file.path);
    this.run.specs.push(document);
  }

  deploymentsOf({ absolute }: Input): readonly Deployment[] {
    const matching = this.environments.filter(({ files }) => !files || (absolute !== undefined && files(absolute)));
    return matching.length > 0 ? matching : [{ inputs: this.inputs }];
  }
}

const withoutConfirming = memoiseLasting((inputs: ReadInputs): ReadInputs => ({ ...inputs, skipConfirming: true }));

export function isSpec({ kind }: Document): boolean {
  return kind !== "job" && kind !== "other";
}

async function suppressionsOf({ file, tree, kind }: Document): Promise<Suppressions | undefined> {
  if (!tree || kind === "other") return undefined;
  const { Suppressions } = await import("../findings/suppression/suppressions.js");
  return new Suppressions(file, tree);
}

export function lintedOf(
  { documents, observations, suppressed, failures }: Examined,
  isOnlyCounted?: IsOnlyCounted,
): Linted {
  const document = documents[0] as Document;
  const findings = present(
    document,
    observations.map(({ finding }) => finding),
    documents,
    isOnlyCounted,
  );
  observations.forEach(({ environments, change }, index) => {
    const finding = findings[index] as Finding;
    finding.fixable = change !== undefined;
    if (environments.size < documents.length) finding.environments = [...environments];
  });
  return { file: resultOf(document, findings), findings, failures: [...failures], suppressed };
}

function resultOf(
  { file: { path }, kind, status, reason, source, problems }: Document,
  findings: readonly Finding[],
): FileResult {
  // With the rule for its problem switched off, a file that could not be read would look clean.
  if (!source && problems[0] && findings.length === 0) {
    return {
      path,
      kind,
      status: "skipped",
      reason: `It cannot be read, and the rule that says why is off (${problems[0].kind}).`,
    };
  }
  return reason === undefined ? { path, kind, status } : { path, kind, status, reason };
}
