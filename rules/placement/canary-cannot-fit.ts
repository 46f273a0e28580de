import {
  constraintsOn,
  listedDatacenters,
  pinnedTarget,
  pinsToOneNode,
  separatesHosts,
} from "../../src/analysis/placement/constraints.js";
import { canariesOf } from "../../src/analysis/placement/deployments.js";
import { defineRule, known, plural, type Constraint, type Group, type Job } from "../api.js";

const JOB = 'datacenters = ["east", "west"]';
const limitedTo = (limit: number): string =>
  `count = 2\n\nconstraint {\n  distinct_property = "\${node.datacenter}"\n  value             = "${limit}"\n}\n\nupdate {\n  canary = 1\n}`;

export default defineRule({
  id: "placement/canary-cannot-fit",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "`distinct_property` and `distinct_hosts` leave room for the canaries.",
  explanation:
    "Canaries start beside the old allocations, and count against the same limit. With no room to spare, the first " +
    "deployment works and every later one stalls.\n\n" +
    "The rule reports this where the job shows how much room there is: its `datacenters` are listed in full, or a " +
    "constraint holds the group to one node or to one value of the property.",
  examples: { bad: { job: JOB, group: limitedTo(1) }, good: { job: JOB, group: limitedTo(2) } },
  check({ job, source, report }) {
    const countOf = (group: Group): number => (source.uncertainty(group) ? 0 : (known(group.Count) ?? 0));
    for (const group of job.TaskGroups) {
      const canaries = canariesOf(job, group);
      if (canaries <= 0 || countOf(group) === 0) continue;
      const constraints = constraintsOn(job, group).filter((constraint) => !source.uncertainty(constraint));
      for (const constraint of constraints) {
        const room = roomUnder(constraint, constraints, job);
        if (room === undefined) continue;
        // The limit of a job holds for all its groups together, but the group's own constraints narrow only its room.
        const isShared = job.Constraints?.includes(constraint) && room === roomUnder(constraint, job.Constraints, job);
        const running = isShared ? job.TaskGroups.reduce((sum, each) => sum + countOf(each), 0) : countOf(group);
        if (running + canaries <= room) continue;
        const cure = constraint.Operand === "distinct_hosts" ? "Remove `distinct_hosts`" : "Raise `value`";
        report(constraint, constraint.RTarget ? "RTarget" : "Operand", {
          message: `This leaves room for ${plural(room, "allocation")}, but an update needs ${running} and ${plural(canaries, "canary", "canaries")} at once, so it stalls.`,
          help: `${cure}, or lower \`canary\`.`,
        });
      }
    }
  },
});

/** The most allocations that `constraint` allows on the nodes that pass `all`, if the job shows it. */
function roomUnder(constraint: Constraint, all: readonly Constraint[], job: Job): number | undefined {
  const { Operand: operator, LTarget: property, RTarget: written } = constraint;
  if (separatesHosts(constraint)) return all.some(pinsToOneNode) ? 1 : undefined;
  const limit = operator === "distinct_property" ? Number(known(written || "1")) : 0;
  if (!(limit > 0) || typeof property !== "string") return undefined;
  if (all.some((other) => pinnedTarget(other) === property || pinsToOneNode(other))) return limit;
  const datacenters = property === "${node.datacenter}" ? listedDatacenters(job) : undefined;
  return datacenters && datacenters.length * limit;
}
