import { isUnknown, known } from "../../hcl/values/unknown.js";
import type { Group, Job, Update } from "../../jobspec/model/index.js";
import type { NomadVersion } from "../../jobspec/version.js";

const SYSTEM_DEPLOYMENTS_SINCE = "1.11.0";

/** The group's `update` block, if its changes are sure to roll out as a deployment. `max_parallel = 0` has none. */
export function deploymentOf(job: Job, { Update: update }: Group, version: NomadVersion): Update | undefined {
  const hasDeployments = job.Type === "service" || (job.Type === "system" && version.atLeast(SYSTEM_DEPLOYMENTS_SINCE));
  return hasDeployments && known(update?.MaxParallel) ? update : undefined;
}

/** Whether two allocations of the group are sure to run at once, at least during an update. */
export function runsSeveralCopies(job: Job, group: Group): boolean {
  const most = Math.max(known(group.Count) ?? 0, known(group.Scaling?.Max) ?? 0);
  return job.Type === "system" || job.Type === "sysbatch" || most > 1 || canariesOf(job, group) > 0;
}

/** How many canaries are sure to start beside the old allocations. Those of a system job replace them instead. */
export function canariesOf(job: Job, { Update: update, Count: count }: Group): number {
  return job.Type === "service" && count !== 0 && known(update?.MaxParallel) ? (known(update?.Canary) ?? 0) : 0;
}

/** The deployment's deadline and what it would have to be, if a pull that takes `timeout` would miss it. */
export function deadlineBelowPull(
  job: Job,
  group: Group,
  version: NomadVersion,
  timeout: number,
): { update: Update; deadline: number; needed: number } | undefined {
  const update = deploymentOf(job, group, version);
  if (!update || update.HealthCheck === "manual") return undefined;
  const { HealthyDeadline: deadline, MinHealthyTime: settling } = update;
  if (isUnknown(deadline) || isUnknown(settling) || timeout + settling <= deadline) return undefined;
  return { update, deadline, needed: timeout + settling };
}
