// The services that a job registers, and those that it looks up.
import { GAP, known, textWithGaps } from "../../hcl/values/unknown.js";
import type { Group, Job, Service, Task } from "../../jobspec/model/index.js";
import type { Path, SourceMap } from "../../jobspec/source/source-map.js";
import { memoise } from "../../support/memo.js";
import type { Span } from "../../support/source-file.js";
import { interpolated } from "../environment/interpolate.js";
import { templateCalls } from "../templates/reads.js";
import type { ProjectJob } from "./claims.js";

export type Provider = "consul" | "nomad";

export interface PlacedService {
  readonly service: Service;
  readonly group: Group;
  readonly path: Path;
}

export interface ServiceUse {
  /** In lower case. A registered name has a `GAP` for each unknown part. */
  readonly name: string;
  /** Undefined if it is not known. */
  readonly provider: Provider | undefined;
  readonly path: Path;
  /** The name inside a template. An upstream has none. */
  readonly text?: Span;
}

export interface ServiceUses {
  readonly registered: readonly ServiceUse[];
  readonly lookedUp: readonly ServiceUse[];
}

export const servicesOf = memoise((job: Job): readonly PlacedService[] => {
  const placed: PlacedService[] = [];
  job.TaskGroups.forEach((group, at) => {
    const add = ({ Services }: Group | Task, ...path: Path): void =>
      Services?.forEach((service, index) => placed.push({ service, group, path: [...path, "Services", index] }));
    add(group, "TaskGroups", at);
    group.Tasks.forEach((task, index) => add(task, "TaskGroups", at, "Tasks", index));
  });
  return placed;
});

export const serviceUses = memoise((job: Job, source: SourceMap): ServiceUses | undefined => {
  const registered: ServiceUse[] = [];
  const lookedUp: ServiceUse[] = [];
  for (const { service, path } of servicesOf(job)) {
    const name = textWithGaps(interpolated(source, service, ["Name"], service.Name)).toLowerCase();
    registered.push({ name, provider: known(service.Provider) as Provider | undefined, path: [...path, "Name"] });
    service.Connect?.SidecarService?.Proxy?.Upstreams?.forEach((upstream, index) => {
      const {
        DestinationName: wanted,
        Datacenter,
        DestinationNamespace,
        DestinationPartition,
        DestinationPeer,
      } = upstream;
      const isElsewhere =
        Datacenter || DestinationNamespace || DestinationPartition || DestinationPeer || upstream.DestinationType;
      if (typeof wanted !== "string" || isElsewhere || !/^[\w-]+$/.test(wanted)) return;
      const field = [...path, "Connect", "SidecarService", "Proxy", "Upstreams", index, "DestinationName"];
      lookedUp.push({ name: wanted.toLowerCase(), provider: "consul", path: field });
    });
  }
  job.TaskGroups.forEach(({ Tasks }, group) =>
    Tasks.forEach((task, index) => addLookUps(task, ["TaskGroups", group, "Tasks", index], lookedUp)),
  );
  return registered.length + lookedUp.length > 0 ? { registered, lookedUp } : undefined;
});

const LOOK_UPS: ReadonlyMap<string, Provider> = new Map([
  ["service", "consul"],
  ["connect", "consul"],
  ["nomadService", "nomad"],
]);
/** `tag.name|filter`, without a datacenter or a namespace, which may belong to another project. */
const QUERY = /^(?:[\w=:.-]+\.)?([\w-]+)(?:[~|][\w|,~-]*)?$/;

function addLookUps({ Templates }: Task, path: Path, lookedUp: ServiceUse[]): void {
  Templates?.forEach((template, index) => {
    if (!/service|connect/i.test(textWithGaps(template.EmbeddedTmpl ?? ""))) return;
    for (const { name: called, args, isConditional } of templateCalls(template)) {
      const provider = LOOK_UPS.get(called);
      const query = provider === "nomad" ? args.at(-1) : args[0];
      const name = provider && query && !isConditional ? QUERY.exec(query.value.text)?.[1] : undefined;
      if (!name || !query) continue;
      const text = { start: query.start, end: query.end };
      lookedUp.push({ name: name.toLowerCase(), provider, path: [...path, "Templates", index, "EmbeddedTmpl"], text });
    }
  });
}

export interface Registration {
  readonly job: ProjectJob<ServiceUses>;
  readonly use: ServiceUse;
}

/** The services of a project, by provider and name. */
export class Registry {
  readonly names: Readonly<Record<Provider, Map<string, Registration>>> = { consul: new Map(), nomad: new Map() };
  /** The start and the end of each name that is known only in part. */
  private readonly partial: Readonly<Record<Provider, Map<string, Set<string>>>> = {
    consul: new Map(),
    nomad: new Map(),
  };

  constructor(jobs: readonly ProjectJob<ServiceUses>[]) {
    for (const job of jobs)
      for (const use of job.summary.registered)
        for (const provider of ["consul", "nomad"] as const)
          if ((use.provider ?? provider) === provider) this.add(provider, { job, use });
  }

  /** Whether some job may register the name there. */
  mayHave({ name, provider = "consul" }: ServiceUse): boolean {
    if (this.names[provider].has(name.replace(/-sidecar-proxy$/, "")) || this.names[provider].has(name)) return true;
    for (let length = 0; length <= name.length; length++) {
      const ends = this.partial[provider].get(name.slice(0, length));
      for (let from = length; ends && from <= name.length; from++) if (ends.has(name.slice(from))) return true;
    }
    return false;
  }

  private add(provider: Provider, registration: Registration): void {
    const [start = "", ...rest] = registration.use.name.split(GAP);
    const starts = this.partial[provider];
    if (rest.length > 0) starts.set(start, (starts.get(start) ?? new Set<string>()).add(rest.at(-1) ?? ""));
    else if (!this.names[provider].has(start)) this.names[provider].set(start, registration);
  }
}
