import { defineRule, known, parseDuration, quote } from "../api.js";
import { oneOf } from "./checks/index.js";
import { checkDescription, specCheck } from "./specs/check-spec.js";

const pool = (name: string): string => `node_pool "${name}" {\n  description = "Nodes with a GPU"\n}`;

export default defineRule({
  id: "valid/node-pool-spec",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A node pool specification is one that `nomad node pool apply` accepts.",
  explanation:
    "A file holds one `node_pool` block, with no variables or functions. A name has up to 128 letters, digits, dashes and " +
    "underscores, and the built-in pools `default` and `all` cannot be changed. A `scheduler_config` block needs Nomad " +
    "Enterprise, which is not checked.",
  examples: { bad: pool("gpu.large"), good: pool("gpu-large") },
  checkSpec: specCheck("node-pool", (context, nodePool) => {
    const { report } = context;
    const name = known(nodePool.Name);
    if (name === "default" || name === "all") {
      report(nodePool, "Name", {
        message: `The node pool ${quote(name)} is built in, and cannot be changed.`,
        help: "Choose another name.",
      });
    } else if (name !== undefined && !/^[\w-]{1,128}$/.test(name)) {
      report(nodePool, "Name", {
        message: `${quote(name)} cannot be the name of a node pool.`,
        help: "Use up to 128 letters, digits, dashes and underscores.",
      });
    }
    checkDescription(context, nodePool);
    const { NodeIdentityTTL: ttl } = nodePool;
    if (ttl && typeof ttl === "string" && parseDuration(ttl) === undefined) {
      report(nodePool, "NodeIdentityTTL", {
        message: `${quote(ttl)} is not a duration.`,
        help: 'Write one such as "24h" or "90m".',
      });
    }
    if (nodePool.SchedulerConfiguration)
      oneOf(context, nodePool.SchedulerConfiguration, "SchedulerAlgorithm", ["", "binpack", "spread"]);
  }),
});
