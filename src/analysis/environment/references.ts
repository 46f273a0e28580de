import { GAP, isUnknown, textWithGaps } from "../../hcl/values/unknown.js";
import type { JobDocument } from "../../jobspec/document.js";
import type { Check, Connect, Group, Service, Task, Template } from "../../jobspec/model/index.js";
import { memoise } from "../../support/memo.js";
import type { Span } from "../../support/source-file.js";
import { envLookups, type CallSubject } from "../templates/reads.js";
import { readConfigText, type ConfigFault } from "./config-text.js";
import { TaskEnvironment } from "./environment.js";

/**
 * How a name is looked up. `env` and `meta` are filled in while the environment is being built; `config` is evaluated
 * as HCL; a `template` calls `env`; services and every other `setting` get plain substitution from the finished one.
 */
export type Usage = "env" | "meta" | "config" | "template" | "service" | "setting";

/** A string of the model, as `report` takes it. */
export interface Site {
  readonly block: Record<string, unknown>;
  readonly path: readonly [string, ...(string | number)[]];
  /** The whole string, with a `GAP` for each unknown part. */
  readonly value: string;
  readonly text: Span;
}

export interface RuntimeReference extends Site {
  readonly name: string;
  readonly place: Usage;
  /** Undefined where the text serves several tasks, as the `meta` of a job does. */
  readonly environment: TaskEnvironment | undefined;
  /** It has spaces or brackets, which only `config` understands. */
  readonly isMalformed?: boolean;
  /** In `env`, it is written as only a shell would read it. */
  readonly isForShell?: boolean;
  /** The template tests the value, or has a default for it. */
  readonly isOptional?: boolean;
}

export interface RuntimeText {
  readonly references: readonly RuntimeReference[];
  readonly configFaults: readonly (Site & { readonly fault: ConfigFault })[];
}

const PLACEHOLDER = /\$\{([\w.-]+)\}|\$\{ *([\w.-]+)(?:\["([\w.-]+)"\])? *\}/g;
const FOR_SHELL = /\$(NOMAD_\w+)|\$\{(NOMAD_\w+):[-=?+][^{}]*\}/g;
/** A value with these is a script, which a shell will read. */
const SCRIPT = /[\n;|&`]|\$\(/;

const SERVICE_FIELDS = [
  "Name",
  "PortLabel",
  "Address",
  "Tags",
  "CanaryTags",
  "Meta",
  "CanaryMeta",
  "TaggedAddresses",
] as const;
const CHECK_FIELDS = ["Name", "Path", "Protocol", "PortLabel", "Notes", "Method", "GRPCService", "Header"] as const;
const SCRIPT_FIELDS = ["Command", "Args"] as const;
const TEMPLATE_TEXT = ["EmbeddedTmpl"] as const;

/** Every name in a job that is left for the client to fill in. */
export const runtimeText = memoise((document: JobDocument): RuntimeText => new ReferenceFinder().readJob(document));

class ReferenceFinder implements RuntimeText {
  readonly references: RuntimeReference[] = [];
  readonly configFaults: (Site & { fault: ConfigFault })[] = [];
  /** The keys that lead to the value being read; copied only for what is found. */
  private readonly trail: (string | number)[] = [];

  readJob({ job, source }: JobDocument): this {
    this.read(job, ["Meta"], "meta", undefined);
    for (const group of job.TaskGroups) this.readGroup(group, new TaskEnvironment(job, group, source));
    return this;
  }

  private readGroup(group: Group, environment: TaskEnvironment): void {
    this.read(group, ["Meta"], "meta", undefined);
    for (const network of group.Networks ?? []) {
      this.read(network, ["Hostname"], "setting", environment);
      this.read(network.DNS, ["Servers", "Searches", "Options"], "setting", environment);
      this.read(network.CNI, ["Args"], "setting", environment);
    }
    for (const service of group.Services ?? []) this.readService(service, environment);
    for (const task of group.Tasks) this.readTask(task, environment.forTask(task));
  }

  private readTask(task: Task, environment: TaskEnvironment): void {
    this.readWorkload(task, environment);
    for (const service of task.Services ?? []) this.readService(service, environment);
    for (const mount of task.VolumeMounts ?? []) this.read(mount, ["Destination"], "setting", environment);
    for (const artifact of task.Artifacts ?? [])
      this.read(artifact, ["GetterSource", "GetterOptions", "GetterHeaders", "RelativeDest"], "setting", environment);
    for (const template of task.Templates ?? []) this.readTemplate(template, environment);
  }

  private readWorkload(task: Pick<Task, "Env" | "Meta" | "Config">, environment: TaskEnvironment): void {
    this.read(task, ["Env"], "env", environment);
    this.read(task, ["Meta"], "meta", environment);
    this.read(task, ["Config"], "config", environment);
  }

  private readService(service: Service, environment: TaskEnvironment): void {
    this.read(service, SERVICE_FIELDS, "service", environment);
    for (const check of service.Checks ?? []) this.readCheck(check, environment);
    if (service.Connect) this.readConnect(service.Connect, environment);
  }

  private readCheck(check: Check, environment: TaskEnvironment): void {
    this.read(check, CHECK_FIELDS, "service", environment);
    // A group's script is filled in again by the task that runs it.
    this.read(check, SCRIPT_FIELDS, "setting", environment.task && environment);
  }

  private readConnect({ SidecarService: sidecar, SidecarTask: task }: Connect, environment: TaskEnvironment): void {
    this.read(sidecar, ["Tags"], "service", environment);
    this.read(sidecar?.Proxy, ["LocalServiceAddress"], "service", environment);
    for (const upstream of sidecar?.Proxy?.Upstreams ?? [])
      this.read(upstream, ["DestinationName", "Datacenter", "LocalBindAddress"], "service", environment);
    if (task) this.readWorkload(task, environment.forTask(task));
  }

  private readTemplate(template: Template, environment: TaskEnvironment): void {
    this.read(template, ["SourcePath", "DestPath"], "setting", environment);
    const value = textWithGaps(template.EmbeddedTmpl ?? "");
    if (!value.includes("env") && !value.includes("Env")) return;
    const lookups = envLookups(template);
    if (lookups.length === 0) return;
    const block = template as object as Site["block"];
    const optional = new Set(lookups.filter((lookup) => isGuarded(lookup, value)).map(({ text }) => text));
    for (const { text: name, span } of lookups) {
      if (name.includes(GAP)) continue;
      const isOptional = optional.has(name);
      this.references.push({
        block,
        path: TEMPLATE_TEXT,
        value,
        text: span,
        name,
        place: "template",
        environment,
        isOptional,
      });
    }
  }

  private read<Block extends object>(
    block: Block | undefined,
    fields: readonly (keyof Block & string)[],
    place: Usage,
    environment: TaskEnvironment | undefined,
  ): void {
    if (!block) return;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as keyof Block & string;
      const value = block[field];
      if (value) this.descend(block, field, value, place, environment);
    }
  }

  private descend(
    block: object,
    key: string | number,
    value: unknown,
    place: Usage,
    environment: TaskEnvironment | undefined,
  ): void {
    if (typeof value === "string" ? !value.includes(place === "env" ? "$" : "{") : typeof value !== "object") return;
    this.trail.push(key);
    if (typeof value === "string" || isUnknown(value)) {
      const text = textWithGaps(value);
      if (place === "env" && text.includes("NOMAD_")) this.readShellSyntax(block, text, environment);
      if (text.includes("${") || text.includes("%{")) this.readText(block, text, place, environment);
    } else if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) this.descend(block, index, value[index], place, environment);
    } else {
      for (const inner in value as object)
        this.descend(block, inner, (value as Site["block"])[inner], place, environment);
    }
    this.trail.pop();
  }

  private readShellSyntax(owner: object, value: string, environment: TaskEnvironment | undefined): void {
    if (SCRIPT.test(value)) return;
    const site = { block: owner as Site["block"], path: this.trail.slice() as unknown as Site["path"], value };
    for (const { 0: whole, 1: bare, 2: braced = "", index } of value.matchAll(FOR_SHELL)) {
      const text = { start: index, end: index + whole.length };
      this.references.push({ ...site, text, name: bare ?? braced, place: "env", environment, isForShell: true });
    }
  }

  private readText(owner: object, value: string, place: Usage, environment: TaskEnvironment | undefined): void {
    const block = owner as Site["block"];
    const path = this.trail.slice() as unknown as Site["path"];
    if (place === "config") {
      const { names, fault } = readConfigText(value);
      for (const text of names) this.references.push({ block, path, value, text, name: text.name, place, environment });
      if (fault) this.configFaults.push({ block, path, value, text: fault, fault });
      return;
    }
    for (let match = PLACEHOLDER.exec(value); match; match = PLACEHOLDER.exec(value)) {
      const { 0: whole, 1: plain, 2: root = "", 3: key, index } = match;
      const name = plain ?? (key === undefined ? root : root === "env" ? key : `${root}.${key}`);
      const text = { start: index, end: index + whole.length };
      this.references.push({ block, path, value, text, name, place, environment, isMalformed: plain === undefined });
    }
  }
}

const GUARD_REACH = 40;

function isGuarded({ call, span }: CallSubject, data: string): boolean {
  if (call.name !== "env") return call.name === "envOrDefault";
  const before = data.slice(Math.max(call.start - GUARD_REACH, 0), call.start);
  const after = data.slice(span.end, span.end + GUARD_REACH);
  return (
    /\b(?:if|with|or|sprig_default|sprig_coalesce)\s[^{}]*$/.test(before) ||
    /^[\s)]*\|\s*(?:or|sprig_default)\b/.test(after)
  );
}
