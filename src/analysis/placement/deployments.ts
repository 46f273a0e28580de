import { known } from "../../hcl/values/unknown.js";
import type { Group, Job, Update } from "../../jobspec/model/index.js";
import type { NomadVersion } from "../../jobspec/version.js";

const SYSTEM_DEPLOYMENTS_SINCE = "1.11.0";

/** The group's `update` block, if its changes are sure to roll out as a deployment. `max_parallel = 0` has none. */
export function deploymentOf(job: Job, { Update: update }: Group, version: NomadVersion): Update | undefined {
  const hasDeployments = job.Type === "service" || (job.Type === "system" && version.atLeast(SYSTEM_DEPLOYMENTS_SINCE));
  return hasDeployments && known(update?.MaxParallel) ? update : undefined;
}

/** How many canaries are sure to start beside the old allocations. Those of a system job replace them instead. */
export function canariesOf(job: Job, { Update: update, Count: count }: Group): number {
  return job.Type === "service" && count !== 0 && known(update?.MaxParallel) ? (known(update?.Canary) ?? 0) : 0;
}
