// What a client makes of `${…}` in a job, as far as the job itself settles that.
import { isUnknown, joinText, known, knownItems, Unknown, type Maybe } from "../../hcl/values/unknown.js";
import type { Group, Job, SidecarTask, StringMap, Task } from "../../jobspec/model/index.js";
import type { Path, SourceMap } from "../../jobspec/source/source-map.js";
import { TASK_DIRECTORIES } from "../paths.js";
import { shorthandValue } from "../shorthands.js";
import { envOutput } from "../templates/env-output.js";
import { cleanName } from "./names.js";

/** By block, the fields in which the client replaces placeholders. */
const INTERPOLATED: Readonly<Record<string, string>> = {
  job: "meta",
  group: "meta",
  task: "env meta config",
  sidecar_task: "env meta config driver user kill_signal",
  service: "name port address tags canary_tags meta canary_meta tagged_addresses",
  check: "name command args path protocol port notes method grpc_service header",
  sidecar_service: "port tags",
  proxy: "local_service_address config",
  upstreams: "destination_name datacenter local_bind_address config",
  network: "hostname",
  dns: "servers searches options",
  cni: "args",
  artifact: "source destination options headers",
  template: "source destination",
  volume_mount: "destination",
};

const PLACEHOLDER = /\$\{([\w.-]+)\}/g;
/** A driver's `config` is read as HCL, which has escapes, spaces, `env["…"]`, and expressions that can give anything. */
const CONFIG_PLACEHOLDER = /\$\$\{|%%\{|\$\{\s*(?:([\w.-]+)|env\["([^"$\\]+)"\])\s*\}|[$%]\{/g;

/** Where a text stands. */
interface Surroundings {
  readonly job: Job;
  readonly group: Group | undefined;
  readonly task: Task | SidecarTask | undefined;
  readonly source: SourceMap;
  /** `meta` is filled in first, then `env`, and everything else once the env templates are read. */
  readonly stage: "meta" | "env" | "config" | "service name" | "other";
}

/** No variable supplies such a value, so the cure is to write a fixed one. */
export const decidedAtRunTime = (what: string): Unknown => new Unknown(what, "random");

export function holdsPlaceholder(value: unknown): value is Maybe<string> {
  return typeof value === "string" ? /[$%]\{/.test(value) : isUnknown(value) && value.parts.some(holdsPlaceholder);
}

/**
 * The text at `path` from `block` as the task gets it. The job's own `meta`, `env`, names and namespace are filled in,
 * the task's three directories stay as they are written, and any other placeholder is unknown.
 */
export function interpolated(source: SourceMap, start: object, path: Path, value: Maybe<string>): Maybe<string> {
  const around = holdsPlaceholder(value) ? surroundingsOf(source, start, path) : undefined;
  return around ? fill(value, around) : value;
}

function surroundingsOf(source: SourceMap, start: object, path: Path): Surroundings | undefined {
  const { block, rest } = source.locate(start, path, undefined, false);
  const lineage = source.lineage(block);
  const isMap = !source.originOf(block).schema;
  const owner = source.originOf(lineage.at(isMap ? -2 : -1) as object);
  const field = isMap ? source.name(block) : owner.schema?.nameOfKey(String(rest[0]));
  if (field === undefined || !INTERPOLATED[owner.name]?.split(" ").includes(field)) return undefined;
  const innermost = (...names: string[]): unknown => lineage.findLast((each) => names.includes(source.name(each)));
  const isWorkload = ["job", "group", "task", "sidecar_task"].includes(owner.name);
  const ownStage = isWorkload && (field === "meta" || field === "env" || field === "config") ? field : "other";
  return {
    job: lineage[0] as Job,
    group: innermost("group") as Group | undefined,
    task: innermost("task", "sidecar_task") as Task | undefined,
    source,
    stage: owner.name === "service" && field === "name" ? "service name" : ownStage,
  };
}

function fill(value: Maybe<string>, around: Surroundings): Maybe<string> {
  if (isUnknown(value))
    return value.parts.length === 0 ? value : joinText(value.parts.map((part) => fill(part, around)));
  const pieces: Maybe<string>[] = [];
  let copied = 0;
  for (const { 0: written, 1: plain, 2: quoted, index } of value.matchAll(
    around.stage === "config" ? CONFIG_PLACEHOLDER : PLACEHOLDER,
  )) {
    const name = plain ?? quoted;
    pieces.push(value.slice(copied, index));
    if (written.length === 2) return joinText([...pieces, decidedAtRunTime("an expression that the client works out")]);
    pieces.push(name === undefined ? written.slice(1) : (lookUp(name, around) ?? decidedAtRunTime(`\${${name}}`)));
    copied = index + written.length;
  }
  return joinText([...pieces, value.slice(copied)]);
}

/** Env templates override `env`, which overrides `meta` and Nomad's own names. Undefined if the job does not settle it. */
function lookUp(name: string, around: Surroundings): Maybe<string> | undefined {
  const { job, group, task, source, stage } = around;
  const shorthand =
    stage === "service name" && group ? shorthandValue(name, job, group, task?.Name ?? "group") : undefined;
  if (shorthand !== undefined) return shorthand;
  if (TASK_DIRECTORIES.some(({ placeholder }) => placeholder === `\${${name}}`)) return `\${${name}}`;
  if (stage === "meta") return ownName(name, around);
  const templates = stage !== "env" && task && "Templates" in task ? (task.Templates ?? []) : [];
  if (templates.map(envOutput).some(({ keys, isOpen }) => isOpen || keys.has(name))) return undefined;
  const env = entryOf(task?.Env, source, (key) => key === name);
  // Whether one entry of `env` sees another depends on the order of a Go map.
  if (env !== undefined) return stage === "env" ? undefined : fill(env, { ...around, stage: "env" });
  return name.startsWith("NOMAD_META_") ? metaValue(name.slice("NOMAD_META_".length), around) : ownName(name, around);
}

function entryOf(
  map: Maybe<StringMap> | undefined,
  source: SourceMap,
  matches: (key: string) => boolean,
): Maybe<string> | undefined {
  if (!map || isUnknown(map)) return map?.derived();
  const values = new Set(Object.entries(map).flatMap(([key, value]) => (matches(key) ? value : [])));
  // A template may add the key, and of two keys with one name either may win.
  const isOpen = values.size > 1 || (source.isBlock(map) && source.originOf(map).node?.body.open === true);
  return isOpen ? decidedAtRunTime("a key that may be set twice") : [...values][0];
}

function metaValue(name: string, around: Surroundings): Maybe<string> | undefined {
  const { job, group, task, source, stage } = around;
  // Names are cleaned last, so `env` still sees them as they are written.
  const spell = (key: string): string => (stage === "env" ? key : cleanName(key));
  const matches = (key: string): boolean => spell(key) === name || spell(key.toUpperCase()) === name;
  const { MetaRequired, MetaOptional } = job.ParameterizedJob ?? {};
  const isGivenLater =
    [MetaRequired, MetaOptional].some((keys) => isUnknown(keys) || knownItems(keys).some(matches)) ||
    job.Multiregion?.Regions?.some(({ Meta }) => entryOf(Meta, source, matches) !== undefined);
  const value =
    entryOf(task?.Meta, source, matches) ??
    entryOf(group?.Meta, source, matches) ??
    (isGivenLater ? undefined : entryOf(job.Meta, source, matches));
  return value === undefined ? undefined : fill(value, { ...around, stage: "meta" });
}

function ownName(name: string, { job, group, task }: Surroundings): Maybe<string> | undefined {
  // Each run of such a job is a job of its own, named after it.
  const ofRun = (base: Maybe<string>): Maybe<string> =>
    job.Periodic || job.ParameterizedJob ? joinText([base, "/", decidedAtRunTime(`\${${name}}`)]) : base;
  switch (name) {
    case "NOMAD_JOB_NAME":
      return ofRun(job.Name);
    case "NOMAD_JOB_ID":
      return ofRun(job.ID);
    case "NOMAD_NAMESPACE":
      return job.Namespace;
    case "NOMAD_GROUP_NAME":
      return group?.Name;
    case "NOMAD_TASK_NAME":
      return task?.Name;
    case "NOMAD_REGION":
      return job.Region === "global" || job.Multiregion ? undefined : job.Region;
    case "NOMAD_DC": {
      const [only, ...others] = known(job.Datacenters) ?? [];
      return others.length > 0 || job.Multiregion || known(only)?.includes("*") ? undefined : only;
    }
    default:
      return undefined;
  }
}
