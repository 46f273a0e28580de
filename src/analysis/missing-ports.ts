// A port that nobody declared is one mistake, however many settings name it. The rule of its first use reports it.
import { isUnknown, known } from "../hcl/values/unknown.js";
import type { JobDocument } from "../jobspec/document.js";
import type { Group, Task } from "../jobspec/model/index.js";
import type { NomadVersion } from "../jobspec/version.js";
import { memoise } from "../support/memo.js";
import type { RelatedLocation } from "../support/problem.js";
import { inContainer } from "./driver-config.js";
import { cleanName, familyOf } from "./environment/names.js";
import { unresolvedReferences, type Unresolved } from "./environment/unresolved.js";
import { groupNetwork, isPortNumber, mayHavePort, probesPort, type GroupNetwork } from "./ports.js";
import { otherUses, type Use } from "./uses.js";

export interface PortUse extends Use {
  /** `refused`: a task's service or check, which the server looks at. `variable`: a name such as `NOMAD_PORT_http`. */
  readonly kind: "refused" | "service" | "check" | "expose" | "container" | "variable";
  readonly unresolved?: Unresolved;
}

export interface MissingPort {
  readonly group: Group;
  readonly label: string;
  /** The use that fails soonest. */
  readonly first: PortUse;
  readonly others: PortUse[];
}

type Note = (label: unknown, use: PortUse) => void;

export const missingPorts = memoise((document: JobDocument, version: NomadVersion): readonly MissingPort[] => {
  const { job, source } = document;
  const byGroup = new Map<Group, Map<string, MissingPort>>();
  const add = (group: Group, label: string, use: PortUse): void => {
    if (source.uncertainty(use.block) || source.isOpen(use.block)) return;
    const ports = byGroup.get(group) ?? new Map<string, MissingPort>();
    byGroup.set(group, ports);
    const port = ports.get(cleanName(label));
    if (port) port.others.push(use);
    else ports.set(cleanName(label), { group, label, first: use, others: [] });
  };
  for (const group of job.TaskGroups) {
    const network = groupNetwork(group, source);
    findLabels(group, network, (label, use) => {
      if (typeof label === "string" && !label.includes("${") && !mayHavePort(network, label)) add(group, label, use);
    });
  }
  for (const unresolved of unresolvedReferences(document, version)) {
    const { block, path, text, environment } = unresolved.reference;
    const { missing } = unresolved;
    if (environment && missing !== undefined && familyOf(unresolved.reference.name)?.subject === "port")
      add(environment.group, missing, { block, path, text, kind: "variable", unresolved });
  }
  return [...byGroup.values()].flatMap((ports) => [...ports.values()]);
});

export function relatedUses({ source }: JobDocument, { others }: MissingPort): RelatedLocation[] {
  return otherUses(source, others, "needs the port too");
}

function findLabels(group: Group, network: GroupNetwork, note: Note): void {
  const lookUp = <Key extends string>(block: { [Name in Key]?: unknown }, key: Key, kind: PortUse["kind"]): void => {
    const label = block[key];
    if (typeof label === "string" && label !== "" && !isPortNumber(label)) note(label, { block, path: [key], kind });
  };
  for (const { Services = [] } of group.Tasks) {
    for (const service of Services) {
      lookUp(service, "PortLabel", "refused");
      for (const check of service.Checks ?? []) if (probesPort(check)) lookUp(check, "PortLabel", "refused");
    }
  }
  for (const service of group.Services ?? []) {
    // Connect with no network at all is refused at submission.
    if (service.Connect?.SidecarService && !group.Networks) continue;
    // For an exposed check the server looks the label up itself, and refuses the job.
    if (!service.Checks?.some(({ Expose }) => Expose)) lookUp(service, "PortLabel", "service");
    for (const check of service.Checks ?? []) if (probesPort(check)) lookUp(check, "PortLabel", "check");
    for (const path of service.Connect?.SidecarService?.Proxy?.Expose?.Paths ?? [])
      lookUp(path, "ListenerPort", "expose");
  }
  for (const task of group.Tasks) {
    const config = known(task.Config);
    const labels = config?.["ports"];
    if (!config || !Array.isArray(labels) || !readsPortList(task, network)) continue;
    labels.forEach((label, index) =>
      note(typeof label === "number" ? String(label) : label, {
        block: config,
        path: ["ports", index],
        kind: "container",
      }),
    );
  }
}

/** A container that joins another's network, as it does in a bridged group, publishes nothing of its own. */
function readsPortList(task: Task, { mode, labels }: GroupNetwork): boolean {
  const own = known(task.Config)?.["network_mode"];
  if (!inContainer(task) || isUnknown(own)) return false;
  // With no ports on either side there is nothing to publish, and nothing is lost.
  if (own === "host" && labels.size === 0) return false;
  return own ? typeof own === "string" && !/^container:|^task:|\$\{/.test(own) : mode === "host";
}
