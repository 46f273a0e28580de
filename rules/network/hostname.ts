import { groupNetwork } from "../../src/analysis/ports.js";
import { defineRule, GAP, textWithGaps } from "../api.js";

/** The drivers that are known to leave the creation of the network to Nomad, which cannot name it. */
const CANNOT_NAME: readonly unknown[] = ["exec", "exec2", "raw_exec", "java", "qemu"];

export default defineRule({
  id: "network/hostname",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "A group sets a `hostname` only where the client can give it one.",
  explanation:
    "The name belongs to the group's own network namespace, so `host` mode has none to set. Only the docker driver " +
    "can set it, and every task must use that driver. Otherwise the allocation fails with no task event, and only its " +
    "description says why.",
  examples: {
    bad: { group: 'network {\n  hostname = "shop"\n}' },
    good: { group: 'network {\n  mode     = "bridge"\n  hostname = "shop"\n}' },
  },
  needs: "network",
  check({ job, document, report }) {
    for (const group of job.TaskGroups) {
      const network = group.Networks?.[0];
      if (!network || textWithGaps(network.Hostname ?? "").replaceAll(GAP, "") === "") continue;
      const { mode } = groupNetwork(group, document.source);
      const task = group.Tasks.find((each) => CANNOT_NAME.includes(each.Driver) && !document.source.uncertainty(each));
      if (mode === "host") {
        report(network, "Hostname", {
          message: "A group on the host's network cannot have a `hostname`, so the allocation fails.",
          help: 'Set `mode = "bridge"`, or move `hostname` into the `config` of a docker task.',
        });
      } else if (mode !== undefined && task) {
        report(network, "Hostname", {
          message: `The \`${String(task.Driver)}\` driver cannot run in a network with a \`hostname\`, so the allocation fails.`,
          help: "Remove `hostname`, or run every task of the group in docker.",
          related: [{ block: task, field: "Driver", label: "the driver" }],
        });
      }
    }
  },
});
