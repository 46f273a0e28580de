import { missingPorts, relatedUses } from "../../../src/analysis/missing-ports.js";
import { isPortNumber, portsOf } from "../../../src/analysis/ports.js";
import { injectedPorts } from "../../../src/jobspec/connect.js";
import { memoise } from "../../../src/support/memo.js";
import {
  codeList,
  didYouMean,
  isUnknown,
  quote,
  type Check,
  type Group,
  type Network,
  type Port,
  type RuleContext,
  type Service,
  type Task,
} from "../../api.js";
import { registeredName } from "./name.js";
import { isSettled } from "./walk.js";

const MOST_LABELS_LISTED = 8;

export function allPorts(networks: readonly Network[] | undefined): Port[] {
  return (networks ?? []).flatMap(portsOf);
}

/** Whether the networks have no ports but those that can be seen. */
export function arePortsKnown(context: RuleContext, networks: readonly Network[] | undefined): boolean {
  return (
    (networks ?? []).every((each) => isSettled(context, each)) &&
    !allPorts(networks).some(({ Label }) => isUnknown(Label))
  );
}

const labelsOf = memoise((network: Network) => new Set(portsOf(network).map(({ Label }) => Label)));

function hasLabel(network: Network | undefined, label: string): boolean {
  return network !== undefined && labelsOf(network).has(label);
}

/** A task's services and checks can use the ports of the task, and of the group's first network only. */
export function checkTaskPort(
  context: RuleContext,
  block: Service | Check,
  label: string,
  group: Group,
  task: Task,
): void {
  const first = group.Networks?.[0];
  if (hasLabel(first, label) || task.Resources.Networks?.some((network) => hasLabel(network, label))) return;
  const networks = [...(first ? [first] : []), ...(task.Resources.Networks ?? [])];
  if (!arePortsKnown(context, networks) || !isSettled(context, task.Resources)) return;
  const injected = (first ? (group.Services ?? []) : []).flatMap((service) =>
    injectedPorts(service, registeredName(context, { service, group, task: undefined })),
  );
  if (injected.some((each) => each === label || isUnknown(each))) return;
  const labels = allPorts(networks).map(({ Label }) => Label as string);
  const { document, version } = context;
  const port = missingPorts(document, version).find((each) => each.group === group && each.label === label);
  if (port?.others.some((use) => Object.is(use.block, block))) return;
  const related = port && Object.is(port.first.block, block) ? relatedUses(document, port) : undefined;
  context.report(block, "PortLabel", { ...describeMissingPort(label, labels, group), related });
}

function describeMissingPort(
  label: string,
  labels: readonly string[],
  group: Group,
): { message: string; help: string } {
  if (isPortNumber(label)) {
    return {
      message: `In a task, \`port\` can be a number only with \`address_mode = "driver"\`.`,
      help: "Use the label of a `port` in the group's `network`, or set that mode.",
    };
  }
  if (group.Networks?.some((network) => hasLabel(network, label))) {
    return {
      message: `The port ${quote(label)} is not in the group's first \`network\`, the only one that a task can use.`,
      help: "Merge the `network` blocks.",
    };
  }
  const choices = labels.length > 0 && labels.length <= MOST_LABELS_LISTED ? `, or use ${codeList(labels)}` : "";
  return {
    message: `No port has the label ${quote(label)}.`,
    help: label.includes("${")
      ? "Write the label itself: Nomad looks it up before it substitutes variables."
      : (didYouMean(label, labels) ?? `Add \`port ${quote(label)} {}\` to the group's \`network\`${choices}.`),
  };
}
