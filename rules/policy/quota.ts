import type { OptionSchema } from "../../src/engine/rule-info.js";
import type { ProjectJob, SummariesContext } from "../../src/engine/rule.js";
import { groupBy } from "../../src/support/lists.js";
import { defineRule, isUnknown, known, plural, quote, type RuleContext } from "../api.js";
import { casesFor, withByNamespace } from "./shared/define-policy.js";
import { usageOf, type Assumptions, type Measure } from "./shared/usage.js";

type Options = Assumptions & { [Name in `max${Measure}`]?: number } & { byNamespace?: Record<string, object> };

/** What one job takes of each capped measure, and the cap that applies to it. */
interface Share {
  readonly namespace: string;
  readonly id: string | undefined;
  readonly region: string | undefined;
  readonly uses: { [Key in Measure]?: { readonly amount: number; readonly cap: number } };
}

const AMOUNTS: Readonly<Record<Measure, (amount: number) => string>> = {
  CPU: (amount) => `${amount} MHz of CPU`,
  MemoryMB: (amount) => `${amount} MB of memory`,
  Allocations: (amount) => plural(amount, "allocation"),
};
const MEASURES = Object.keys(AMOUNTS) as Measure[];
const MOST_LISTED = 3;

const number = (description: string): OptionSchema => ({ type: "integer", minimum: 0, description });
const memory = (megabytes: number): string => `resources {\n  memory = ${megabytes}\n}`;

export default defineRule<Options, Share>({
  id: "policy/quota",
  category: "policy",
  level: "error",
  needsOptions: true,
  summary: "The jobs of a namespace together stay within its caps on CPU, memory and allocations.",
  explanation:
    "Totals are for each namespace in each of the config's `environments`. Every job that adds to a total above its " +
    "cap gets the finding, so that a run on any one of them fails; set `project` in the config for such runs.\n\n" +
    "A group counts `count` times, whatever its `scaling` block allows. An allocation counts as the scheduler of " +
    "Nomad 1.9.7 and later has it: prestart sidecars and Connect's proxies, plus the larger of the other prestart tasks " +
    "and of the main and poststart tasks; or the poststop tasks, if those take more. Memory is `memory` plus `secrets`, " +
    "not `memory_max`. Of two files with one job ID, the larger counts. Canaries do not count.\n\n" +
    "A system job, a parameterized job, a periodic job whose runs may overlap, `cores` and an unknown `count` are " +
    "`lint/unverified` until an option gives the number.",
  options: withByNamespace({
    maxCPU: number("The most `cpu` for a namespace, in MHz."),
    maxMemoryMB: number("The most memory for a namespace."),
    maxAllocations: number("The most allocations in a namespace."),
    systemNodes: number("On how many nodes a system job runs."),
    concurrentRuns: number("How many runs of a parameterized or periodic job there are at once."),
    coreMHz: number("What one of `cores` counts as."),
    unknownCount: number("What a `count` that is not known counts as."),
  }) as never,
  examples: {
    options: { maxMemoryMB: 4096 },
    bad: { group: "count = 3", task: memory(2048) },
    good: { group: "count = 2", task: memory(2048) },
  },
  reliesOn: "project",
  summarise: shareOf,
  checkSummaries({ jobs, report }) {
    for (const inNamespace of groupBy(jobs, ({ summary }) => summary.namespace).values())
      for (const measure of MEASURES) checkTotal(inNamespace, measure, report);
  },
});

function shareOf({
  job,
  version,
  document: { source },
  options: given,
  unverified,
}: RuleContext<Options>): Share | undefined {
  const { Namespace: namespace } = job;
  const cases = casesFor(namespace, given, Object.entries(given.byNamespace ?? {})) as Options[];
  const [options] = cases;
  if (options && !cases.some((each) => MEASURES.some((measure) => each[`max${measure}`] !== undefined)))
    return undefined;
  if (isUnknown(namespace)) return void unverified(job, "Namespace", namespace);
  const uses: Share["uses"] = {};
  for (const measure of MEASURES) {
    const cap = options?.[`max${measure}`];
    if (!options || cap === undefined) continue;
    const { least, gaps } = usageOf({ job, source, version, options }, measure);
    for (const { place, value } of gaps)
      unverified(place.block as Record<string, unknown>, place.path as [string], value);
    uses[measure] = { amount: least, cap };
  }
  return { namespace, id: known(job.ID), region: known(job.Region), uses };
}

function checkTotal(
  jobs: readonly ProjectJob<Share>[],
  measure: Measure,
  report: SummariesContext<Share>["report"],
): void {
  const amountOf = ({ summary }: ProjectJob<Share>): number => summary.uses[measure]?.amount ?? 0;
  const users = jobs.filter((job) => amountOf(job) > 0).sort((a, b) => amountOf(b) - amountOf(a));
  // Files with one job replace each other.
  const copies = groupBy(users, ({ summary }) =>
    summary.id && summary.region ? `${summary.region}/${summary.id}` : summary,
  );
  const counted = Array.from(copies.values(), ([largest]) => largest);
  const total = counted.reduce((sum, job) => sum + amountOf(job), 0);
  const words = AMOUNTS[measure];
  const largest = counted.slice(0, MOST_LISTED);
  const listed = largest.map((job) => `${quote(job.summary.id ?? job.file)} (${amountOf(job)})`).join(", ");
  for (const job of users) {
    const { namespace, uses } = job.summary;
    const cap = uses[measure]?.cap ?? Infinity;
    if (total <= cap) continue;
    report(job, [], {
      message: `The namespace ${quote(namespace)} takes ${words(total)}, above its quota of ${cap}. The largest ${largest.length > 1 ? "jobs are" : "job is"} ${listed}.`,
      label: `this job takes ${words(amountOf(job))}`,
      help: "Lower `count` or `resources` in the jobs of this namespace, or ask for a higher quota.",
      demand: measure,
      amount: total,
      related: largest
        .filter((each) => each !== job)
        .map((each) => ({ job: each, path: [], label: `the job with ${words(amountOf(each))}` })),
    });
  }
}
