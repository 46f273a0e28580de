import { placementFlaws } from "./flaws/find.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "placement/never-matches",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "Some node can pass the constraints of each group.",
  explanation:
    "Nomad accepts a constraint that no node can pass, and the job then waits for ever. The rule reports:\n\n" +
    "- an attribute without `${ }`, which is plain text\n" +
    "- a name that the scheduler does not resolve, such as `${NOMAD_META_tier}`, or text around a reference\n" +
    "- a slip in one of Nomad's own attributes, such as `attr.hostname` for `attr.unique.hostname`\n" +
    "- a value that the attribute never has, such as `x86_64` for `attr.cpu.arch`, or a datacenter or node pool " +
    "that the job does not use\n" +
    "- constraints of a job, group and task that contradict each other\n\n" +
    "Node `meta` and the attributes of drivers, plugins and cloud platforms can be anything. Comparing a variable " +
    "with a constant, to turn a group off, is fine.",
  examples: {
    bad: { group: 'constraint {\n  attribute = "${attr.cpu.arch}"\n  value     = "x86_64"\n}' },
    good: { group: 'constraint {\n  attribute = "${attr.cpu.arch}"\n  value     = "amd64"\n}' },
  },
  check(context) {
    for (const { block, key, blocksPlacement, ...details } of placementFlaws(context))
      if (blocksPlacement) context.report(block, key, details);
  },
});
