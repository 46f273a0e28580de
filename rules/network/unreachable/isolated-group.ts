import { isPortNumber, probesPort, type GroupNetwork } from "../../../src/analysis/ports.js";
import { memoise } from "../../../src/support/memo.js";
import {
  isUnknown,
  known,
  knownItems,
  quote,
  type Group,
  type Job,
  type RuleContext,
  type Service,
} from "../../api.js";

/** SSH, DNS, and the agents of Nomad, Vault and Consul: a check of one of these is meant for the host. */
const HOST_DAEMON_PORTS: readonly number[] = [22, 53, 4646, 8200, 8500, 8501, 8502, 8600];

/** The port numbers of a group: those that are published as they are, and the label for each `to`. */
interface Numbers {
  readonly published: ReadonlySet<unknown>;
  readonly labelOfInner: ReadonlyMap<unknown, string>;
}

/** Reports the services and checks of a bridged group that use the wrong side of a port. */
export function checkIsolatedGroup(context: RuleContext, group: Group, network: GroupNetwork): void {
  if (!group.Services) return;
  const numbers = numbersOf(network);
  for (const service of group.Services) {
    if (service.Address) continue;
    checkProxyTarget(context, service, network);
    if (numbers) checkNumbers(context, service, numbers);
  }
}

function numbersOf({ ports }: GroupNetwork): Numbers | undefined {
  const published = new Set<unknown>();
  const labelOfInner = new Map<unknown, string>();
  for (const [label, { Value, To }] of ports) {
    if (isUnknown(Value)) return undefined;
    published.add(Value);
    labelOfInner.set(To, label);
  }
  return { published, labelOfInner };
}

const advertisesHost = ({ AddressMode }: Service): boolean => AddressMode === "auto" || AddressMode === "host";

function checkNumbers({ report, document }: RuleContext, service: Service, { published, labelOfInner }: Numbers): void {
  const unpublished = (port: unknown): number | undefined =>
    typeof port === "string" && isPortNumber(port) && !published.has(Number(port)) ? Number(port) : undefined;
  const advertised = unpublished(service.PortLabel);
  const meant = advertised && labelOfInner.get(advertised);
  const isServiceWrong = meant && !service.Connect && advertisesHost(service);
  if (isServiceWrong) {
    report(service, "PortLabel", {
      message: `The service advertises port ${advertised} of the host, but the task listens on it inside the group's network.`,
      help: `Write \`port = ${quote(meant)}\`.`,
    });
  }
  for (const check of service.Checks ?? []) {
    if (!probesPort(check) || check.Expose || (check.AddressMode || "host") !== "host") continue;
    const port = check.PortLabel ? unpublished(check.PortLabel) : !isServiceWrong && advertised;
    if (!port || document.source.isOpen(check)) continue;
    const label = labelOfInner.get(port);
    const isTheTasks = label !== undefined || port === advertised;
    if (!isTheTasks && (check.AddressMode === "host" || HOST_DAEMON_PORTS.includes(port))) continue;
    const cure = service.Connect?.SidecarService && check.Type !== "tcp" ? "expose = true" : 'address_mode = "alloc"';
    report(check, "PortLabel", {
      message: `This check probes port ${port} of the host, not of the group's own network, so it never reaches the task.`,
      help: `Set \`${label === undefined ? cure : `port = ${quote(label)}`}\` in the check.`,
    });
  }
}

function checkProxyTarget({ job, report }: RuleContext, service: Service, { ports }: GroupNetwork): void {
  const sidecar = service.Connect?.SidecarService;
  const label = known(service.PortLabel);
  if (!sidecar || !label || !advertisesHost(service)) return;
  const { To, Value } = ports.get(label) ?? {};
  if ((known(To) ?? 0) <= 0 || isUnknown(Value) || To === Value) return;
  const { LocalServicePort, LocalServiceAddress, Upstreams, TransparentProxy } = sidecar.Proxy ?? {};
  if (LocalServicePort || (LocalServiceAddress && LocalServiceAddress !== "127.0.0.1")) return;
  if ((Upstreams?.length || TransparentProxy) && !isCalledThroughMesh(job, service)) return;
  report(service, "PortLabel", {
    message: `The proxy forwards to the host's side of port ${quote(label)}, but the task listens on ${To}, so calls through the mesh are refused.`,
    help: `Write \`port = "${To}"\`, or set \`local_service_port = ${To}\` in the sidecar's \`proxy\` block.`,
  });
}

const destinationsOf = memoise((job: Job): ReadonlySet<unknown> => {
  const services = job.TaskGroups.flatMap(({ Services = [] }) => Services);
  const upstreams = services.flatMap(({ Connect }) => Connect?.SidecarService?.Proxy?.Upstreams ?? []);
  return new Set(upstreams.map(({ DestinationName }) => DestinationName));
});

/** A service with upstreams may have its sidecar only for them, so it takes evidence that anything calls it. */
function isCalledThroughMesh(job: Job, { Name, Tags }: Service): boolean {
  return destinationsOf(job).has(Name) || knownItems(Tags).includes("traefik.consulcatalog.connect=true");
}
