import { givesNoJob, holdsJob, type Document, type JobDocument } from "../jobspec/document.js";
import type { Path, SourceMap } from "../jobspec/source/source-map.js";
import { forgetJobs, memoiseLasting } from "../support/memo.js";
import { Collector, type RawFinding } from "./collector.js";
import type { ActiveRule, Details, PlacedTask, RuleContext, RunContext } from "./rule.js";

/** What the rules made of one jobspec. */
export interface Checked {
  readonly document: Document;
  readonly environment: string | undefined;
  readonly findings: readonly RawFinding[];
  /** Rules that crashed. */
  readonly failures: readonly string[];
  /** What each rule across jobs keeps of this one. */
  readonly summaries: ReadonlyMap<ActiveRule, unknown>;
}

/** Runs the rules on a job or another specification. A rule that throws is named, and does not stop the others. */
export async function check(document: Document, run: RunContext): Promise<Checked> {
  forgetJobs();
  const collector = new Collector(document, run.rules);
  const summaries = new Map<ActiveRule, unknown>();
  for (const problem of document.problems) collector.addProblem(problem);
  if (holdsJob(document)) await checkJob(document, run, collector, summaries);
  else if (document.spec) checkSpec(document, run, collector);
  if (document.kind === "job" && (document.hidesJob || !givesNoJob(document)) && !collector.stopped)
    collector.addUnjudged();
  if (!collector.stopped) collector.addGuessed();
  return {
    document,
    environment: run.environment,
    findings: collector.findings,
    failures: collector.failures,
    summaries,
  };
}

/** Why a rule across jobs cannot decide, and the cure. */
const UNSEEN = {
  part: ["this run sees only part of the project", "List the project's jobs under `project` in the config."],
  outside: ["the job is not among those of `project`", "Add it to `project` in the config."],
} as const;

/** The rules that have work to do on a job. Rules come in many shapes, which makes reading their own fields slow. */
const stepsOf = memoiseLasting((rules: readonly ActiveRule[]) =>
  rules.flatMap((setting) => {
    const { needs, check, summarise } = setting.rule;
    return check || summarise ? { setting, needs, check, summarise } : [];
  }),
);

async function checkJob(
  document: JobDocument,
  run: RunContext,
  collector: Collector,
  summaries: Map<ActiveRule, unknown>,
): Promise<void> {
  const context = jobContext(document, run, collector);
  const blockTypes = new Set<string>();
  for (const { origin } of document.source.blocks) blockTypes.add(origin.name);
  for (const { setting, needs, check, summarise } of stepsOf(run.rules)) {
    if (collector.stopped || (needs && !blockTypes.has(needs))) continue;
    collector.current = setting;
    context.options = setting.options;
    try {
      // Most checks are synchronous, and need not wait their turn.
      const pending = check?.(context);
      if (pending) await pending;
      if (!summarise || (run.project === "outside" && !setting.lock)) continue;
      const summary = summarise(context);
      if (summary === undefined) continue;
      if (run.project !== "outside") summaries.set(setting, summary);
      if (run.project !== "whole" && (setting.lock ?? setting.rule.category === "policy"))
        context.unverifiedJob(UNSEEN[run.project][0], UNSEEN[run.project][1]);
    } catch (error) {
      collector.addCrash(error);
    }
  }
}

/** One context serves all the rules of a job, since they run one after another. */
function jobContext(document: JobDocument, run: RunContext, collector: Collector): RuleContext & { options: unknown } {
  const { job, source } = document;
  const { report, reportAt } = reporters(source, collector);
  const tasks: PlacedTask[] = [];
  for (const group of job.TaskGroups) for (const task of group.Tasks) tasks.push({ task, group });
  return {
    job,
    source,
    document,
    version: run.version,
    run,
    options: undefined,
    tasks,
    unverified: (block, path, value) => collector.addUnknown(source, block, toPath(path), value),
    unverifiedJob: (reason, help) => collector.addUnverified(source, job, [], reason, help),
    report,
    reportAt,
  };
}

function checkSpec({ spec, source }: Document, { rules, version }: RunContext, collector: Collector): void {
  if (!spec || !source) return;
  const context = { spec, source, version, document: { source }, ...reporters(source, collector) };
  for (const setting of rules) {
    collector.current = setting;
    try {
      setting.rule.checkSpec?.(context);
    } catch (error) {
      collector.addCrash(error);
    }
  }
}

function reporters(source: SourceMap, collector: Collector): Pick<RuleContext, "report" | "reportAt"> {
  return {
    report: (block: object, path: Details | string | Path, details?: Details) =>
      details
        ? collector.addReport(source, block, toPath(path as string | Path), details)
        : collector.addReport(source, block, [], path as Details),
    reportAt: (location, about, details) => collector.addPlaced(source, location, about, details),
  };
}

const toPath = (path: string | Path): Path => (typeof path === "string" ? [path] : path);
