import { pinsToOneNode } from "../../src/analysis/placement/constraints.js";
import { canariesOf } from "../../src/analysis/placement/deployments.js";
import {
  defineRule,
  isUnknown,
  known,
  type Constraint,
  type Group,
  type Job,
  type Port,
  type RuleContext,
} from "../api.js";

const PINNED = `constraint {
  attribute = "\${node.unique.name}"
  value     = "edge-1"
}

network {
  port "http" {
    static = 8080
  }
}`;

function exclusivePorts({ Networks = [], Tasks }: Group): Port[] {
  return Networks.slice(0, 1)
    .concat(Tasks.flatMap(({ Resources }) => Resources.Networks ?? []))
    .flatMap(({ ReservedPorts = [] }) => ReservedPorts)
    .filter(({ Value, IgnoreCollision }) => known(Value) && !IgnoreCollision);
}

function findPin(job: Job, group: Group, isCertain: (constraint: Constraint) => boolean): Constraint | undefined {
  const pin = ({ Constraints }: { Constraints?: Constraint[] }): Constraint | undefined =>
    Constraints?.find((constraint) => pinsToOneNode(constraint) && isCertain(constraint));
  return pin(group) ?? pin(job) ?? group.Tasks.map(pin).find(Boolean);
}

export default defineRule({
  id: "network/static-port-overlap",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A job needs each static port only once on a node.",
  explanation:
    "A node gives a static port to one allocation at a time. If a constraint on a unique attribute pins a service to " +
    "one node, a second copy can never be placed, and neither can another group that wants the same port there. " +
    "A canary is such a copy: the first deployment works, and every later one waits for the port until it fails. " +
    "The groups of a system job meet on every node, so they cannot share a port either.\n\n" +
    "Ports with `ignore_collision` are fine. So is a node with several addresses in the port's host network, which " +
    "the job does not show; suppress the finding there. An IPv6 address counts in Nomad 1.11, where the second copy is " +
    "then placed, but on that address.",
  examples: {
    bad: { group: `${PINNED}\n\nupdate {\n  canary = 1\n}` },
    good: { group: PINNED },
  },
  needs: "network",
  check(context) {
    const { job, source, report } = context;
    if (job.Type === "system") checkSystemJob(context);
    if (job.Type !== "service" && job.Type !== "batch") return;
    const holders = new Map<string, Port>();
    for (const group of job.TaskGroups) {
      if (!group.Networks?.[0]?.ReservedPorts && !group.Tasks.some(({ Resources }) => Resources.Networks)) continue;
      const pin = group.Count !== 0 && findPin(job, group, (constraint) => !source.uncertainty(constraint));
      const ports = pin ? exclusivePorts(group) : [];
      if (!pin || !ports[0]) continue;
      const { Count, Update } = group;
      const cause = `The group is pinned to one node, where only one allocation can hold port ${ports[0].Value}`;
      const otherwise = "use a dynamic port, or loosen the constraint.";
      const related = [{ block: pin, label: "the constraint" }];
      if ((known(Count) ?? 0) > 1) {
        const message = `${cause}, so only one of its ${Count} copies can run at a time.`;
        report(group, "Count", { message, help: `Set \`count = 1\`, ${otherwise}`, related });
      } else if (Update && canariesOf(job, group) > 0) {
        const message = `${cause}, so a canary can never start beside the old allocation.`;
        report(Update, "Canary", { message, help: `Set \`canary = 0\`, ${otherwise}`, related });
      }
      if (isUnknown(Count) || isUnknown(pin.LTarget) || isUnknown(pin.RTarget)) continue;
      const slots = ports
        .filter(({ HostNetwork }) => !isUnknown(HostNetwork))
        .map((port) => ({
          port,
          key: [pin.LTarget, pin.RTarget, port.HostNetwork || "default", port.Value].join(" "),
        }));
      for (const { port, key } of slots) {
        const holder = holders.get(key);
        if (!holder) continue;
        const message = `Another group that is pinned to the same node takes port ${port.Value} too, so only one of the two can run at a time.`;
        report(port, "Value", {
          message,
          help: `Choose another number, ${otherwise}`,
          related: [{ block: holder, label: "the other port" }, ...related],
        });
      }
      for (const { port, key } of slots) holders.set(key, port);
    }
  },
});

/** What narrows the nodes of a group, besides the job's own settings. */
function demandsOf({ Constraints = [], Volumes = {}, Tasks }: Group): string[] {
  const ofTasks = Tasks.flatMap((task) => [...(task.Constraints ?? []), ...(task.Resources.Devices ?? [])]);
  const volumes = Object.values(Volumes).map(({ Source }) => Source);
  return [...Constraints, ...ofTasks, ...volumes].map((demand) => JSON.stringify(demand));
}

function checkSystemJob({ job, document: { source }, report }: RuleContext): void {
  const holders = new Map<string, { port: Port; demands: string[] }>();
  for (const group of job.TaskGroups) {
    if (job.TaskGroups.length === 1 || !known(group.Count) || source.uncertainty(group) || source.isOpen(group))
      continue;
    const demands = demandsOf(group);
    const slots = exclusivePorts(group)
      .filter((port) => !isUnknown(port.HostNetwork) && !source.uncertainty(port))
      .map((port) => ({ port, key: `${port.HostNetwork || "default"} ${port.Value}` }));
    for (const { port, key } of slots) {
      const holder = holders.get(key);
      // Groups meet for sure if one runs wherever the other does.
      if (
        !holder ||
        new Set([...demands, ...holder.demands]).size > Math.max(new Set(demands).size, new Set(holder.demands).size)
      )
        continue;
      report(port, "Value", {
        message: `Another group of this system job takes port ${port.Value} on the same nodes, so each node runs only one of the two.`,
        help: "Choose another number, or keep the groups apart with constraints.",
        related: [{ block: holder.port, label: "the other port" }],
      });
    }
    for (const { port, key } of slots) holders.set(key, { port, demands });
  }
}
