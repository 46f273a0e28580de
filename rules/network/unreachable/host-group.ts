import { configFor, inContainer } from "../../../src/analysis/driver-config.js";
import { cleanName } from "../../../src/analysis/environment/names.js";
import { probesPort, type GroupNetwork } from "../../../src/analysis/ports.js";
import { isUnknown, known, quote, textWithGaps, type Group, type RuleContext, type Task } from "../../api.js";

const HOST_DRIVERS: readonly unknown[] = ["exec", "exec2", "raw_exec", "java"];
const DEFAULT_NETWORK_MODES: readonly unknown[] = [undefined, "", "default", "bridge"];

function isOnHostNetwork(task: Task): boolean {
  return inContainer(task) ? known(task.Config)?.["network_mode"] === "host" : HOST_DRIVERS.includes(task.Driver);
}

/** Reports the ports of a group in host mode that nothing forwards to a task. */
export function checkHostGroup(context: RuleContext, group: Group, network: GroupNetwork): void {
  const { source } = context.document;
  // A gateway is a task of its own, on the host's network.
  if (group.Tasks.length === 0 || group.Services?.some(({ Connect }) => Connect?.Gateway)) return;
  if (group.Tasks.some((task) => source.isOpen(known(task.Config) ?? task))) return;
  if (group.Tasks.every(isOnHostNetwork)) checkMappings(context, group, network);
  else checkPublished(context, group, network);
}

function checkPublished({ report }: RuleContext, group: Group, network: GroupNetwork): void {
  const published = publishedLabels(group, network);
  if (!published || [...network.ports.keys()].every((label) => published.has(label))) return;
  const used = labelsUsedOnHost(group);
  for (const [label, port] of network.ports) {
    if (published.has(label) || !used.has(label)) continue;
    report(port, {
      message: `A service or check uses port ${quote(label)}, but no task publishes it, so connections to it are refused.`,
      help: `Add ${quote(label)} to \`ports\` in the \`config\` of the task that listens on it.`,
    });
  }
}

/** Undefined if a task may take a port in another way, or if a rule about `ports` or `port_map` has the better word. */
function publishedLabels({ Tasks }: Group, { labels }: GroupNetwork): Set<string> | undefined {
  const published = new Set<string>();
  for (const task of Tasks) {
    const config = configFor(task, "docker", "podman");
    if (!config || !DEFAULT_NETWORK_MODES.includes(config["network_mode"])) return undefined;
    if (config["advertise_ipv6_address"] || (config["port_map"] && !config["ports"])) return undefined;
    const listed = config["ports"] ?? [];
    if (!Array.isArray(listed)) return undefined;
    for (const label of listed) {
      if (typeof label !== "string" || !labels.has(label)) return undefined;
      published.add(label);
    }
  }
  return published;
}

/** The labels whose host side a service advertises or a check probes. */
function labelsUsedOnHost(group: Group): Set<unknown> {
  const used = new Set<unknown>();
  for (const { Services = [] } of [group, ...group.Tasks]) {
    for (const { Address, AddressMode, PortLabel, Checks = [] } of Services) {
      if (Address) continue;
      if (AddressMode === "auto" || AddressMode === "host") used.add(PortLabel);
      for (const check of Checks) {
        if (probesPort(check) && (check.AddressMode || "host") === "host") used.add(check.PortLabel || PortLabel);
      }
    }
  }
  return used;
}

function checkMappings({ report }: RuleContext, group: Group, { ports }: GroupNetwork): void {
  const mapped = [...ports].filter(([, { To, Value }]) => (known(To) ?? 0) > 0 && !isUnknown(Value) && To !== Value);
  const toldHostSide = mapped.length > 0 && hostSidesGiven(group);
  if (!toldHostSide) return;
  const used = labelsUsedOnHost(group);
  for (const [label, port] of mapped) {
    if (toldHostSide.has(cleanName(label)) || !(used.has(label) || port.Value)) continue;
    report(port, "To", {
      message: `Nothing forwards the host's side of port ${quote(label)} to ${port.To}, because the tasks run on the host's network.`,
      help: `Write \`static = ${port.To}\` in place of \`to\`, or remove \`to\` and have the task listen on \`NOMAD_PORT_${cleanName(label)}\`.`,
    });
  }
}

/** The labels whose host port the job passes to a task. Undefined if part of what it passes is not known. */
function hostSidesGiven({ Tasks }: Group): Set<string> | undefined {
  const given = Tasks.map(({ Config, Env, Templates = [] }) => [
    Config,
    Env,
    ...Templates.map((each) => each.EmbeddedTmpl),
  ]);
  if (given.flat().some((value) => isUnknown(value) && value.parts.length === 0)) return undefined;
  const text = JSON.stringify(given, function (this: Record<string, unknown>, key, value: unknown) {
    const original = this[key];
    return isUnknown(original) ? textWithGaps(original) : value;
  });
  const names = text.matchAll(/NOMAD_(?:HOST_PORT|HOST_ADDR|ADDR)_([\w-]+)/g);
  return new Set(Array.from(names, ([, label = ""]) => cleanName(label)));
}
