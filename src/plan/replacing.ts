// Which changes make the scheduler replace an allocation. test/nomad/plan.test.ts holds all this against real servers.
import { isUnknown, known } from "../hcl/values/unknown.js";
import { injectedTasks } from "../jobspec/connect.js";
import type { Check, Connect, Constraint, Consul, Group, Service, StringMap } from "../jobspec/model/index.js";
import type { NomadVersion } from "../jobspec/version.js";
import type { Difference } from "./differences.js";

const PREFERENCES_IN_PLACE_SINCE = "1.10.0";

/** Each stands for all that is in it too. */
const REPLACING = [
  "consul.cluster",
  "consul.partition",
  "ephemeral_disk",
  "network",
  "service.connect.gateway",
  "service.connect.native",
  "service.connect.sidecar_service.port",
  "service.connect.sidecar_task",
  "task.artifact",
  "task.config",
  "task.consul.cluster",
  "task.consul.partition",
  "task.csi_plugin",
  "task.default_identity",
  "task.driver",
  "task.env",
  "task.identity",
  "task.logs.disabled",
  "task.resources",
  "task.restart.render_templates",
  "task.secret",
  "task.template",
  "task.user",
  "task.vault",
  "task.volume_mount",
  "restart.render_templates",
  "volume",
];
const EXCEPTIONS = /\.ignore_collision$|^task\.resources\.(?:disk|iops)$/;
const ORDERED =
  /^order of (?:task\.(?:artifact|template|volume_mount|identity|secret|resources\.device)|.*network\.port)$/;
const PREFERENCE = /^(?:job\.|task\.)?(?:affinity|spread)\b|^order of (?:job\.)?spread/;
const PLACEMENT = /^(?:job\.|task\.)?constraint\b|^job\.(?:datacenters|node_pool)$/;

const isDefault = ({ Cluster, Partition }: Consul): boolean => Cluster === "default" && !Partition;

const runsEnvoy = (connect: Connect | undefined): boolean => Boolean(connect?.SidecarService ?? connect?.Gateway);

/** The server gives such a check a port, whose label it makes from the check's settings. */
const getsPort = (check: Check | undefined): boolean => Boolean(check?.Expose) && !check?.PortLabel;

export function replaces(difference: Difference, group: Group, version: NomadVersion): boolean {
  const { path } = difference;
  if (path === "task" || ORDERED.test(path)) return true;
  if (/^(?:task\.)?consul$/.test(path)) return !isDefault((difference.before ?? difference.after) as Consul);
  if (/^(?:job\.|task\.)?meta$/.test(path)) return reachesTask(difference, group, version);
  if (PREFERENCE.test(path)) return !version.atLeast(PREFERENCES_IN_PLACE_SINCE);
  if (PLACEMENT.test(path)) return excludesEveryNode(difference);
  if (REPLACING.some((each) => path === each || path.startsWith(`${each}.`))) return !EXCEPTIONS.test(path);
  return changesEnvoy(difference);
}

/** Whether it is updated in place only on the nodes that still qualify. */
export function narrowsPlacement({ path, before, after }: Difference): boolean {
  if (!PLACEMENT.test(path)) return false;
  if (path === "job.node_pool") return after !== "all";
  if (path !== "job.datacenters" || !Array.isArray(after)) return !path.endsWith("constraint") || after !== undefined;
  return !after.includes("*") && [before].flat().some((name) => !after.includes(name));
}

/** A task sees one set of metadata, in which its own keys hide the group's, and those the job's. */
function reachesTask(
  { path, name, place, before, after, subject }: Difference,
  group: Group,
  version: NomadVersion,
): boolean {
  const hides = (meta: StringMap | undefined): boolean => meta?.[name] !== undefined;
  if (subject === place.subject) return true;
  if (path !== "job.meta") {
    // A key that only moves from one level to another changes nothing.
    const above = (side: "before" | "after"): unknown => {
      for (let outer = place.parent; outer; outer = outer.parent) {
        const value = known(outer[side]["Meta"] as StringMap | undefined)?.[name];
        if (value !== undefined) return value;
      }
      return undefined;
    };
    if ((before ?? above("before")) === (after ?? above("after"))) return false;
    if (path === "task.meta") return true;
  } else if (hides(known(group.Meta))) return false;
  const tasks = [...group.Tasks, ...injectedTasks(group, version).map(({ overrides }) => overrides)];
  return tasks.some((task) => !hides(known(task?.Meta)));
}

function excludesEveryNode({ path, place, before, after }: Difference): boolean {
  if (path === "job.node_pool") return before !== "all" && after !== "all";
  if (path === "job.datacenters") {
    const [was, is] = [[before].flat(), [after].flat()];
    const isOpen = (name: unknown): boolean => isUnknown(name) || String(name).includes("*");
    return ![...was, ...is].some(isOpen) && !was.some((name) => is.includes(name));
  }
  if (path.endsWith("constraint")) return false;
  const [was, is] = [place.before, place.after] as unknown as [Constraint, Constraint];
  const isEquality = ({ Operand }: Constraint): boolean => ["=", "==", "is"].includes(Operand as string);
  const isInequality = ({ Operand }: Constraint): boolean => ["!=", "not"].includes(Operand as string);
  if (was.LTarget !== is.LTarget) return false;
  if (was.RTarget !== is.RTarget) return isEquality(was) && isEquality(is);
  return (isEquality(was) && isInequality(is)) || (isInequality(was) && isEquality(is));
}

/** The server adds tasks and ports to a group for its Connect services. */
function changesEnvoy({ path, place, before, after }: Difference): boolean {
  const services = [place.before, place.after] as unknown as Service[];
  switch (path) {
    case "service":
      return runsEnvoy(((before ?? after) as Service).Connect);
    case "service.name":
      return services.some(({ Connect }) => runsEnvoy(Connect));
    case "service.port":
      return services.every(({ Connect }) => Connect);
    case "service.connect":
      return after !== undefined || runsEnvoy(before as Connect);
    case "service.connect.sidecar_service":
      return true;
    case "service.check":
      return getsPort((before ?? after) as Check);
    default:
      return (
        /^service\.check\.(?!check_restart)/.test(path) &&
        [place.before, place.after].some((check) => getsPort(check as unknown as Check))
      );
  }
}
