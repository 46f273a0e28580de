import { groupNetwork, probesPort } from "../../src/analysis/ports.js";
import { defineRule, type Check, type Service } from "../api.js";

/** The drivers that are known to give a task no address of its own. */
const WITHOUT_NETWORK: readonly unknown[] = ["exec", "exec2", "raw_exec", "java"];

/** The service, or else the first of its checks, that has one of the modes. Only Consul's checks fail with it. */
function firstWith(service: Service, ...modes: unknown[]): Service | Check | undefined {
  if (modes.includes(service.AddressMode)) return service;
  const checks = service.Provider === "consul" ? service.Checks : undefined;
  return checks?.find((check) => modes.includes(check.AddressMode) && probesPort(check));
}

const group = (mode: string): string => `network {
  mode = "${mode}"

  port "http" {}
}

service {
  name         = "shop"
  port         = "http"
  address_mode = "alloc"
}`;

export default defineRule({
  id: "service/address-mode",
  category: "broken",
  evidence: "observed",
  level: "error",
  summary: "The address that `address_mode` asks for exists.",
  explanation:
    "- `\"alloc\"` is the address of the group's own network namespace. On the host's network there is none, and the " +
    "allocation fails before any task starts.\n" +
    '- `"driver"` is the address of a container. A plain process has none, so it runs and even counts as healthy, but ' +
    "its services are never registered.",
  examples: { bad: { group: group("host") }, good: { group: group("bridge") } },
  needs: "service",
  check({ job, document, report }) {
    for (const each of job.TaskGroups) {
      for (const service of each.Services ?? []) {
        const block = firstWith(service, "alloc", "alloc_ipv6");
        if (!block || groupNetwork(each, document.source).mode !== "host") continue;
        report(block, "AddressMode", {
          message: "A group on the host's network has no address of its own, so the allocation fails.",
          help: 'Remove `address_mode`, or set `mode = "bridge"` in the group\'s `network`.',
        });
      }
      for (const { Driver, Services = [] } of each.Tasks) {
        for (const service of WITHOUT_NETWORK.includes(Driver) ? Services : []) {
          const block = firstWith(service, "driver");
          if (!block) continue;
          report(block, "AddressMode", {
            message: `The \`${String(Driver)}\` driver gives a task no address, so this service is never registered.`,
            help: 'Remove `address_mode`. For the address of a bridged group, move the service there and write "alloc".',
          });
        }
      }
    }
  },
});
