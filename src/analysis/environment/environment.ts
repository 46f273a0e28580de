import { isUnknown, joinText, known, type Maybe } from "../../hcl/values/unknown.js";
import type { Group, Job, StringMap } from "../../jobspec/model/index.js";
import type { SourceMap } from "../../jobspec/source/source-map.js";
import { groupNetwork, portsOf } from "../ports.js";
import { envOutput } from "../templates/env-output.js";
import { cleanName, type Subject, type Workload } from "./names.js";

/** The drivers whose tasks inherit nothing from the client's own environment. */
const IMAGE_DRIVERS: readonly unknown[] = ["docker", "podman", "containerd-driver"];

/** Names that a job declares, some of which may be known only by how they start. */
export class Declared {
  readonly names: Set<string> = new Set();
  private readonly cleaned = new Set<string>();
  private readonly openPrefixes = new Set<string>();

  add(name: Maybe<string>): void {
    if (isUnknown(name)) this.open(name.prefix);
    else if (name.includes("${")) this.open(name.slice(0, name.indexOf("${")));
    else {
      this.names.add(name);
      this.cleaned.add(cleanName(name));
    }
  }

  open(prefix: string = ""): void {
    this.openPrefixes.add(cleanName(prefix));
  }

  mayHave(name: string, form: "declared" | "cleaned"): boolean {
    if ((form === "declared" ? this.names : this.cleaned).has(name)) return true;
    return [...this.openPrefixes].some((prefix) => cleanName(name).startsWith(prefix));
  }
}

/** What decides the run-time names of a task or, without one, of a group's own services and network. */
export class TaskEnvironment {
  private readonly declarations: { [Key in Subject]?: readonly Declared[] } = {};
  private fromTemplates: { keys: Set<string>; isOpen: boolean } | undefined;

  constructor(
    readonly job: Job,
    readonly group: Group,
    private readonly source: SourceMap,
    /** The group's environment, for a task's. */
    private readonly outer?: TaskEnvironment,
    readonly task?: Workload,
  ) {}

  forTask(task: Workload): TaskEnvironment {
    return new TaskEnvironment(this.job, this.group, this.source, this, task);
  }

  /** The client's variables, which the job does not show, reach this task. A `sidecar_task` runs in docker by default. */
  get inheritsHost(): boolean {
    return this.task?.Driver !== undefined && !IMAGE_DRIVERS.includes(this.task.Driver);
  }

  /** `env`, an env template or a device may add names that cannot be read from the job. */
  get isOpen(): boolean {
    return this.hasOpenEnv || this.templates.isOpen || Boolean(this.task?.Resources.Devices?.length);
  }

  get hasOpenEnv(): boolean {
    return this.isOpenMap(this.task?.Env);
  }

  envValue(name: string): Maybe<string> | undefined {
    return known(this.task?.Env)?.[name];
  }

  /** `name = "${name}"` defines nothing: it waits for a shell, or for an outside templating tool. */
  passesOn(name: string): boolean {
    return this.envValue(name) === `\${${name}}`;
  }

  /** What the templates with `env = true` define. */
  get templates(): { readonly keys: ReadonlySet<string>; readonly isOpen: boolean } {
    if (this.fromTemplates) return this.fromTemplates;
    const all = { keys: new Set<string>(), isOpen: false };
    for (const template of this.task?.Templates ?? []) {
      const { keys, isOpen } = envOutput(template);
      for (const key of keys.keys()) all.keys.add(key);
      all.isOpen ||= isOpen || this.source.isOpen(template);
    }
    return (this.fromTemplates = all);
  }

  /** The labels, keys or names that can end a variable's name here: the group's, then the task's own. */
  declared(subject: Subject): readonly Declared[] {
    let all = this.declarations[subject];
    if (!all) {
      const own = new Declared();
      if (this.task) this.declareForTask(subject, this.task, own);
      else this.declareForGroup(subject, own);
      all = this.declarations[subject] = this.outer ? [...this.outer.declared(subject), own] : [own];
    }
    return all;
  }

  private declareForTask(subject: Subject, { Meta, Identities = [], Resources }: Workload, into: Declared): void {
    if (subject === "meta") this.declareMeta(Meta, into);
    else if (subject === "identity") for (const { Name, Env } of Identities) if (Name && Env) into.add(Name);
    if (subject === "task-port") for (const { Label } of Resources.Networks?.flatMap(portsOf) ?? []) into.add(Label);
  }

  private declareForGroup(subject: Subject, into: Declared): void {
    if (subject === "port") this.declarePorts(into);
    else if (subject === "upstream") this.declareUpstreams(into);
    else if (subject === "meta") this.declareSharedMeta(into);
  }

  private declarePorts(into: Declared): void {
    const { labels, openPrefixes } = groupNetwork(this.group, this.source);
    for (const label of labels) into.add(label);
    for (const prefix of openPrefixes) into.open(prefix);
    for (const { Name, Resources } of this.group.Tasks) {
      if (!Resources.Networks) continue;
      for (const { Label } of Resources.Networks.flatMap(portsOf)) into.add(joinText([Name, "_", Label]));
    }
  }

  private declareUpstreams(into: Declared): void {
    for (const service of this.group.Services ?? []) {
      const { Connect } = service;
      const proxy = Connect?.SidecarService?.Proxy;
      if (this.source.isOpen(proxy ?? Connect?.SidecarService ?? Connect ?? service)) into.open();
      for (const { DestinationName: name = "" } of proxy?.Upstreams ?? []) {
        into.add(name);
        // The destination is cleaned on its own, and so also loses a leading digit.
        if (typeof name === "string" && /^\d/.test(name)) into.add(`_${cleanName(name.slice(1))}`);
      }
    }
  }

  private declareSharedMeta(into: Declared): void {
    const { Meta, Multiregion, ParameterizedJob: parameters } = this.job;
    for (const meta of [Meta, this.group.Meta]) this.declareMeta(meta, into);
    for (const region of Multiregion?.Regions ?? []) this.declareMeta(region.Meta, into);
    if (parameters && this.source.isOpen(parameters)) into.open();
    for (const keys of [parameters?.MetaRequired, parameters?.MetaOptional]) {
      if (isUnknown(keys)) into.open();
      else for (const key of keys ?? []) declareMetaKey(key, into);
    }
  }

  private declareMeta(meta: Maybe<StringMap> | undefined, into: Declared): void {
    if (this.isOpenMap(meta)) into.open();
    for (const key in known(meta)) declareMetaKey(key, into);
  }

  private isOpenMap(map: Maybe<StringMap> | undefined): boolean {
    return isUnknown(map) || (this.source.isBlock(map) && this.source.isOpen(map));
  }
}

function declareMetaKey(key: Maybe<string>, into: Declared): void {
  if (isUnknown(key)) return into.open();
  into.add(key);
  into.add(key.toUpperCase());
}
