import { overriddenProxies } from "../../src/analysis/driven-tasks.js";
import { defineRule, known, quote, type Network, type RuleContext } from "../api.js";
import { PortRegister } from "./network/ports.js";

const LONGEST_HOSTNAME = 255;
const LONGEST_HOSTNAME_PART = 63;
const DNS_ESCAPE = /\\(?:\d{3}|.)/gs;

export default defineRule({
  id: "valid/network",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A group's ports have distinct labels and numbers, and its hostname and CNI arguments are valid.",
  explanation:
    "A static port can be reserved once on each `host_network`, over the group's networks and those in its tasks' " +
    "`resources`. Nomad does not check the network's `mode`.",
  examples: {
    bad: { group: 'network {\n  port "http" {\n    static = 8080\n  }\n\n  port "admin" {\n    static = 8080\n  }\n}' },
    good: {
      group: 'network {\n  port "http" {\n    static = 8080\n  }\n\n  port "admin" {\n    static = 8081\n  }\n}',
    },
  },
  needs: "network",
  check(context) {
    for (const group of context.job.TaskGroups) {
      const ports = new PortRegister(context);
      for (const network of group.Networks ?? []) {
        ports.addGroupPorts(network);
        checkHostname(context, network);
      }
      for (const task of group.Tasks) for (const network of task.Resources.Networks ?? []) ports.addTaskPorts(network);
      for (const { overrides: sidecar } of overriddenProxies(group))
        for (const network of sidecar.Resources.Networks ?? []) ports.addTaskPorts(network);
      if (group.Networks?.some(({ CNI }) => CNI)) checkCniArguments(context, group.Networks);
    }
  },
});

function checkHostname({ report }: RuleContext, network: Network): void {
  const hostname = known(network.Hostname);
  if (!hostname || hostname === "." || hostname.includes("${")) return;
  const fault = hostnameFault(hostname.replace(DNS_ESCAPE, "x").replace(/\.$/, ""));
  if (fault) report(network, "Hostname", { message: `\`hostname\` is not a DNS name: it ${fault}.` });
}

/** Nomad allows any character, and looks only at lengths. */
function hostnameFault(name: string): string | undefined {
  if (Buffer.byteLength(name) > LONGEST_HOSTNAME) return `is longer than ${LONGEST_HOSTNAME} bytes`;
  const parts = name.split(".");
  if (parts.includes("")) return name.startsWith(".") ? "starts with a dot" : "has two dots in a row";
  const isTooLong = parts.some((part) => Buffer.byteLength(part) > LONGEST_HOSTNAME_PART);
  return isTooLong ? `has a part of more than ${LONGEST_HOSTNAME_PART} bytes` : undefined;
}

function checkCniArguments({ report }: RuleContext, networks: readonly Network[]): void {
  const seen = new Set<string>();
  for (const { CNI: cni } of networks) {
    if (!cni) continue;
    for (const [key, value] of Object.entries(known(cni.Args) ?? {})) {
      if (seen.has(key))
        report(cni, ["Args", key], {
          message: `Another network of this group already has the CNI argument ${quote(key)}.`,
        });
      else if (key.includes(";") || known(value)?.includes(";")) {
        report(cni, ["Args", key], {
          message: `The CNI argument ${quote(key)} cannot contain \`;\`, which separates arguments.`,
        });
      }
      seen.add(key);
    }
  }
}
