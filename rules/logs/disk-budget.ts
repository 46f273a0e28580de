import { injectedTasks, type InjectedTask } from "../../src/jobspec/connect.js";
import { defineRule, isUnknown, known, type Details, type Group, type Logs, type RuleContext } from "../api.js";

interface Options {
  maxTaskMB?: number;
  maxGroupMB?: number;
  maxJobMB?: number;
  includeDefaults: boolean;
  everywhere: boolean;
}

/** The most that one task's logs can take. */
interface Share {
  /** The `logs` block, or the service of a proxy that has none. */
  readonly block: Logs | InjectedTask["service"];
  readonly files: number;
  readonly size: number;
  readonly megabytes: number;
}

const STREAMS = 2;
const MOST_TERMS = 6;
const LOWER = "Lower `max_files` or `max_file_size`";
const CAP = { type: "integer", minimum: 1 } as const;
const LOGS = "logs {\n  max_files     = 8\n  max_file_size = 50\n}";

export default defineRule<Options>({
  id: "logs/disk-budget",
  category: "practice",
  evidence: "observed",
  level: "warning",
  summary: "The logs of a group's tasks fit its disk and the team's caps.",
  explanation:
    "Each task keeps `max_files` files of `max_file_size` MB for standard output, and as many for standard error. Nomad " +
    "compares only one stream of one task with `ephemeral_disk.size`, and does not enforce that size, so the logs can fill " +
    "the node's disk.\n\n" +
    "The sum covers Connect's injected proxies, and disabled logs count as 0. Two tasks on the defaults already pass the " +
    "default disk, so a group that sets neither `logs` nor a disk size is left alone unless you ask.",
  options: {
    maxTaskMB: { ...CAP, description: "The most for one task." },
    maxGroupMB: { ...CAP, description: "The most for one allocation of a group." },
    maxJobMB: { ...CAP, description: "The most for a job, with each group's logs times its `count`." },
    includeDefaults: {
      type: "boolean",
      default: false,
      description: "Also compare groups that set neither logs nor disk.",
    },
    everywhere: {
      type: "boolean",
      default: true,
      description: "With `false`, a group that sets only its disk, and leaves its logs alone, is not compared.",
    },
  },
  unaskedOptions: { everywhere: false },
  examples: {
    bad: { group: "ephemeral_disk {\n  size = 500\n}", task: LOGS },
    good: { group: "ephemeral_disk {\n  size = 1000\n}", task: LOGS },
  },
  check(context) {
    const { job, options, report } = context;
    const terms = job.TaskGroups.map((group) => ({
      count: known(group.Count) ?? 0,
      megabytes: checkGroup(group, context),
    }));
    const total = terms.reduce((sum, { count, megabytes }) => sum + count * megabytes, 0);
    if (options.maxJobMB === undefined) return;
    if (total > options.maxJobMB) {
      const label = sumOf(terms.map(({ count, megabytes }) => `${count} x ${megabytes} MB`));
      const message = `This job's logs can grow to ${total} MB, above the cap of ${options.maxJobMB} MB for a job.`;
      return report(job, { message, label, help: `${LOWER}.`, amount: total });
    }
    for (const group of job.TaskGroups) if (isUnknown(group.Count)) context.unverified(group, "Count", group.Count);
  },
});

/** Gives the megabytes of one allocation. Unknown settings count as 0, so a finding holds whatever they are. */
function checkGroup(group: Group, context: RuleContext<Options>): number {
  const { options, source } = context;
  const shares = sharesOf(group, context);
  const total = shares.reduce((sum, { megabytes }) => sum + megabytes, 0);
  for (const share of shares) {
    const { block, megabytes } = share;
    if (megabytes <= (options.maxTaskMB ?? Infinity)) continue;
    const message = `This task's logs can grow to ${megabytes} MB, above the cap of ${options.maxTaskMB} MB for a task.`;
    reportOn(block, { message, label: productOf(share), help: `${LOWER}.` }, context);
  }
  const disk = known(group.EphemeralDisk.SizeMB) ?? Infinity;
  const cap = options.maxGroupMB ?? Infinity;
  if (total <= Math.min(disk, cap)) return total;

  const largest = shares.filter(({ block }) => writtenKey(block, context)).sort((a, b) => b.megabytes - a.megabytes)[0];
  const setsDisk = source.origin(group.EphemeralDisk, "SizeMB") === "written";
  const label = sumOf(shares.map(productOf));
  if (total > cap) {
    const message = `This group's logs can grow to ${total} MB, above the cap of ${cap} MB for a group.`;
    reportOn(largest?.block ?? group, { message, label, help: `${LOWER}.` }, context);
  } else if (largest || (setsDisk && options.everywhere) || options.includeDefaults) {
    const message = `Logs can grow to ${total} MB, but the group's disk is ${disk} MB${setsDisk ? "" : " by default"}.`;
    const help = `${LOWER}, or raise \`ephemeral_disk.size\` to ${total}.`;
    reportOn(largest?.block ?? group.EphemeralDisk, { message, label, help }, context);
  }
  return total;
}

function sharesOf(group: Group, { options, unverified }: RuleContext<Options>): Share[] {
  const isCapped = (options.maxTaskMB ?? options.maxGroupMB ?? options.maxJobMB) !== undefined;
  const shares: Share[] = [];
  const add = (block: Share["block"], logs: InjectedTask["logs"]): void => {
    const { MaxFiles: files, MaxFileSizeMB: size, Disabled: disabled } = logs;
    if (disabled === false && !isUnknown(files) && !isUnknown(size))
      shares.push({ block, files, size, megabytes: STREAMS * files * size });
    else if (isCapped && disabled !== true) {
      for (const key of ["MaxFiles", "MaxFileSizeMB", "Disabled"] as const)
        if (isUnknown(logs[key])) unverified(block as Logs, key, logs[key]);
    }
  };
  for (const { LogConfig } of group.Tasks) add(LogConfig, LogConfig);
  for (const { overrides, service, logs } of injectedTasks(group)) add(overrides?.LogConfig ?? service, logs);
  return shares;
}

/** The size that the block sets itself, if any. */
function writtenKey(block: object, { source }: RuleContext<Options>): string | undefined {
  return ["MaxFileSizeMB", "MaxFiles", "SizeMB"].find(
    (key) => key in block && source.origin(block as Record<string, unknown>, key) === "written",
  );
}

function reportOn(block: object, details: Details, context: RuleContext<Options>): void {
  const key = writtenKey(block, context);
  if (key) context.report(block as Record<string, unknown>, key, details);
  else context.report(block, details);
}

function productOf({ files, size }: Share): string {
  return `${STREAMS} streams x ${files} files x ${size} MB`;
}

function sumOf(terms: readonly string[]): string {
  return [...terms.slice(0, MOST_TERMS), ...(terms.length > MOST_TERMS ? ["…"] : [])].join(" + ");
}
