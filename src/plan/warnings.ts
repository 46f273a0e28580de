// What people regret after a deployment.
import { isUnknown, known } from "../hcl/values/unknown.js";
import type { Group, Job } from "../jobspec/model/index.js";
import type { Warning } from "./plan.js";
import { spelled } from "./unknowns.js";

/** Such a job runs nothing itself. Each launch is a job of its own, which keeps the version that it started with. */
export const launchesJobs = (job: Job): boolean => Boolean(job.Periodic ?? job.ParameterizedJob);

export const NEXT_LAUNCH: Warning = {
  kind: "next-launch",
  message: "The change applies from the next launch on. What is already running keeps its version.",
};

function kindOf({ Type: type, Periodic: periodic, ParameterizedJob: parameterized }: Job): string {
  return [periodic && "periodic", parameterized && "parameterized", spelled(type)].filter(Boolean).join(" ");
}

export function refusal(before: Job, after: Job): Warning[] {
  if (kindOf(before) === kindOf(after) || isUnknown(before.Type) || isUnknown(after.Type)) return [];
  const message = `Nomad refuses to turn a ${kindOf(before)} job into a ${kindOf(after)} job. The old one must be purged first, which stops all its allocations.`;
  return [{ kind: "refused", message }];
}

/** `why` is a clause. */
export function keepsRunning(job: Job, why: string): Warning {
  const flags = (["Namespace", "Region"] as const)
    .filter((key) => job[key] !== (key === "Region" ? "global" : "default"))
    .map((key) => `-${key.toLowerCase()} ${spelled(job[key])} `);
  const command = `nomad job stop ${flags.join("")}${spelled(job.ID)}`;
  return { kind: "keeps-running", message: `${why}, but the old job keeps running. Stop it with \`${command}\`.` };
}

/** For a group whose allocations are replaced. */
export function allAtOnce(job: Job, before: Group, after: Group): Warning[] {
  const { MaxParallel: parallel = 0, Canary: canaries = 0 } = after.Update ?? {};
  const count = Math.min(known(before.Count) ?? Infinity, known(after.Count) ?? Infinity);
  const isSystem = job.Type === "system";
  if ((!isSystem && (job.Type !== "service" || count < 2)) || isUnknown(parallel)) return [];
  if (parallel > 0 && (isSystem || parallel < count || canaries !== 0)) return [];
  const cause = after.Update ? `\`update.max_parallel\` is ${parallel}` : "the job has no `update` block";
  const message = `Every allocation restarts at once, because ${cause}. Set \`update.max_parallel\` to 1.`;
  return [{ kind: "all-at-once", group: spelled(after.Name), message }];
}

/** For a group that a new one takes over from, or that ends. */
export function lostDisk({ Name: name, EphemeralDisk: disk, Count: count }: Group): Warning[] {
  if ((disk.Sticky !== true && disk.Migrate !== true) || count === 0) return [];
  const message = "The data on its sticky disk is lost: a group or a job with another name starts with an empty one.";
  return [{ kind: "sticky-disk", group: spelled(name), message }];
}

export function mayMove({ Name: name }: Group): Warning {
  const message = "An allocation whose node no longer qualifies is replaced, not updated in place.";
  return { kind: "placement", group: spelled(name), message };
}
