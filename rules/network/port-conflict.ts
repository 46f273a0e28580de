import { constraintsOn, pinsToOneNode, propertyTestOf } from "../../src/analysis/placement/constraints.js";
import {
  claimsOf,
  clashes,
  runsForEver,
  type Claim,
  type Claimant,
  type Claims,
} from "../../src/analysis/project/claims.js";
import { otherJob } from "../../src/engine/example.js";
import type { Path } from "../../src/jobspec/source/source-map.js";
import { matchesName } from "../../src/support/glob.js";
import { defineRule, known, quote, type Group, type Job, type Network, type RuleContext } from "../api.js";

interface StaticPort extends Claim {
  readonly port: number;
  /** A system job without constraints takes the port on every node of its datacenters. */
  readonly isEverywhere: boolean;
  /** The one node that the group runs on, as a constraint names it. */
  readonly node: string | undefined;
}

const pinned = (port: number): string => `constraint {
  attribute = "\${node.unique.name}"
  value     = "edge-1"
}

network {
  port "http" {
    static = ${port}
  }
}`;

export default defineRule<object, Claims<StaticPort>>({
  id: "network/port-conflict",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "No two jobs need the same static port on the same node.",
  explanation:
    "A node gives a static port to one allocation, so whichever job comes second is never placed. Two jobs meet for " +
    "sure if both are pinned to one node, or if one is a system job without constraints in all the datacenters of the " +
    "other, and neither file lies more than two folders below the one that they share. Service and system jobs are compared if they have different IDs, and share a region and a node pool.\n\n" +
    "Ports with `ignore_collision` are fine. Put jobs that are never run together under `ignore`, or list them under " +
    "separate `environments`.",
  examples: { files: otherJob({ group: pinned(8080) }), bad: { group: pinned(8080) }, good: { group: pinned(8081) } },
  reliesOn: "project",
  needs: "network",
  summarise: (context) =>
    claimsOf(
      context.job,
      runsForEver(context.job) ? context.job.TaskGroups.flatMap((group, index) => portsOf(context, group, index)) : [],
    ),
  checkSummaries({ jobs, report }) {
    for (const [own, other] of clashes(jobs, (a, b) => shareNode(a, b) || displaces(a, b) || displaces(b, a))) {
      report(own.job, own.claim.path, {
        message: `The job ${quote(other.job.summary.id)} takes port ${own.claim.port} on the same ${shareNode(own, other) ? "node" : "nodes"}, so only one of the two can run there.`,
        help: "Choose another number, use a dynamic port, or keep the jobs apart with constraints.",
        related: [{ job: other.job, path: other.claim.path, label: "the other port" }],
      });
    }
  },
});

const shareNode = ({ claim: a }: Claimant<StaticPort>, { claim: b }: Claimant<StaticPort>): boolean =>
  a.node !== undefined && a.node === b.node;

function displaces({ claim, job }: Claimant<StaticPort>, other: Claimant<StaticPort>): boolean {
  const isCovered = (name: string): boolean => job.summary.datacenters.some((pattern) => matchesName(pattern, name));
  return claim.isEverywhere && other.job.summary.datacenters.every(isCovered) && lieClose(job.file, other.job.file);
}

/** Trees far apart in a repository are mostly for separate clusters, and nothing else here says that the jobs meet. */
function lieClose(...files: [string, string]): boolean {
  const [a = [], b = []] = files.map((file) => file.split("/").slice(0, -1));
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return Math.max(a.length, b.length) - shared <= 2;
}

function portsOf({ job, document: { source } }: RuleContext, group: Group, index: number): StaticPort[] {
  const networks: [Network | undefined, Path][] = [
    [group.Networks?.[0], []],
    ...group.Tasks.map(({ Resources }, task): [Network | undefined, Path] => [
      Resources.Networks?.[0],
      ["Tasks", task, "Resources"],
    ]),
  ];
  return networks.flatMap(([network, path]) =>
    (network?.ReservedPorts ?? []).flatMap((each, at) => {
      const [port, hostNetwork, pool] = [known(each.Value), known(each.HostNetwork ?? ""), known(job.NodePool ?? "")];
      if (!port || hostNetwork === undefined || pool === undefined || each.IgnoreCollision) return [];
      if (!known(group.Count) || source.uncertainty(each) || source.isOpen(group)) return [];
      const pin = constraintsOn(job, group).find(
        (constraint) => pinsToOneNode(constraint) && !source.uncertainty(constraint),
      );
      const test = pin && propertyTestOf(pin);
      return {
        key: `${pool || "default"} ${hostNetwork || "default"} ${port}`,
        path: ["TaskGroups", index, ...path, "Networks", 0, "ReservedPorts", at, "Value"],
        port,
        isEverywhere: runsEverywhere(job, group),
        node: test && `${test.target} ${test.value}`,
      };
    }),
  );
}

function runsEverywhere(job: Job, group: Group): boolean {
  const needsMore =
    Object.keys(group.Volumes ?? {}).length > 0 || group.Tasks.some(({ Resources }) => Resources.Devices?.length);
  return job.Type === "system" && !needsMore && constraintsOn(job, group).length === 0;
}
