import { defineRule, known, type Group, type RuleContext } from "../api.js";
import { JOB_TYPES, oneOf, required } from "./checks/index.js";

interface Options {
  maxPriority: number;
  maxCount: number;
}

const COUNT_LIMIT_SINCE = "1.11.0";
const VERSION_TAG_SINCE = "1.9.0";
const LONGEST_DESCRIPTION = 1000;

export default defineRule<Options>({
  id: "valid/job",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "The job's own settings are ones that Nomad accepts.",
  explanation:
    "Covers the ID, name, type, region, datacenters, priority, total count and descriptions, and that there is a " +
    "group.\n\nThe limits on priority and count are settings of the server. The options start at Nomad's defaults.",
  options: {
    maxPriority: { type: "integer", minimum: 100, default: 100, description: "The server's `job_max_priority`." },
    maxCount: {
      type: "integer",
      minimum: 0,
      default: 50_000,
      description: "The server's `job_max_count`; 0 for no limit.",
    },
  },
  examples: {
    bad: { job: 'type = "daemon"' },
    good: { job: 'type = "service"' },
  },
  check(context) {
    const { job, report } = context;
    checkNames(context);
    oneOf(context, job, "Type", JOB_TYPES);
    if (!job.Multiregion)
      required(context, job, "Region", "Leave it out, as `nomad job validate` refuses an empty one.");
    const empty = known(job.Datacenters)?.indexOf("") ?? -1;
    if (empty >= 0) {
      report(job, ["Datacenters", empty], {
        message: "The name of a datacenter cannot be empty.",
        help: 'Name one, or use "*" for all.',
      });
    }
    if (job.TaskGroups.length === 0)
      report(job, { message: "This job has nothing to run.", help: "Add a `group` with a `task`." });
    if (known(job.Payload)) {
      report(job, "Payload", {
        message: "A job cannot be submitted with a payload.",
        help: "Give it to `nomad job dispatch` instead.",
      });
    }
    checkPriority(context);
    checkTotalCount(context);
    checkDescriptions(context);
  },
});

function checkNames(context: RuleContext): void {
  const { job, report } = context;
  const id = known(job.ID);
  if (id === "") report(job, "ID", { message: "The job's ID cannot be empty." });
  else if (id?.includes("\0")) report(job, "ID", { message: "The job's ID cannot contain a null character." });
  else if (id?.includes(" ")) {
    report(job, "ID", {
      message: "The job's ID cannot contain a space.",
      help: "Use `-` instead. The job's `name` may have spaces.",
    });
  }
  if (job.Name === id) return;
  if (required(context, job, "Name") && known(job.Name)?.includes("\0")) {
    report(job, "Name", { message: "The job's name cannot contain a null character." });
  }
}

function checkPriority({ job, options: { maxPriority }, report }: RuleContext<Options>): void {
  // 0 stands for the server's default.
  const priority = known(job.Priority) ?? 0;
  if (priority >= 0 && priority <= maxPriority) return;
  report(job, "Priority", {
    message: `\`priority\` is ${priority}, but must be from 1 to ${maxPriority}.`,
    help:
      priority > 0
        ? "If your servers have a higher `job_max_priority`, set this rule's option `maxPriority`."
        : undefined,
  });
}

function checkTotalCount({ job, options: { maxCount }, version, report }: RuleContext<Options>): void {
  const countOf = (group: Group): number => known(group.Count) ?? 0;
  const total = job.TaskGroups.reduce((sum, group) => sum + countOf(group), 0);
  if (total <= maxCount || maxCount === 0 || !version.atLeast(COUNT_LIMIT_SINCE)) return;
  const largest = job.TaskGroups.reduce((best, group) => (countOf(group) > countOf(best) ? group : best));
  report(largest, "Count", {
    message: `The groups' counts add up to ${total}, but ${version} allows ${maxCount} in one job.`,
    help: "If your servers have another `job_max_count`, set this rule's option `maxCount`.",
  });
}

function checkDescriptions({ job, version, report }: RuleContext): void {
  const ui = excessOf(job.UI?.Description);
  if (job.UI && ui) report(job.UI, "Description", ui);
  const tag = excessOf(known(job.VersionTag)?.Description);
  if (tag && version.atLeast(VERSION_TAG_SINCE)) report(job, ["VersionTag", "Description"], tag);
}

function excessOf(description: unknown): { message: string } | undefined {
  const bytes = typeof description === "string" ? Buffer.byteLength(description) : 0;
  if (bytes <= LONGEST_DESCRIPTION) return undefined;
  return { message: `The description has ${bytes} bytes, but at most ${LONGEST_DESCRIPTION} are allowed.` };
}
