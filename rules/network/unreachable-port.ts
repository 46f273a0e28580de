import { groupNetwork } from "../../src/analysis/ports.js";
import { defineRule } from "../api.js";
import { checkHostGroup } from "./unreachable/host-group.js";
import { checkIsolatedGroup } from "./unreachable/isolated-group.js";

const GROUP = `network {
  port "http" {
    to = 8080
  }
}

service {
  name = "shop"
  port = "http"
}`;

export default defineRule({
  id: "network/unreachable-port",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A port that is advertised or checked leads to a task.",
  explanation:
    "A port has two sides: the one on the host, which services and checks use by default, and the one that the task " +
    "listens on. The job starts all the same when nothing joins them.\n\n" +
    "In a group on the host's network:\n\n" +
    "- docker and podman publish only the labels that a task lists in `ports`. A task that only sleeps, " +
    "to carry a service's tags, needs none.\n" +
    "- Nothing forwards to `to` when every task runs directly on the host's network. That is fine if a task listens " +
    "on `NOMAD_HOST_PORT_<label>` or `NOMAD_ADDR_<label>`.\n\n" +
    "In a `bridge` or `cni/…` group:\n\n" +
    "- A number as the `port` of a check or service means that port on the host, unless `address_mode` is `alloc` or " +
    "the check is exposed through Connect.\n" +
    "- A Connect proxy forwards to the service's port inside the group, but a label stands for the host's side of " +
    "the mapping. A service with upstreams is reported only if the job shows that it is called through the mesh.",
  examples: {
    bad: { group: GROUP },
    good: { group: GROUP, config: 'image = "acme/app:1.4.2"\nports = ["http"]' },
  },
  check(context) {
    for (const group of context.job.TaskGroups) {
      const network = groupNetwork(group, context.document.source);
      if (network.mode === "host" && network.ports.size > 0) checkHostGroup(context, group, network);
      else if (network.mode === "isolated") checkIsolatedGroup(context, group, network);
    }
  },
});
