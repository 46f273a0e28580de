import { groupNetwork } from "../../src/analysis/ports.js";
import { defineRule, isUnknown, known, type Port } from "../api.js";

const gateway = (port: string): string => `
  job "edge" {
    group "gateway" {
      network {
        mode = "bridge"${port}
      }

      service {
        name = "edge"

        connect {
          gateway {
            proxy {}

            ingress {
              listener {
                port     = 8080
                protocol = "tcp"

                service {
                  name = "shop"
                }
              }
            }
          }
        }
      }
    }
  }`;

export default defineRule({
  id: "network/gateway-listener",
  category: "suspicious",
  evidence: "source",
  level: "note",
  strictLevel: "warning",
  summary: "Each listener of an ingress gateway has a port in the group's `network`.",
  explanation:
    "Nomad adds no port for a listener. On the host's network, Envoy takes the port without the scheduler knowing, so " +
    "another allocation that wants it can be placed on the same node. In a bridged group, nothing forwards to the " +
    "listener, and only the node itself can reach it.",
  examples: {
    bad: gateway(""),
    good: gateway('\n\n        port "inbound" {\n          static = 8080\n        }'),
  },
  needs: "gateway",
  check({ job, document, report }) {
    for (const group of job.TaskGroups) {
      const { mode, ports, openPrefixes } = groupNetwork(group, document.source);
      const isBridged = group.Networks?.[0]?.Mode === "bridge";
      if ((mode !== "host" && !isBridged) || openPrefixes.size > 0) continue;
      const inside = ({ Value, To }: Port): Port["Value"] => (isBridged && To && To !== -1 ? To : Value);
      const numbers = [...ports.values()].map(inside);
      if (numbers.some(isUnknown)) continue;
      for (const { Connect } of group.Services ?? []) {
        for (const listener of Connect?.Gateway?.Ingress?.Listeners ?? []) {
          const port = known(listener.Port);
          if (!port || numbers.includes(port)) continue;
          report(listener, "Port", {
            message: isBridged
              ? `No port of the group leads to ${port}, so other hosts cannot reach this listener.`
              : `The scheduler does not know that this listener takes port ${port}, and may give it to another allocation.`,
            help: `Add a \`port\` with \`static = ${port}\` to the group's \`network\`.`,
          });
        }
      }
    }
  },
});
