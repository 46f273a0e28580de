import type { ActiveRule, RuleSettings } from "../../config/rule-settings.js";
import type { Finding } from "../../findings/finding.js";
import type { Input } from "../../sources/input.js";
import { lintedOf, Linter, type Linted } from "../../engine/linter.js";
import type { Rule } from "../../engine/rule.js";
import type { Document } from "../../jobspec/document.js";
import type { NomadVersion } from "../../jobspec/version.js";
import type { RegisteredJob, Submission } from "../client/types.js";
import { readRegistered, sealedInputs } from "./read.js";

/** Lints the jobs of a cluster against one version of Nomad. */
export class JobLinter extends Linter {
  private readonly documents = new WeakMap<Input, Document>();

  constructor(settings: RuleSettings<Rule>, version: NomadVersion) {
    super(settings, sealedInputs(version));
  }

  override async read(input: Input): Promise<Document> {
    return this.documents.get(input) ?? super.read(input);
  }

  async lintJob(
    job: RegisteredJob,
    submission: Submission | undefined,
    rules: readonly ActiveRule<Rule>[],
  ): Promise<Linted> {
    const { document, isSubmitted } = await readRegistered(job, submission, this.inputs.version);
    const input: Input = { file: document.file, absolute: undefined, encoding: "utf-8" };
    this.documents.set(input, document);
    const linted = lintedOf(await this.examine(input, rules));
    const findings = linted.findings.map((finding) => ({
      ...(isSubmitted ? finding : withoutPlace(finding)),
      fixable: false,
    }));
    // A copy, since a slice of a job's text would keep all of it in memory.
    return structuredClone({ ...linted, findings });
  }
}

/** Nobody has seen the JSON that was linted, so its lines would mean nothing. */
function withoutPlace(finding: Finding): Finding {
  return {
    ...finding,
    related: undefined,
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 2,
    excerpt: undefined,
  };
}
