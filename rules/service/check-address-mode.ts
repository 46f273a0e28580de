import { probesPort } from "../../src/analysis/ports.js";
import { defineRule } from "../api.js";

const group = (addressMode: string): string => `network {
  mode = "bridge"
}

service {
  name = "shop"
  port = "8080"

  check {
    type         = "tcp"
    interval     = "10s"
    timeout      = "2s"
    address_mode = "${addressMode}"
  }
}`;

export default defineRule({
  id: "service/check-address-mode",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "The checks of a group's service do not ask for a driver's address.",
  explanation:
    '`address_mode = "driver"` means the address that a task\'s driver gave its container. A service of the group ' +
    "belongs to no task, so there is no such address, and the allocation fails when the client registers the service. " +
    "Nomad refuses this at submission only if the check also names a `task`.",
  examples: { bad: { group: group("driver") }, good: { group: group("alloc") } },
  needs: "check",
  check({ job, report }) {
    for (const { Services = [] } of job.TaskGroups) {
      for (const { Provider, TaskName, Checks = [] } of Services) {
        // The server refuses the other cases, and `valid/service` says so.
        if (Provider !== "consul" || TaskName) continue;
        for (const check of Checks) {
          if (check.AddressMode !== "driver" || check.TaskName || !probesPort(check)) continue;
          report(check, "AddressMode", {
            message:
              "A group's service has no driver network, so this check cannot be registered and the allocation fails.",
            help: 'Write `address_mode = "alloc"` for the address of a bridged group, or move the service into its task.',
          });
        }
      }
    }
  },
});
