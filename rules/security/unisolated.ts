import { drivenTasks } from "../../src/analysis/driven-tasks.js";
import { defineRule } from "../api.js";
import { demandKnown } from "./shared/undecided.js";

export default defineRule({
  id: "security/unisolated",
  category: "security",
  silentUnlessLocked: true,
  level: "off",
  strictLevel: "warning",
  summary: "Tasks run apart from their host's files and network.",
  explanation:
    "A `raw_exec` task is an ordinary process of the host, by default with the rights of the Nomad client, which is " +
    'usually root. A container with `network_mode = "host"` can listen on any port of the host, and reach services ' +
    "that listen only on its loopback address, such as the Nomad and Consul agents.",
  examples: { bad: { driver: "raw_exec" }, good: { driver: "exec" } },
  check(context) {
    const { job, report } = context;
    for (const each of drivenTasks(job)) demandKnown(context, each, ["network_mode"]);
    for (const { task, driver, config } of drivenTasks(job)) {
      if (driver === "raw_exec") {
        report(task, "Driver", {
          message: "A `raw_exec` task runs directly on the host, with no isolation.",
          help: "Use `exec`, `exec2` or a container.",
        });
      } else if ((driver === "docker" || driver === "podman") && config?.["network_mode"] === "host") {
        report(config, "network_mode", {
          message: "This container shares the host's network, including services that listen only on loopback.",
          help: "Remove `network_mode`, and publish the ports that the task needs.",
        });
      }
    }
  },
});
