import { listOf, type Job, type RuleContext } from "../../api.js";
import { nameOf, valueOf, type KeyOf } from "./wording.js";

export const JOB_TYPES = ["service", "batch", "system", "sysbatch"] as const;

type JobType = (typeof JOB_TYPES)[number];

/** Undefined when the type is unknown or invalid, so that nothing is concluded from it. */
function jobTypeOf(job: Job): JobType | undefined {
  return JOB_TYPES.includes(job.Type as JobType) ? (job.Type as JobType) : undefined;
}

/** The defaults of such a job mean nothing, and `valid/job` reports the cause. */
export function hasInvalidType(job: Job): boolean {
  return typeof job.Type === "string" && jobTypeOf(job) === undefined;
}

/** Reports a block, or its field `key`, in a job of another type than `types`. Returns false if it has. */
export function allowedFor<Block extends object>(
  context: RuleContext,
  types: readonly JobType[],
  block: Block,
  key?: KeyOf<Block>,
): boolean {
  const { job, source, report } = context;
  const type = jobTypeOf(job);
  if (type === undefined || types.includes(type)) return true;
  const name = key ? nameOf(context, block, key) : `\`${source.name(block)}\``;
  const details = {
    message: `${name} is only for ${listOf(types, "and")} jobs, but this job's \`type\` is ${valueOf(context, job, "Type")}.`,
    help:
      source.origin(job, "Type") === "default"
        ? `Set \`type = "${types[0]}"\` in the job, or remove ${name}.`
        : `Remove ${name}, or change the job's \`type\`.`,
  };
  if (key) report(block, key, details);
  else report(block, details);
  return false;
}
