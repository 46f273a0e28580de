import { configBlocks, configFor } from "../../src/analysis/driver-config.js";
import { groupNetwork } from "../../src/analysis/ports.js";
import { defineRule, known, type DataMap } from "../api.js";

const GROUP = 'network {\n  port "http" {\n    to = 8080\n  }\n}';

function mapsPorts(config: DataMap): boolean {
  return configBlocks(config, "port_map").some(({ values }) => Object.keys(known(values) ?? {}).length > 0);
}

export default defineRule({
  id: "network/port-map",
  category: "broken",
  evidence: "source",
  level: "error",
  summary: "`port_map` is not used for the ports of a group.",
  explanation:
    "`port_map` maps only the ports of the deprecated `network` block inside a task's `resources`. Without such a " +
    "block, docker and podman refuse to start the task. Give the container's port as `to` in the group's `network`, " +
    "and list the label in `ports`.\n\n" +
    "Beside a `ports` list that the group has ports for, docker ignores `port_map`, and it is not reported.",
  examples: {
    bad: { group: 'network {\n  port "http" {}\n}', config: 'image    = "acme/app:1.4.2"\nport_map = { http = 8080 }' },
    good: { group: GROUP, config: 'image = "acme/app:1.4.2"\nports = ["http"]' },
  },
  check({ tasks, document: { source }, report }) {
    for (const { task, group } of tasks) {
      const config = configFor(task, "docker", "podman");
      if (!config || !mapsPorts(config)) continue;
      if (task.Resources.Networks?.length || source.isOpen(task.Resources)) continue;
      const listed = config["ports"];
      const { labels, openPrefixes } = groupNetwork(group, source);
      const listsPorts = Array.isArray(listed) ? listed.length > 0 : listed !== undefined;
      if (task.Driver === "docker" && listsPorts && labels.size + openPrefixes.size > 0) continue;
      report(config, "port_map", {
        message: "`port_map` maps only the ports of a task's own network. This task has none, so it will not start.",
        help: "Set `to` on each `port` in the group's `network`, and list the labels in `ports`.",
      });
    }
  },
});
