import { injectedPorts } from "../../../src/jobspec/connect.js";
import { memoise } from "../../../src/support/memo.js";
import {
  isUnknown,
  quote,
  type Group,
  type Maybe,
  type Network,
  type Port,
  type RuleContext,
  type Service,
} from "../../api.js";
import { registeredName } from "./name.js";
import { allPorts } from "./ports.js";
import { isSettled } from "./walk.js";

const CNI_SINCE = "1.11.0";

/** The group has one network, of a mode that its proxies can use. Only a gateway can share the host's. */
export function checkConnectNetwork(context: RuleContext, group: Group, proxy: "sidecar" | "gateway"): void {
  const { report, version } = context;
  const networks = group.Networks ?? [];
  const [network, second] = networks.filter((each) => !context.source.uncertainty(each));
  const help = `Set \`mode = "bridge"\`${proxy === "gateway" ? ' or `mode = "host"`' : ""} in the group's \`network\`.`;
  if (networks.length === 0) {
    report(group, { message: `A Connect ${proxy} needs a \`network\` block in its group.`, help });
  } else if (second) {
    const message = `A group with a Connect ${proxy} can have only one \`network\` block.`;
    report(second, { message, help: "Merge this into the first." });
  } else if (network) {
    const mode = network.Mode ?? "";
    if (isUnknown(mode) || mode === "bridge" || (mode === "host" && proxy === "gateway")) return;
    const isCni = mode.startsWith("cni/");
    if (isCni && version.atLeast(CNI_SINCE)) return;
    const message = isCni
      ? `A Connect ${proxy} can use a CNI network from Nomad ${CNI_SINCE} on; ${version} refuses it.`
      : mode === ""
        ? `A Connect ${proxy} needs a \`mode\` in this network; Nomad refuses the default.`
        : `A Connect ${proxy} cannot run in the network mode ${quote(mode)}.`;
    report(network, "Mode", { message, help });
  }
}

const dynamicLabelsOf = memoise(({ DynamicPorts = [] }: Network) => new Set(DynamicPorts.map(({ Label }) => Label)));

/** The static ports of the group's network and the ports of its tasks: the first of each label. */
const otherPortsOf = memoise(({ Networks, Tasks }: Group): ReadonlyMap<Maybe<string>, Port> => {
  const reserved = Networks?.[0]?.ReservedPorts?.filter(({ Value }) => !isUnknown(Value)) ?? [];
  const ports = reserved.concat(Tasks.flatMap((task) => allPorts(task.Resources.Networks)));
  return new Map(ports.reverse().map((port) => [port.Label, port]));
});

/** Nomad adds each port of a proxy as a dynamic one, unless the group has that already. */
export function checkInjectedPorts(context: RuleContext, service: Service, group: Group): void {
  const [network] = group.Networks ?? [];
  if (!network) return;
  const sidecar = service.Connect?.SidecarService;
  for (const label of injectedPorts(service, registeredName(context, { service, group, task: undefined }))) {
    if (isUnknown(label) || dynamicLabelsOf(network).has(label)) continue;
    const taken = otherPortsOf(group).get(label);
    if (!taken || !isSettled(context, taken)) continue;
    const details = {
      message: `Nomad adds a dynamic port ${quote(label)} for the proxy, but another port has that label.`,
      related: [{ block: taken, label: "the other port" }],
      help: "Make that a dynamic port of the group, or use another label.",
    };
    if (sidecar) context.report(sidecar, "Port", details);
    else context.report(service, details);
  }
}
