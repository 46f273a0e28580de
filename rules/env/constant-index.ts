import { runtimeText } from "../../src/analysis/environment/references.js";
import { defineRule } from "../api.js";

const named = (name: string): { job: string; task: string } => ({
  job: 'type = "system"',
  task: `env {\n  AGENT_NAME = "agent-\${${name}}"\n}`,
});

export default defineRule({
  id: "env/constant-index",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A system job does not tell its allocations apart by their index.",
  explanation:
    "`NOMAD_ALLOC_INDEX` counts the copies of a group up to its `count`. A `system` or `sysbatch` job has one copy on " +
    "each node, and the index of every one is 0.",
  examples: { bad: named("NOMAD_ALLOC_INDEX"), good: named("node.unique.name") },
  check({ job, document, report }) {
    if (job.Type !== "system" && job.Type !== "sysbatch") return;
    const [first, ...others] = runtimeText(document).references.filter(({ name }) => name === "NOMAD_ALLOC_INDEX");
    if (!first) return;
    report(first.block, first.path, {
      message: `In a ${job.Type} job, \`NOMAD_ALLOC_INDEX\` is 0 on every node.`,
      help: "Use `node.unique.name` or `NOMAD_SHORT_ALLOC_ID`.",
      text: first.text,
      related: others.map(({ block, path }) => ({ block, field: path, label: "also used here" })),
    });
  },
});
