import type { Unknown } from "../hcl/values/unknown.js";
import { holdsJob, type Document, type JobDocument } from "../jobspec/document.js";
import type { Path, SourceMap } from "../jobspec/source/source-map.js";
import type { NomadVersion } from "../jobspec/version.js";
import { forgetJobs, memoiseLasting } from "../support/memo.js";
import { Collector, relatedOf, type Checked } from "./collector.js";
import type { ActiveRule } from "../config/rule-settings.js";
import { featureBit, featuresOf } from "./features.js";
import type { Details, PlacedTask, Rule, RuleContext } from "./rule.js";
import type { RunState } from "./run-state.js";

export type { Checked, RawFinding } from "./collector.js";

/** A file as one deployment reads it. */
export interface Reading {
  readonly document: Document;
  readonly version: NomadVersion;
  /** The name of the configured environment, if it is one. */
  readonly environment: string | undefined;
}

/** A job that the rules are working on. */
interface Subject {
  readonly context: SharedContext;
  readonly collector: Collector;
  readonly environment: string | undefined;
  readonly features: number;
}

/**
 * Runs the rules on some documents. Each rule takes them all in turn, while its code is in the processor's cache. A
 * rule that throws is named, and does not stop the others.
 */
export async function checkDocuments(
  readings: readonly Reading[],
  rules: readonly ActiveRule<Rule>[],
  run: RunState,
): Promise<Checked[]> {
  forgetJobs();
  const subjects: Subject[] = [];
  const checked = readings.map(({ document, version, environment }) => {
    const collector = new Collector(document, rules);
    for (const problem of document.problems) collector.addProblem(problem);
    checkSpec(document, rules, version, collector);
    if (document.kind === "job" && document.status === "skipped") collector.addUnreadTemplate();
    if (holdsJob(document)) {
      const context = jobContext(document, version, run, collector);
      subjects.push({ context, collector, environment, features: featuresOf(document.source) });
    }
    return collector;
  });
  const checks = subjects.length === 0 ? [] : checksOf(rules);
  for (let checkIndex = 0; checkIndex < checks.length; checkIndex++) {
    const check = checks[checkIndex] as Check;
    for (let index = 0; index < subjects.length; index++) {
      const pending = runRule(check, subjects[index] as Subject);
      if (pending) await pending;
    }
  }
  return checked;
}

/** A rule's check for jobs, ready to call. Rules come in many shapes, which makes reading their fields slow. */
interface Check {
  readonly setting: ActiveRule<Rule>;
  readonly options: unknown;
  /** The bit of the feature that the rule needs, or 0. */
  readonly feature: number;
  readonly check: (context: RuleContext) => void | Promise<void>;
}

const checksOf = memoiseLasting((rules: readonly ActiveRule<Rule>[]): readonly Check[] =>
  rules.flatMap((setting) => {
    const { needs = "", check } = setting.rule;
    return check ? { setting, options: setting.options, feature: featureBit(needs), check } : [];
  }),
);

type SharedContext = Omit<RuleContext, "options"> & { options: unknown };

function runRule({ setting, options, feature, check }: Check, subject: Subject): Promise<void> | undefined {
  const { context, collector } = subject;
  if (feature & ~subject.features || collector.stopped) return undefined;
  context.run.environment = subject.environment;
  collector.current = setting;
  context.options = options;
  try {
    const pending = check(context);
    return pending ? Promise.resolve(pending).catch(collector.addCrash.bind(collector)) : undefined;
  } catch (error) {
    collector.addCrash(error);
    return undefined;
  }
}

/** One context serves all the rules of a job, since they run one after another. */
function jobContext(document: JobDocument, version: NomadVersion, run: RunState, collector: Collector): SharedContext {
  const { job, source } = document;
  const { report, reportAt } = reporters(source, collector);
  const tasks: PlacedTask[] = [];
  for (const group of job.TaskGroups) for (const task of group.Tasks) tasks.push({ task, group });
  return {
    job,
    source,
    document,
    version,
    run,
    options: undefined,
    tasks,
    unverified(block, path, value) {
      // The mistake behind a failed value is a finding already.
      if (value.cause === "error") return;
      collector.addUnverified(source, block, toPath(path), `\`${value.source}\` is not known`, howToSupply(value));
    },
    unverifiedJob: (reason, help) => collector.addUnverified(source, job, [], reason, help),
    report,
    reportAt,
  };
}

function checkSpec(
  { spec, source }: Document,
  rules: readonly ActiveRule<Rule>[],
  version: NomadVersion,
  collector: Collector,
): void {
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
    reportAt(location, about, details) {
      collector.count(details);
      collector.add({
        ...details,
        related: relatedOf(source, details),
        setting: collector.current,
        location,
        identity: about,
      });
    },
  };
}

const toPath = (path: string | Path): Path => (typeof path === "string" ? [path] : path);

function howToSupply({ cause, source }: Unknown): string {
  if (cause === "file") return "Put the file in the project.";
  if (cause === "template") return "Render the template, and lint the result.";
  if (cause === "random") return "Write a fixed value.";
  return `Pass \`--var ${source.replace(/^var\./, "")}=…\` or \`--var-file\`, or list the values under \`environments\` in the config.`;
}
