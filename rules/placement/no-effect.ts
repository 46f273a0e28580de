import { placementFlaws } from "./flaws/find.js";
import { defineRule } from "../api.js";

export default defineRule({
  id: "placement/no-effect",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "Constraints, affinities and spreads tell nodes apart.",
  explanation:
    "The mistakes of `placement/never-matches` go unnoticed in an `affinity`, a `spread` or a constraint with `!=`: " +
    "the job runs, but on any node. Nomad does not check the attribute of an affinity or a spread at all.\n\n" +
    "The scheduler knows `node.datacenter`, `node.class`, `node.pool`, `node.unique.id`, `node.unique.name`, " +
    "`attr.…` and `meta.…`, each inside `${ }` and with nothing around it.",
  examples: {
    bad: { group: 'spread {\n  attribute = "${node.meta.rack}"\n}' },
    good: { group: 'spread {\n  attribute = "${meta.rack}"\n}' },
  },
  check(context) {
    for (const { block, key, blocksPlacement, message, help } of placementFlaws(context))
      if (!blocksPlacement) context.report(block, key, { message, help });
  },
});
