import { configFor, inContainer } from "../../../src/analysis/driver-config.js";
import { cleanName } from "../../../src/analysis/environment/names.js";
import { probesPort, type GroupNetwork } from "../../../src/analysis/ports.js";
import {
  isUnknown,
  known,
  quote,
  textWithGaps,
  type Data,
  type Group,
  type RuleContext,
  type Task,
} from "../../api.js";

const HOST_DRIVERS: readonly unknown[] = ["exec", "exec2", "raw_exec", "java"];
const DEFAULT_NETWORK_MODES: readonly unknown[] = [undefined, "", "default", "bridge"];

function isOnHostNetwork(task: Task): boolean {
  return inContainer(task) ? known(task.Config)?.["network_mode"] === "host" : HOST_DRIVERS.includes(task.Driver);
}

/** Reports the ports of a group in host mode that nothing forwards to a task. */
export function checkHostGroup(context: RuleContext, group: Group, network: GroupNetwork): void {
  const { source } = context.document;
  if (network.ports.size === 0) return;
  // A gateway is a task of its own, on the host's network.
  if (group.Tasks.length === 0 || group.Services?.some(({ Connect }) => Connect?.Gateway)) return;
  if (group.Tasks.some((task) => source.isOpen(known(task.Config) ?? task))) return;
  if (group.Tasks.every(isOnHostNetwork)) checkMappings(context, group, network);
  else checkPublished(context, group, network);
}

function checkPublished({ report }: RuleContext, group: Group, network: GroupNetwork): void {
  const published = publishedLabels(group, network);
  if (!published || [...network.ports.keys()].every((label) => published.has(label))) return;
  const { advertised, probed } = labelsUsedOnHost(group);
  const isIdle = group.Tasks.every(onlyWaits);
  for (const [label, port] of network.ports) {
    if (published.has(label) || !(probed.has(label) || (advertised.has(label) && !isIdle))) continue;
    report(port, {
      message: `A service or check uses port ${quote(label)}, but no task publishes it, so connections to it are refused.`,
      help: `Add ${quote(label)} to \`ports\` in the \`config\` of the task that listens on it.`,
    });
  }
}

/** People run such a task only to register a service, as for the routing rules in its tags. */
function onlyWaits(task: Task): boolean {
  const { image, entrypoint, command, args } = known(task.Config) ?? {};
  const [program, second] = [entrypoint, command, args].flat().filter((word) => typeof word === "string");
  const isPause = typeof image === "string" && /(?:^|\/)pause(?:-\w+)?(?::|$)/.test(image);
  return isPause || /(?:^|\/)sleep$/.test(program ?? "") || (program === "tail" && second === "-f");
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

/** The labels whose host side a service advertises, and those that a check probes there. */
function labelsUsedOnHost(group: Group): { advertised: Set<unknown>; probed: Set<unknown> } {
  const advertised = new Set<unknown>();
  const probed = new Set<unknown>();
  for (const { Services = [] } of [group, ...group.Tasks]) {
    for (const { Address, AddressMode, PortLabel, Checks = [] } of Services) {
      if (Address) continue;
      if (AddressMode === "auto" || AddressMode === "host") advertised.add(PortLabel);
      for (const check of Checks) {
        if (probesPort(check) && (check.AddressMode || "host") === "host") probed.add(check.PortLabel || PortLabel);
      }
    }
  }
  return { advertised, probed };
}

function checkMappings({ report }: RuleContext, group: Group, { ports }: GroupNetwork): void {
  const mapped = [...ports].filter(([, { To, Value }]) => (known(To) ?? 0) > 0 && !isUnknown(Value) && To !== Value);
  const told = mapped.length > 0 && wordsGivenToTasks(group);
  if (!told) return;
  for (const [label, port] of mapped) {
    const name = cleanName(label);
    const hostSides = [`NOMAD_HOST_PORT_${name}`, `NOMAD_HOST_ADDR_${name}`, `NOMAD_ADDR_${name}`];
    if (port.Value) hostSides.push(String(port.Value));
    if (hostSides.some((word) => told.has(word))) continue;
    report(port, "To", {
      message: `Nothing forwards the host's side of port ${quote(label)} to ${port.To}, because the tasks run on the host's network.`,
      help: `Write \`static = ${port.To}\` in place of \`to\`, or remove \`to\` and have the task listen on \`NOMAD_PORT_${name}\`.`,
    });
  }
}

/** The Nomad names and the numbers in what the tasks are given. Undefined if a whole block or template is not known. */
function wordsGivenToTasks({ Tasks }: Group): Set<string> | undefined {
  const given = Tasks.flatMap(({ Config, Env, Templates = [] }) => [
    // The numbers in an image's tag are no ports.
    isUnknown(Config) ? Config : { ...Config, image: "" },
    Env,
    ...Templates.map((template) => template.EmbeddedTmpl),
  ]);
  if (given.some((value) => isUnknown(value) && value.parts.length === 0)) return undefined;
  return new Set(given.flatMap(wordsIn));
}

function wordsIn(value: Data | undefined): string[] {
  if (typeof value === "object" && !isUnknown(value)) return Object.values(value ?? {}).flatMap(wordsIn);
  const text = isUnknown(value) ? textWithGaps(value) : String(value);
  return text.match(/NOMAD_[\w-]+|\d+/g)?.map(cleanName) ?? [];
}
