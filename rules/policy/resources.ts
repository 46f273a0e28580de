import type { OptionSchema } from "../../src/engine/rule-info.js";
import { plural, type Details } from "../api.js";
import { at, definePolicy, type PolicyContext } from "./shared/define-policy.js";
import { countOf, demandAt, demandOf, repeated, sum, times, type Demand, type Resource } from "./shared/demands.js";
import { workloadsOf } from "./shared/workloads.js";

type Options = {
  [Name in `max${"Task" | "Job"}${Resource}` | "maxGroupCount" | "maxJobCount" | "maxPriority"]?: number;
};

const AMOUNTS: Readonly<Record<Resource, (amount: number) => string>> = {
  CPU: (amount) => `${amount} MHz of CPU`,
  Cores: (amount) => plural(amount, "core"),
  MemoryMB: (amount) => (amount === Infinity ? "unlimited memory" : `${amount} MB of memory`),
  Devices: (amount) => plural(amount, "device"),
};
const MOST_TERMS = 6;

const cap = (description: string): OptionSchema => ({ type: "integer", minimum: 0, description });

export default definePolicy<Options>({
  id: "policy/resources",
  summary: "Tasks and jobs stay within the team's caps on resources, count and priority.",
  explanation:
    "Caps apply to the most that a job can take. Memory is the larger of `memory` and `memory_max`, plus `secrets`. A " +
    "`scaling` block counts with its `max`. Defaults count, and so do the tasks that Connect injects.\n\n" +
    "A job's sum is that of all the tasks of each group, times the group's count. It is for one region, for one node of a " +
    "system job, and for one run of a periodic or parameterized job.\n\n" +
    "The speed of a core depends on the node, so under a cap on CPU a task may use `cores` only if those have a cap too.",
  options: {
    maxTaskCPU: cap("The most `cpu` for one task, in MHz."),
    maxTaskCores: cap("The most `cores` for one task."),
    maxTaskMemoryMB: cap("The most memory for one task."),
    maxTaskDevices: cap("The most devices, such as GPUs, for one task."),
    maxJobCPU: cap("The most `cpu` for a job, in MHz."),
    maxJobCores: cap("The most `cores` for a job."),
    maxJobMemoryMB: cap("The most memory for a job."),
    maxJobDevices: cap("The most devices for a job."),
    maxGroupCount: cap("The most allocations of one group."),
    maxJobCount: cap("The most allocations of a job."),
    maxPriority: cap("The highest `priority`."),
  },
  examples: {
    options: { maxJobCPU: 8000, byNamespace: { prod: { maxTaskMemoryMB: 4096 } } },
    bad: { job: 'namespace = "prod"', task: "resources {\n  memory     = 2048\n  memory_max = 8192\n}" },
    good: { job: 'namespace = "prod"', task: "resources {\n  memory     = 2048\n  memory_max = 4096\n}" },
  },
  check(context) {
    const { job, options } = context;
    for (const resource of Object.keys(AMOUNTS) as Resource[]) checkResource(context, resource);
    checkCoresAreCapped(context);
    checkCounts(context);
    enforce(context, demandAt(at(job, "Priority"), job.Priority), options.maxPriority, (priority, most) => ({
      message: `This job has priority ${priority}, above the cap of ${most}.`,
      help: `Set \`priority\` to ${most} or less.`,
    }));
  },
});

function enforce(
  context: PolicyContext,
  demand: Demand,
  most: number | undefined,
  describe: (amount: number, most: number) => Details,
): void {
  if (most === undefined) return;
  if (demand.least > most) context.report(demand.place, { ...describe(demand.least, most), amount: demand.least });
  else for (const { place, value } of demand.gaps) context.unverified(place, value);
}

function checkResource(context: PolicyContext<Options>, resource: Resource): void {
  const { job, options } = context;
  const [taskCap, jobCap] = [options[`maxTask${resource}`], options[`maxJob${resource}`]];
  if (taskCap === undefined && jobCap === undefined) return;
  const words = AMOUNTS[resource];
  const terms = job.TaskGroups.map((group) => {
    const demands = workloadsOf(group, context.version).map((workload) => {
      const demand = demandOf(context, workload, resource);
      enforce(context, demand, taskCap, (amount, most) => ({
        message: `${workload.injected ? "The task that Connect injects" : "This task"} can take ${words(amount)}, above the cap of ${words(most)} for a task.`,
        help: `Ask for at most ${most} in ${workload.injected ? "the `resources` of `sidecar_task`" : "`resources`"}.`,
      }));
      return repeated(context, workload.block, demand);
    });
    return { count: countOf(group, job), each: sum(at(group), demands) };
  });
  const total = sum(
    at(job),
    terms.map(({ count, each }) => times(count, each)),
  );
  enforce(context, { ...total, place: at(job) }, jobCap, (amount, most) => {
    const shown = terms.filter(({ count, each }) => count.least > 0 && each.least > 0);
    const products = shown.slice(0, MOST_TERMS).map(({ count, each }) => `${count.least} x ${words(each.least)}`);
    return {
      message: `This job can take ${words(amount)}, above the cap of ${words(most)} for a job.`,
      demand: resource,
      label: [...products, ...(shown.length > MOST_TERMS ? ["…"] : [])].join(" + "),
      help: "Lower the tasks' `resources`, or the groups' `count` and scaling `max`.",
    };
  });
}

function checkCoresAreCapped(context: PolicyContext<Options>): void {
  const { maxTaskCPU, maxJobCPU, maxTaskCores, maxJobCores } = context.options;
  if ((maxTaskCPU ?? maxJobCPU) === undefined || (maxTaskCores ?? maxJobCores) !== undefined) return;
  for (const workload of context.job.TaskGroups.flatMap((group) => workloadsOf(group, context.version))) {
    enforce(context, demandOf(context, workload, "Cores"), 0, (cores) => ({
      message: `This task reserves ${plural(cores, "core")}, which the cap on CPU cannot measure.`,
      help: "Ask for `cpu` instead, or have `maxTaskCores` or `maxJobCores` added to the policy.",
    }));
  }
}

function checkCounts(context: PolicyContext<Options>): void {
  const { job, options } = context;
  if ((options.maxGroupCount ?? options.maxJobCount) === undefined) return;
  const help = "Lower `count`, and the `max` of any `scaling` block.";
  const counts = job.TaskGroups.map((group) => {
    const count = countOf(group, job);
    enforce(context, count, options.maxGroupCount, (amount, most) => ({
      message: `This group can have ${plural(amount, "allocation")}, above the cap of ${most} for a group.`,
      help,
    }));
    return repeated(context, group, count);
  });
  enforce(context, { ...sum(at(job), counts), place: at(job) }, options.maxJobCount, (amount, most) => ({
    message: `This job can have ${plural(amount, "allocation")}, above the cap of ${most} for a job.`,
    demand: "count",
    help,
  }));
}
