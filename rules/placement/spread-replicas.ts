import { constraintsOn, pinsToOneNode, separatesHosts } from "../../src/analysis/placement/constraints.js";
import { defineRule, isUnknown, known, type Constraint, type Group } from "../api.js";

export default defineRule({
  id: "placement/spread-replicas",
  category: "practice",
  evidence: "observed",
  level: "off",
  strictLevel: "warning",
  summary: "The copies of a service are kept apart.",
  explanation:
    "The scheduler only prefers to put the copies of a group on different nodes, so one failure can take them all. " +
    "A `spread` strengthens that preference, and `distinct_hosts` or `distinct_property` makes it a rule.\n\n" +
    "A static port keeps copies apart too. A group that is pinned to one node is not reported.",
  examples: {
    bad: { group: "count = 3" },
    good: { group: 'count = 3\n\nspread {\n  attribute = "${node.unique.id}"\n}' },
  },
  check({ job, document, report }) {
    if (job.Type !== "service" || job.Spreads?.length) return;
    for (const group of job.TaskGroups) {
      const count = known(group.Count) ?? 0;
      if (count < 2 || group.Spreads?.length || hasStaticPort(group) || document.source.isOpen(group)) continue;
      if (constraintsOn(job, group).some(mayDecideHosts)) continue;
      report(group, "Count", {
        message: `Nothing keeps these ${count} copies apart, so they can all run on one node and fail with it.`,
        help: "Add a `spread` block, or a `distinct_hosts` constraint.",
      });
    }
  },
});

function mayDecideHosts(constraint: Constraint): boolean {
  const { Operand: operator } = constraint;
  if (isUnknown(operator) || operator === "distinct_property") return true;
  return separatesHosts(constraint) !== false || pinsToOneNode(constraint);
}

function hasStaticPort({ Networks = [], Tasks }: Group): boolean {
  return [...Networks, ...Tasks.flatMap(({ Resources }) => Resources.Networks ?? [])].some(({ ReservedPorts }) =>
    ReservedPorts?.some(({ IgnoreCollision }) => IgnoreCollision !== true),
  );
}
