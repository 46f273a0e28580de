import { configFor } from "../../src/analysis/driver-config.js";
import { groupNetwork, type GroupNetwork } from "../../src/analysis/ports.js";
import { defineRule, isUnknown, type Data, type DataMap, type Group } from "../api.js";

const NO_ADDRESS = "Remove it: the group's network gives all its tasks one address.";

/** What a container cannot have once it shares another's network, and what to write instead. */
const OWN_NETWORK_SETTINGS: readonly (readonly [key: string, help: string])[] = [
  ["dns_servers", "Give the servers in a `dns` block in the group's `network`."],
  ["hostname", "Set `hostname` in the group's `network`."],
  ["network_aliases", "Remove it: the tasks of a group reach each other on `localhost`."],
  ["ipv4_address", NO_ADDRESS],
  ["ipv6_address", NO_ADDRESS],
  ["mac_address", NO_ADDRESS],
];

const BRIDGE = 'network {\n  mode = "bridge"\n}';

function isSet(value: Data | undefined): boolean {
  if (isUnknown(value)) return value.parts.length > 0;
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** Nomad then writes resolv.conf itself, and keeps the task's servers from Docker. */
function suppliesDns({ Networks, Services }: Group): boolean {
  return Boolean(
    Networks?.[0]?.DNS ?? Services?.some(({ Connect }) => Connect?.SidecarService?.Proxy?.TransparentProxy),
  );
}

/** A lone container on Docker's bridge that publishes every port itself has no use for the group's network. */
function standsAlone(config: DataMap, { Tasks, Services = [] }: Group, { ports }: GroupNetwork): boolean {
  const published = config["ports"];
  if (config["network_mode"] !== "bridge" || Tasks.length > 1 || !Array.isArray(published)) return false;
  const usesNamespace = Services.some(
    ({ Connect, Checks = [], ...service }) =>
      Connect || [service, ...Checks].some(({ AddressMode }) => AddressMode === "alloc"),
  );
  return !usesNamespace && [...ports.keys()].every((label) => published.includes(label));
}

export default defineRule({
  id: "docker/group-network-conflict",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "A docker task in a bridged group leaves its network to the group.",
  explanation:
    "In a `bridge` or `cni/…` group, Nomad creates one network namespace and has each container join it.\n\n" +
    'Any `network_mode` in the task takes the container out of that namespace. Even `"bridge"` does, since there it ' +
    "means Docker's own bridge. The group's ports, its other tasks and its Connect proxy then cannot reach the task. " +
    "A group's only task is left alone if it publishes every port on Docker's bridge, and nothing needs the group's address.\n\n" +
    "A container that does join has no network of its own, so `dns_servers`, `hostname`, `network_aliases` and fixed " +
    "addresses cannot apply, and Docker refuses to create it with most of them. " +
    'Nor is there an address for a service with `address_mode = "driver"`.',
  examples: {
    bad: { group: BRIDGE, config: 'image        = "acme/app:1.4.2"\nnetwork_mode = "bridge"' },
    good: { group: BRIDGE },
  },
  check({ tasks, document, report }) {
    for (const { task, group } of tasks) {
      const config = configFor(task, "docker");
      if (!config) continue;
      const network = groupNetwork(group, document.source);
      if (network.mode !== "isolated" || standsAlone(config, group, network)) continue;
      if (isSet(config["network_mode"])) {
        report(config, "network_mode", {
          message:
            "`network_mode` takes this container out of the group's network, which is where the group's ports lead and its other tasks run.",
          help: "Remove `network_mode`, or the `mode` of the group's `network`.",
        });
      }
      if (config["network_mode"]) continue;
      for (const service of task.Services ?? []) {
        const port = groupNetwork(group, document.source).ports.get(String(service.PortLabel));
        // The node's address stands in, and leads to the task if the port is the same on both sides.
        if (service.AddressMode !== "driver" || (port?.Value && (isUnknown(port.Value) || port.Value === port.To)))
          continue;
        report(service, "AddressMode", {
          message:
            "A container that joins the group's network has no address of its own, so the service is registered without one.",
          help: 'Move the service to the group, and write `address_mode = "alloc"`.',
        });
      }
      for (const [key, help] of OWN_NETWORK_SETTINGS) {
        if (!isSet(config[key]) || (key === "dns_servers" && suppliesDns(group))) continue;
        report(config, key, {
          message: `Docker cannot apply \`${key}\` to a container that joins the group's network.`,
          help,
        });
      }
    }
  },
});
