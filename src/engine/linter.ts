import type { Document } from "../jobspec/document.js";
import type { ReadInputs } from "../jobspec/inputs.js";
import { checkDocument, type RawFinding } from "./check.js";
import type { PathMatcher } from "./config/config.js";
import type { RuleSettings } from "./config/rule-settings.js";
import type { FileResult, Finding } from "./finding.js";
import { openDocument, type Input } from "./input.js";
import { compareRawFindings, present } from "./present.js";
import type { Rule } from "./rule.js";
import { RunState } from "./run-state.js";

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
}

/** Lints one file at a time, with the settings of one run. */
export class Linter {
  readonly run: RunState = new RunState();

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

  async lint(input: Input): Promise<Linted> {
    const { rules } = this.settings.forFile(input.absolute);
    const deployments = this.deploymentsOf(input);
    const merged = new Map<string, { finding: RawFinding; environments: string[] }>();
    const failures = new Set<string>();
    const documents: Document[] = [];
    for (const { name = "", inputs } of deployments) {
      const document = await this.read(input, inputs);
      documents.push(document);
      if (document.kind !== "job" && document.kind !== "other") this.run.specs.push(document);
      this.run.environment = name || undefined;
      const checked = await checkDocument(document, { rules, version: inputs.version, run: this.run });
      for (const failure of checked.failures) failures.add(failure);
      for (const finding of checked.findings) {
        const key = `${finding.setting.rule.id} ${finding.location.file.path} ${finding.location.start} ${finding.message}`;
        const entry = merged.get(key) ?? { finding, environments: [] };
        merged.set(key, entry);
        entry.environments.push(name);
      }
      // Only jobs have variables.
      if (document.kind !== "job") break;
    }
    const entries = [...merged.values()].sort((a, b) => compareRawFindings(a.finding, b.finding));
    const document = documents[0] as Document;
    const findings = present(
      document,
      entries.map(({ finding }) => finding),
    );
    entries.forEach(({ environments }, index) => {
      if (environments.length < documents.length) (findings[index] as Finding).environments = environments;
    });
    return { file: resultOf(document, findings), findings, failures: [...failures] };
  }

  private deploymentsOf({ absolute }: Input): readonly Deployment[] {
    const matching = this.environments.filter(({ files }) => !files || (absolute !== undefined && files(absolute)));
    return matching.length > 0 ? matching : [{ inputs: this.inputs }];
  }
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
