import { codeList, defineRule, listOf } from "../api.js";

export default defineRule({
  id: "resources/explicit",
  category: "practice",
  evidence: "observed",
  level: "off",
  strictLevel: "warning",
  summary: "Each task says how much CPU and memory it needs.",
  explanation:
    "A task that does not say gets 100 MHz and 300 MB. One that needs more memory is killed, and one that needs less " +
    "holds what others could use. `cores` counts in place of `cpu`.",
  examples: { bad: {}, good: { task: "resources {\n  cpu    = 500\n  memory = 256\n}" } },
  check({ tasks, source, document, report }) {
    for (const { task } of tasks) {
      const { Resources: resources } = task;
      const defaults = new Map<string, string>();
      if (source.origin(resources, "CPU") === "default" && source.origin(resources, "Cores") === "default")
        defaults.set("cpu", `${resources.CPU} MHz of CPU`);
      if (source.origin(resources, "MemoryMB") === "default")
        defaults.set("memory", `${resources.MemoryMB} MB of memory`);
      if (defaults.size === 0 || document.source.isOpen(resources)) continue;
      report(resources, {
        message: `This task gets Nomad's default of ${listOf([...defaults.values()], "and")}, whatever it needs.`,
        help: `Set ${codeList(defaults.keys(), "and")} in its \`resources\` block.`,
      });
    }
  },
});
