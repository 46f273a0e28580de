import { defineRule, known, quote } from "../api.js";

export default defineRule({
  id: "valid/consul",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A task is in the same Consul partition as its group.",
  explanation:
    "A group runs on one node, and a node belongs to one partition. Consul clusters and namespaces depend on the " +
    "edition of Nomad, and are not checked.",
  examples: {
    bad: { group: 'consul {\n  partition = "shop"\n}', task: 'consul {\n  partition = "billing"\n}' },
    good: { group: 'consul {\n  partition = "shop"\n}', task: 'consul {\n  partition = "shop"\n}' },
  },
  needs: "consul",
  check(context) {
    for (const { task, group } of context.tasks) {
      const shared = known(group.Consul?.Partition);
      const own = known(task.Consul?.Partition);
      if (!task.Consul || !own || !shared || own === shared) continue;
      context.report(task.Consul, "Partition", {
        message: `This task is in the partition ${quote(own)}, but its group is in ${quote(shared)}.`,
        help: "Set `partition` in the group alone.",
      });
    }
  },
});
