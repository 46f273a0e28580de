import type { Checked } from "../engine/check.js";
import { findingKey, type RawFinding } from "../engine/collector.js";
import type { ActiveRule } from "../engine/rule.js";
import type { Document } from "../jobspec/document.js";
import type { SourceFile } from "../support/source-file.js";
import { compareText } from "../support/words.js";
import { asWritten } from "./as-written.js";
import type { FileResult, Finding, Outcome } from "./finding.js";
import { repairFor } from "./fix/edits.js";
import { present, type Merged } from "./present.js";
import type { KnownRules, Suppressions } from "./suppression/suppressions.js";
import { isVariant, withoutRepeats } from "./variants.js";

/** Turns what the rules found in the jobspecs of one input into the findings of the report. */
export async function filter(
  file: SourceFile,
  checked: readonly Checked[],
  rules: readonly ActiveRule[],
  known: KnownRules,
): Promise<Outcome> {
  const documents = checked.map(({ document }) => document);
  const failures = [...new Set(checked.flatMap((each) => each.failures))];
  const environments = new Set(checked.map(({ environment = "" }) => environment));
  const suppressions = await suppressionsOf(documents);
  const merged = new Map<string, Merged>();
  const suppressed = new Set<string>();

  const add = (raw: RawFinding, document: Document, environment: string, isHidden: boolean): void => {
    const finding = document.segments || document.key || document.renderer ? asWritten(raw, document) : raw;
    const key = findingKey(finding);
    const earlier = merged.get(key);
    if (isHidden) suppressed.add(key);
    else if (earlier) earlier.environments.add(environment);
    else
      merged.set(key, { finding, environments: new Set([environment]), repair: repairFor(document, raw, file.path) });
  };
  for (const { document, findings, environment = "" } of checked.some(isVariant) ? withoutRepeats(checked) : checked)
    for (const finding of findings)
      add(finding, document, environment, suppressions?.hides(finding, document) === true);
  for (const { finding, document } of suppressions?.review(rules, known, failures.length > 0) ?? [])
    for (const environment of environments) add(finding, document, environment, false);

  const findings = present(file, [...merged.values()].sort(byPlace), documents, environments.size);
  return {
    file: resultOf(
      file.path,
      documents.filter(({ variant }) => !variant),
      findings,
    ),
    findings,
    failures,
    suppressed: suppressed.size,
  };
}

async function suppressionsOf(documents: readonly Document[]): Promise<Suppressions | undefined> {
  if (!documents.some(({ file }) => file.text.includes("nomad-lint-ignore"))) return undefined;
  return new (await import("./suppression/suppressions.js")).Suppressions(documents);
}

function byPlace({ finding: { location: a } }: Merged, { finding: { location: b } }: Merged): number {
  return compareText(a.file.path, b.file.path) || a.start - b.start;
}

function resultOf(path: string, documents: readonly Document[], findings: readonly Finding[]): FileResult {
  const { kind, status, reason, source, problems, renderer } =
    documents.find((each) => each.status !== "linted") ??
    documents.find((each) => !each.source && each.problems.length > 0) ??
    documents.find((each) => each.source) ??
    (documents[0] as Document);
  // With the rule for its problem switched off, a file that could not be read would look clean.
  if (!source && problems[0] && findings.length === 0) {
    const why = `It cannot be read, and the rule that says why is off (${problems[0].kind}).`;
    return { path, kind, status: "skipped", reason: why };
  }
  // Of several jobs in one file, some may have been linted.
  const whole = status === "skipped" && documents.some(({ job }) => job) ? "partial" : status;
  return { path, kind, status: whole, ...(reason !== undefined && { reason }), ...(renderer && { renderer }) };
}
