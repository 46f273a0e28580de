import { isUnknown, known, type Maybe } from "../hcl/values/unknown.js";
import { injectedPorts } from "../jobspec/connect.js";
import type { Check, Group, Network, Port } from "../jobspec/model/index.js";
import type { SourceMap } from "../jobspec/source/source-map.js";
import { memoise } from "../support/memo.js";

/** The network of a group, as its tasks and services meet it. */
export interface GroupNetwork {
  /** `isolated` is a namespace of the group's own: `bridge` or `cni/…`. Undefined when the mode is not known. */
  readonly mode: "host" | "isolated" | "none" | undefined;
  /** The ports of the group's first `network`, the only one that is scheduled, by label. */
  readonly ports: ReadonlyMap<string, Port>;
  /** Every label that is declared: also in later blocks, in task networks, and by Connect. */
  readonly labels: ReadonlySet<string>;
  /** How the labels start that are not fully known. An empty string stands for any label. */
  readonly openPrefixes: ReadonlySet<string>;
}

/** Whether the group has a port with this label, or may have one. */
export function mayHavePort({ labels, openPrefixes }: GroupNetwork, label: string): boolean {
  return labels.has(label) || [...openPrefixes].some((prefix) => label.startsWith(prefix));
}

/** In Nomad's order, which decides whose `ignore_collision` counts. */
export function portsOf({ ReservedPorts = [], DynamicPorts = [] }: Network): Port[] {
  return [...ReservedPorts, ...DynamicPorts];
}

/** A `port` setting that gives a number, not a label. */
export function isPortNumber(port: string): boolean {
  return /^[+-]?\d+$/.test(port);
}

const PROBES = ["http", "tcp", "grpc"];

/** Whether a check connects to a port. */
export function probesPort({ Type }: Check): boolean {
  return typeof Type === "string" && PROBES.includes(Type.toLowerCase());
}

export const groupNetwork = memoise((group: Group, source: SourceMap): GroupNetwork => {
  const first = group.Networks?.[0];
  const ports = new Map<string, Port>();
  const labels = new Set<string>();
  const openPrefixes = new Set<string>();
  const declare = (label: Maybe<string>): void => {
    if (isUnknown(label)) openPrefixes.add(label.prefix);
    else if (label.includes("${")) openPrefixes.add(label.slice(0, label.indexOf("${")));
    else labels.add(label);
  };
  const declareAll = (network: Network): void => {
    if (source.isOpen(network)) openPrefixes.add("");
    for (const port of portsOf(network)) {
      declare(port.Label);
      if (network === first && !isUnknown(port.Label)) ports.set(port.Label, port);
    }
  };
  group.Networks?.forEach(declareAll);
  // The server copies the ports of the deprecated task networks into the allocation's shared ones.
  for (const task of group.Tasks) task.Resources.Networks?.forEach(declareAll);
  for (const service of group.Services ?? [])
    if (service.Connect) injectedPorts(service, service.Name).forEach(declare);
  const uncertain = source.isOpen(first ?? group) || (first && source.uncertainty(first));
  return { mode: uncertain ? undefined : modeOf(first?.Mode ?? ""), ports, labels, openPrefixes };
});

function modeOf(written: Maybe<string>): GroupNetwork["mode"] {
  const mode = known(written);
  if (mode === "" || mode === "host") return "host";
  if (mode === "bridge" || mode?.startsWith("cni/")) return "isolated";
  return mode === "none" ? mode : undefined;
}
