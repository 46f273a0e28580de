import { configFor, configStrings } from "../../src/analysis/driver-config.js";
import { groupNetwork, portsOf } from "../../src/analysis/ports.js";
import { defineRule, known, quote, type Details, type Group, type List } from "../api.js";

const WITH_PORT = /^(?:[\d.]+|\$\{[^}]+\}|\[[\da-f:]+\])[:#]\d+$/i;
const HOST_NAME = /^(?:localhost|(?:[a-z\d-]+\.)+[a-z]+)$/i;
/** 127.0.0.11 is Docker's own resolver. */
const LOOPBACK = /^(?:127\.(?!0\.0\.11$)[\d.]+|::1)$/;
const RESOLVERS = /dns|pi-?hole|adguard|unbound|bind9|blocky|consul/i;

/** Whether something in the group's own namespace may answer on port 53. */
function mayServeDns({ Tasks, Networks = [], Services = [] }: Group): boolean {
  if (Tasks.length > 1 || Services.some(({ Connect }) => Connect?.SidecarService)) return true;
  if (Networks.flatMap(portsOf).some(({ Value, To }) => Value === 53 || To === 53)) return true;
  return Tasks.some(({ Name, Config }) => RESOLVERS.test(JSON.stringify([Name, known(Config)?.["image"]])));
}

function faultOf(server: string, group: Group, isIsolated: boolean): Details | undefined {
  if (WITH_PORT.test(server) || HOST_NAME.test(server)) {
    return {
      message: `A name server is an IP address with no port, so ${quote(server)} is never asked.`,
      help: "Give the address of a resolver on port 53. For Consul's port 8600, have one such as dnsmasq forward to it.",
    };
  }
  if (!isIsolated || !LOOPBACK.test(server) || mayServeDns(group)) return undefined;
  return {
    message: `In a network of its own, ${quote(server)} is the task itself, not the host, so no name is resolved.`,
    help: "Have the host's resolver listen on an address that the task can reach, such as `${attr.unique.network.ip-address}`.",
  };
}

const network = (server: string): string =>
  `network {\n  mode = "bridge"\n\n  dns {\n    servers = ["${server}"]\n  }\n}`;

export default defineRule({
  id: "network/dns-server",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A task can reach the name servers that it is given.",
  explanation:
    "The `servers` of a `dns` block, and docker's `dns_servers`, become `nameserver` lines in `resolv.conf`. That " +
    "format has no ports and no host names. A loopback address reaches the host only on the host's network.",
  examples: { bad: { group: network("127.0.0.1:8600") }, good: { group: network("172.17.0.1") } },
  check({ job, document, report }) {
    for (const group of job.TaskGroups) {
      const inspect = (block: object, key: string, servers: List<string> | undefined, isIsolated: boolean): void => {
        for (const [index, server] of (known(servers) ?? []).entries()) {
          const fault = faultOf(known(server) ?? "", group, isIsolated);
          if (fault) report(block as Record<string, unknown>, [key, index], fault);
        }
      };
      const dns = group.Networks?.[0]?.DNS;
      if (dns) inspect(dns, "Servers", dns.Servers, groupNetwork(group, document.source).mode === "isolated");
      for (const task of group.Tasks) {
        const config = configFor(task, "docker");
        // In a bridged group, `docker/group-network-conflict` reports the setting itself.
        if (!config?.["dns_servers"] || groupNetwork(group, document.source).mode !== "host") continue;
        const isBridged = (config["network_mode"] || "bridge") === "bridge";
        inspect(config, "dns_servers", configStrings(config, "dns_servers"), isBridged);
      }
    }
  },
});
