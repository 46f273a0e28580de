import type { Details, ProjectContext, RelatedBlock, Rule, RuleContext, SummariesContext } from "../../engine/rule.js";
import { isUnknown } from "../../hcl/values/unknown.js";
import type { Job } from "../../jobspec/model/index.js";
import type { Path } from "../../jobspec/source/source-map.js";
import { causeOf, RunError } from "../../support/run-error.js";
import { BlockIndex } from "./block-index.js";

const frozen = new WeakSet<object>();

/** The source map knows blocks by identity, so a plugin gets the job itself and not a copy. */
function freeze<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || frozen.has(value)) return value;
  frozen.add(value);
  for (const child of Object.values(value)) freeze(child);
  return Object.freeze(value);
}

const isRelatedBlock = (each: Partial<RelatedBlock> | undefined): boolean =>
  typeof each?.block === "object" && typeof each.label === "string";

function checkedDetails(details: unknown): Details {
  const { message, help, label, text, related, amount } = (details ?? {}) as Details;
  if (typeof message !== "string" || message === "")
    throw new TypeError("`report` needs `{ message }` as its last argument");
  if ([help, label].some((each) => each !== undefined && typeof each !== "string"))
    throw new TypeError("`help` and `label` must be text");
  if (related !== undefined && !(Array.isArray(related) && related.every(isRelatedBlock)))
    throw new TypeError("`related` must be a list of `{ block, field, label }`");
  if (amount !== undefined && typeof amount !== "number") throw new TypeError("`amount` must be a number");
  // Only its words tell what a plugin has found about a whole block.
  return { message, help, label, text, related, amount, fallbackValue: message.replace(/\bline \d+/g, "") };
}

/** Only the documented members, with nothing that other rules share left open to change. */
function pluginContext(context: RuleContext, ensureRunning: () => void): RuleContext {
  const { job, tasks, options, version, source } = context;
  const documented: Omit<RuleContext, "document" | "reportAt" | "unverifiedJob" | "run"> = {
    job: freeze(job),
    tasks: tasks.map((placed) => ({ ...placed })),
    options: freeze(options),
    version: freeze(version),
    source: {
      origin: source.origin.bind(source),
      name: source.name.bind(source),
      subject: source.subject.bind(source),
      uncertainty: source.uncertainty.bind(source),
      line: source.line.bind(source),
    },
    report(block: object, ...rest: unknown[]) {
      ensureRunning();
      const details = checkedDetails(rest.at(-1));
      if (rest.length === 1) context.report(block, details);
      else context.report(block, rest[0] as never, details);
    },
    unverified(block, path, value) {
      ensureRunning();
      if (!isUnknown(value)) throw new TypeError("`unverified` needs the unknown value as its third argument");
      context.unverified(block, path, value);
    },
  };
  return documented as RuleContext;
}

function projectContext(
  { jobs, options, report }: SummariesContext<unknown>,
  ensureRunning: () => void,
): ProjectContext {
  const index = new BlockIndex(jobs);
  return {
    jobs: jobs.map(({ summary }) => summary as Job),
    options: freeze(options),
    report(block: object, ...rest: unknown[]) {
      ensureRunning();
      const { related = [], ...details } = checkedDetails(rest.at(-1));
      const { job, path } = index.placeOf(block, rest.length > 1 ? (rest[0] as Path) : []);
      const others = (related as RelatedBlock[]).map((each) => ({
        ...index.placeOf(each.block, each.field),
        label: each.label,
      }));
      report(job, path, { ...details, related: others });
    },
  };
}

/** The rule of a plugin, kept from harming the others. `origin` names the plugin when it fails. */
export function guarded(rule: Rule, origin: string): Rule {
  const { id, category, level, strictLevel, needsOptions, summary, explanation, url, options, examples } = rule;
  async function attempt(subject: string, work: (ensureRunning: () => void) => unknown): Promise<void> {
    let isRunning = true;
    try {
      await work(() => {
        // The finding would be put down to whichever rule runs by then.
        if (!isRunning)
          throw new Error(`The rule ${id} of ${origin} reported after its check had ended. Await its work.`);
      });
    } catch (error) {
      const isChange = error instanceof TypeError && /read.only|not extensible|Cannot delete/.test(error.message);
      const help = isChange ? ". Rules share the job, so copy what you want to change" : "";
      throw new RunError(`The rule ${id} of ${origin} crashed on ${subject}: ${causeOf(error)}${help}`);
    } finally {
      isRunning = false;
    }
  }
  const info = { id, category, level, strictLevel, needsOptions, summary, explanation, url, options, examples };
  const check = (context: RuleContext): Promise<void> =>
    attempt(context.document.file.path, (ensureRunning) => rule.check?.(pluginContext(context, ensureRunning)));
  if (!rule.checkProject) return { ...info, check };
  return {
    ...info,
    check: rule.check && check,
    reliesOn: "project",
    summarise: ({ job }) => freeze(job),
    checkSummaries: (context) =>
      attempt("the project", (ensureRunning) => rule.checkProject?.(projectContext(context, ensureRunning))),
  };
}
