import { matchesAny } from "../../../src/analysis/patterns.js";
import type { OptionSchema, RuleInfo } from "../../../src/engine/rule-info.js";
import type { Rule } from "../../../src/engine/rule.js";
import { HOLE } from "../../../src/jobspec/decode/free-form.js";
import type { Path, SourceMap } from "../../../src/jobspec/source/source-map.js";
import { hasWildcard, matchesName } from "../../../src/support/glob.js";
import { defineRule, isUnknown, type Details, type RuleContext, type Unknown } from "../../api.js";

/** A value of the job, by its block and the path from there. */
export interface Site {
  readonly block: object;
  readonly path: Path;
}

export const at = (block: object, ...path: Path): Site => ({ block, path });

export interface PolicyContext<Options = unknown> extends Pick<
  RuleContext<Options>,
  "job" | "tasks" | "options" | "version"
> {
  readonly source: SourceMap;
  readonly report: (place: Site, details: Details) => void;
  readonly unverified: (place: Site, value: Unknown) => void;
}

interface PolicyDefinition<Options> extends Pick<RuleInfo, "id" | "summary" | "explanation" | "examples"> {
  readonly options: { readonly [Name in keyof Options & string]-?: OptionSchema };
  check(context: PolicyContext<Options>): void;
}

type Check = (context: PolicyContext<object>) => void;
type Entry = readonly [pattern: string, options: object];
type Outcome = { readonly place: Site } & ({ readonly details: Details } | { readonly unknown: Unknown });

/** Each pattern that an unknown namespace may match doubles the cases to try. */
const MOST_UNDECIDED_PATTERNS = 5;

/** A rule that options alone configure. It gets the option `byNamespace`, and `check` sees the options that apply. */
export function definePolicy<Options extends object>(definition: PolicyDefinition<Options>): Rule {
  const { id, summary, check, options } = definition;
  return defineRule<{ byNamespace?: Record<string, object> }>({
    id,
    summary,
    explanation: definition.explanation,
    examples: definition.examples,
    category: "policy",
    level: "error",
    needsOptions: true,
    options: withByNamespace(options),
    check(context) {
      const cases = casesFor(context.job.Namespace, context.options, Object.entries(context.options.byNamespace ?? {}));
      const outcomes = cases.map((each) => outcomesOf(check as Check, context, each));
      deliver(outcomes, context);
    },
  });
}

export function withByNamespace(options: Record<string, OptionSchema>): { byNamespace: OptionSchema } {
  const byNamespace = {
    type: "object",
    additionalProperties: { type: "object", properties: options, additionalProperties: false },
    description:
      "Options by namespace name or pattern, which replace those of the same name. " +
      "Matching patterns apply in the order written, and an exact name last.",
  };
  return { ...options, byNamespace };
}

function merged(base: object, entries: readonly Entry[]): object {
  return Object.assign({}, base, ...entries.map(([, options]) => options)) as object;
}

/** The sets of options that may apply: one for a known namespace, and none if there are too many to try. */
export function casesFor(namespace: string | Unknown, base: object, entries: readonly Entry[]): object[] {
  if (entries.length === 0) return [base];
  const patterns = entries.filter(([pattern]) => hasWildcard(pattern));
  if (!isUnknown(namespace)) {
    const matching = patterns.filter(([pattern]) => matchesName(pattern, namespace));
    return [merged(base, [...matching, ...entries.filter(([name]) => name === namespace)])];
  }
  let selections: Entry[][] = [[]];
  for (const entry of patterns) {
    const matches = matchesAny([entry[0]], namespace);
    if (matches === false) continue;
    selections = [...(matches ? [] : selections), ...selections.map((selection) => [...selection, entry])];
    if (selections.length > 2 ** MOST_UNDECIDED_PATTERNS) return [];
  }
  const names = entries.filter(([name]) => !hasWildcard(name) && matchesAny([name], namespace) !== false);
  return [
    ...selections.map((selection) => merged(base, selection)),
    ...names.flatMap(([name]) => casesFor(name, base, entries)),
  ];
}

function outcomesOf(check: Check, context: RuleContext, options: object): Outcome[] {
  const { job, tasks, version, document } = context;
  const { source } = document;
  const outcomes: Outcome[] = [];
  const unverified = (place: Site, unknown: Unknown): void => void outcomes.push({ place, unknown });
  const report = (place: Site, details: Details): void => {
    // The block may not exist, or an outside template may write what seems to be left out.
    const { block, provenance } = source.locate(place.block, place.path, undefined, false);
    const doubt = source.uncertainty(block) ?? (provenance === "default" && source.isOpen(block) ? HOLE : undefined);
    outcomes.push(doubt ? { place, unknown: doubt } : { place, details });
  };
  check({ job, tasks, version, source, options, report, unverified });
  if (document.status === "partial" && Object.keys(options).some((name) => name !== "byNamespace")) {
    for (const { block, origin } of source.blocks) if (origin.node?.body.open) unverified(at(block), HOLE);
  }
  return outcomes;
}

/** Passes on what holds in every case. If the cases differ, the namespace has to be known. */
function deliver(cases: readonly Outcome[][], { job, report, unverified }: RuleContext): void {
  const [first = [], ...others] = cases;
  const shared = others.reduce(common, first);
  for (const outcome of shared) {
    const { block, path } = outcome.place as { block: Record<string, unknown>; path: [string] };
    if ("details" in outcome) report(block, path, outcome.details);
    else unverified(block, path, outcome.unknown);
  }
  const isOpen = cases.length === 0 || cases.some((outcomes) => outcomes.length > shared.length);
  if (isOpen && isUnknown(job.Namespace)) unverified(job, "Namespace", job.Namespace);
}

function common(outcomes: Outcome[], others: Outcome[]): Outcome[] {
  const keyOf = (outcome: Outcome): string => `${"details" in outcome} ${outcome.place.path.join(".")}`;
  const keys = new Map<object, Set<string>>();
  for (const other of others)
    keys.set(other.place.block, (keys.get(other.place.block) ?? new Set<string>()).add(keyOf(other)));
  return outcomes.filter((outcome) => keys.get(outcome.place.block)?.has(keyOf(outcome)));
}
