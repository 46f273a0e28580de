import type { ConfigLayer } from "../config/config.js";
import type { Checked } from "../engine/check.js";
import { findingKey, type RawFinding } from "../engine/collector.js";
import type { ActiveRule } from "../engine/rule.js";
import type { Document } from "../jobspec/document.js";
import type { SourceFile } from "../support/source-file.js";
import { compareText } from "../support/words.js";
import { asWritten } from "./as-written.js";
import { afterExpiry, grantsFor, isInForce } from "./exceptions/grant.js";
import type { Excepted, FileResult, Finding, Outcome } from "./finding.js";
import { repairFor } from "./fix/edits.js";
import { present, type Merged } from "./present.js";
import type { KnownRules, Suppressions } from "./suppression/suppressions.js";
import { isVariant, withoutRepeats } from "./variants.js";

/** What the filter stage goes by, besides the findings. */
export interface FilterSettings extends KnownRules {
  readonly rules: readonly ActiveRule[];
  readonly layers: readonly ConfigLayer[];
  /** How many environments the input has, of which `--environment` checks one. */
  readonly environmentCount: number;
}

/** Turns what the rules found in the jobspecs of one input into the findings of the report. */
export async function filter(
  { file, absolute }: { readonly file: SourceFile; readonly absolute?: string | undefined },
  checked: readonly Checked[],
  settings: FilterSettings,
): Promise<Outcome> {
  const documents = checked.map(({ document }) => document);
  const failures = [...new Set(checked.flatMap((each) => each.failures))];
  const environments = new Set(checked.map(({ environment = "" }) => environment));
  const environmentCount = documents.some(({ kind }) => kind === "job") ? settings.environmentCount : environments.size;
  const suppressions = await suppressionsOf(documents);
  const merged = new Map<string, Merged>();
  const suppressed = new Set<string>();

  const add = (raw: RawFinding, document: Document, environment: string, comments?: Suppressions): void => {
    const placed = document.segments || document.key || document.renderer ? asWritten(raw, document) : raw;
    const { isHidden = false, grants = [] } = comments?.judge(raw, document) ?? {};
    if (isHidden) return void suppressed.add(findingKey(placed));
    const granted = [...grants, ...grantsFor(settings.layers, raw, absolute, document)];
    const exception = granted.find(isInForce) ?? granted[0];
    const finding = exception && !isInForce(exception) ? afterExpiry(placed, exception) : placed;
    const key = findingKey(finding) + (exception?.where ?? "");
    const earlier = merged.get(key);
    const jobs = earlier?.jobs ?? new Set<string>();
    if (document.key && !document.variant) jobs.add(document.key);
    if (earlier) earlier.environments.add(environment);
    else {
      const repair = repairFor(document, raw, file.path);
      merged.set(key, { finding, environments: new Set([environment]), jobs, repair, exception });
    }
  };
  for (const { document, findings, environment = "" } of checked.some(isVariant) ? withoutRepeats(checked) : checked)
    for (const finding of findings) add(finding, document, environment, suppressions);
  const isIncomplete = failures.length > 0 || environments.size < environmentCount;
  for (const { finding, document } of suppressions?.review(settings.rules, settings, isIncomplete) ?? [])
    for (const environment of environments) add(finding, document, environment);

  const all = present(file, [...merged.values()].sort(byPlace), documents, environmentCount);
  const findings = all.filter((each) => !isExcepted(each));
  const excepted = all.filter(isExcepted);
  const deployed = documents.filter(({ variant }) => !variant);
  return { file: resultOf(file.path, deployed, findings), findings, excepted, failures, suppressed: suppressed.size };
}

const isExcepted = (finding: Finding): finding is Excepted =>
  finding.exception !== undefined && isInForce(finding.exception);

async function suppressionsOf(documents: readonly Document[]): Promise<Suppressions | undefined> {
  const files = new Set<SourceFile>();
  for (const { file, segments = [] } of documents) {
    files.add(file);
    for (const { origin } of segments) files.add(origin.file);
  }
  if (![...files].some(({ text }) => text.includes("nomad-lint-ignore"))) return undefined;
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
