import type { Group, Job, Task } from "../../jobspec/model/index.js";
import { listOf, plural } from "../../support/words.js";
import { constraintText } from "../audit/injected.js";
import type { PlacementFailure } from "../client/types.js";
import type { Inquiry } from "./inquiry.js";

/** The part of a job that ruled nodes out. */
interface Cause {
  readonly block: object;
  readonly key?: string;
  readonly help?: string;
}

/** The scheduler's word for a node that it passed over because a like one had failed. */
const SAME_CLASS = "computed class ineligible";
const RESOURCE_KEYS = new Map<string, "CPU" | "Cores" | "MemoryMB">([
  ["cpu", "CPU"],
  ["cores", "Cores"],
  ["numa-cores", "Cores"],
  ["memory", "MemoryMB"],
]);

/** One finding for each reason why the plan found no node for a group, on the line that it comes from. */
export function reportFailure(inquiry: Inquiry, group: Group, failure: PlacementFailure): void {
  const { job } = inquiry.context;
  const allocations = plural(failure.CoalescedFailures + 1, "allocation");
  const report = (reason: string, { block, key, help }: Cause): void =>
    inquiry.remark("unplaceable", block as Record<string, unknown>, key, {
      message: `The cluster cannot place ${allocations} of the group "${String(group.Name)}": ${reason}.`,
      help,
    });
  const filters = Object.entries(failure.ConstraintFiltered ?? {}).filter(([reason]) => reason !== SAME_CLASS);
  const shortages = Object.entries(failure.DimensionExhausted ?? {});
  const quotas = failure.QuotaExhausted ?? [];
  const share = (count: number): string => `${count} of ${plural(Math.max(count, failure.NodesEvaluated), "node")}`;

  for (const [reason, count] of filters)
    report(`\`${reason}\` rules out ${share(count)}`, filterCause(reason, group, job));
  for (const [resource, count] of shortages)
    report(`\`${resource}\` is exhausted on ${share(count)}`, shortageCause(resource, group));
  if (quotas.length > 0) report(`the namespace's quota is used up (${listOf(quotas, "and")})`, { block: group });
  if (filters.length + shortages.length + quotas.length > 0) return;
  if (failure.NodesEvaluated > 0) report("no node fits", { block: group });
  else if (failure.NodesInPool === 0) report("its node pool has no ready node", { block: job, key: "NodePool" });
  else report("no node is ready in its datacenters and node pool", { block: job, key: "Datacenters" });
}

function filterCause(reason: string, group: Group, job: Job): Cause {
  const constraint = [job, group, ...group.Tasks]
    .flatMap(({ Constraints = [] }) => Constraints)
    .find(
      (each) =>
        constraintText(each) === reason ||
        (each.Operand === "distinct_hosts" && reason === each.Operand) ||
        (each.Operand === "distinct_property" && reason.includes("property") && reason.includes(String(each.LTarget))),
    );
  if (constraint) return { block: constraint, help: "Loosen the constraint, or add nodes that meet it." };
  if (reason.startsWith("${"))
    return {
      block: group,
      help: "Nomad adds this constraint itself, for a service, network, signal or secret of the group.",
    };
  if (reason === "missing drivers") {
    const [first] = group.Tasks;
    const help = "No such node has all of the group's drivers, enabled and healthy.";
    return first && group.Tasks.every(({ Driver }) => Driver === first.Driver)
      ? { block: first, key: "Driver", help }
      : { block: group, help };
  }
  return sharedCause(reason, group);
}

function shortageCause(resource: string, group: Group): Cause {
  const help = "Ask for less, or add capacity.";
  if (resource === "disk") return { block: group.EphemeralDisk, key: "SizeMB", help };
  const key = RESOURCE_KEYS.get(resource);
  if (key === undefined) return sharedCause(resource, group);
  const amount = ({ Resources }: Task): number => Number(Resources[key]);
  const [largest] = group.Tasks.toSorted((a, b) => amount(b) - amount(a));
  return largest ? { block: largest.Resources, key, help } : { block: group, help };
}

/** Devices, volumes and networks can be both absent and used up. */
function sharedCause(reason: string, group: Group): Cause {
  const sole = <Block>(blocks: readonly Block[]): Block | undefined => (blocks.length === 1 ? blocks[0] : undefined);
  const words = new Set(reason.split(/[\s,"=]+/));
  const volumes = Object.values(group.Volumes ?? {});
  let block: object | undefined;
  if (/^(?:missing )?device/.test(reason)) {
    block = group.Tasks.flatMap(({ Resources }) => Resources.Devices ?? [])[0];
  } else if (/CSI|topology|host volume/.test(reason)) {
    const type = reason.includes("host volume") ? "host" : "csi";
    block =
      volumes.find(({ Source }) => words.has(String(Source))) ?? sole(volumes.filter(({ Type }) => Type === type));
  } else if (reason.includes("network")) {
    const network = group.Networks?.[0];
    const ports = [...(network?.ReservedPorts ?? []), ...(network?.DynamicPorts ?? [])];
    block = ports.findLast(({ Label }) => words.has(String(Label))) ?? network;
  }
  return { block: block ?? group };
}
