import { posix } from "node:path";
import { GAP, isUnknown, joinText, textWithGaps, type Maybe, type Unknown } from "../hcl/values/unknown.js";
import type { Data, DataMap, Job } from "../jobspec/model/index.js";
import type { Path, SourceMap } from "../jobspec/source/source-map.js";
import { drivenTasks, type DrivenTask } from "./driven-tasks.js";
import { configBlocks, configFlag, configString, configStrings, isDataMap } from "./driver-config.js";
import { decidedAtRunTime, interpolated } from "./environment/interpolate.js";
import { isAbsolute, leadingDirectory } from "./paths.js";

/** A path of the client's machine that a container is given, or may be given. */
export interface HostMount extends Pick<DrivenTask, "task" | "config"> {
  /** Leads from the task to the source. */
  readonly path: Path;
  /** Absolute, or leaving the allocation's directory with `..`. */
  readonly hostPath: Maybe<string>;
  readonly isReadOnly: boolean;
}

type Bind = Omit<HostMount, "task" | "config">;
type Resolve = (path: Path, value: Maybe<string>) => Maybe<string>;

/** Every bind mount in a driver's `config` that reaches outside the allocation, with the job's own placeholders filled in. */
export function hostMountsOf(job: Job, source: SourceMap): HostMount[] {
  return drivenTasks(job).flatMap(({ task, config }) => {
    const resolve: Resolve = (path, value) => interpolated(source, task, path, value);
    const binds = isUnknown(task.Config)
      ? [{ path: ["Config"], hostPath: task.Config, isReadOnly: false }]
      : config
        ? [
            ...volumeBinds(config, resolve),
            ...blockBinds(config, "mount", resolve),
            ...blockBinds(config, "mounts", resolve),
          ]
        : [];
    return binds.flatMap((bind) => {
      const hostPath = outsideAllocation(bind.hostPath);
      return hostPath === undefined ? [] : { ...bind, hostPath, task, config };
    });
  });
}

function volumeBinds(config: DataMap, resolve: Resolve): Bind[] {
  const entries = configStrings(config, "volumes") ?? [];
  if (isUnknown(entries)) return [{ path: ["Config", "volumes"], hostPath: entries, isReadOnly: false }];
  return entries.map((written, index) => {
    const path = ["Config", "volumes", index];
    const entry = resolve(path, written);
    const text = textWithGaps(entry);
    const [source = ""] = /^(?:[A-Za-z]:\\)?[^:]*/.exec(text) ?? [];
    const gap = isUnknown(entry) ? (entry.parts.find(isUnknown) ?? entry) : undefined;
    return {
      path,
      hostPath: gap ? withGap(source, gap) : source,
      isReadOnly: /:(?:\w+,)*(?:ro|readonly)(?:,\w+)*$/.test(text),
    };
  });
}

function blockBinds(config: DataMap, key: string, resolve: Resolve): Bind[] {
  return configBlocks(config, key).flatMap(({ values, path: inConfig }): Bind | Bind[] => {
    const path = ["Config", ...inConfig];
    if (isUnknown(values)) return { path, hostPath: values, isReadOnly: false };
    const text = (name: string): Maybe<string> => resolve([...path, name], configString(values, name) ?? "");
    const isReadOnly = configFlag(values, "readonly") === true;
    const type = text("type");
    if (type === "bind") return { path: [...path, "source"], hostPath: text("source"), isReadOnly };
    if (isUnknown(type)) return { path: [...path, "type"], hostPath: type, isReadOnly };
    // Docker's own volume driver binds the path that its option `device` names.
    const device = deviceIn(values["volume_options"]);
    const options = [...path, "volume_options"];
    return device === undefined ? [] : { path: options, hostPath: resolve(options, device), isReadOnly };
  });
}

function deviceIn(options: Data | undefined): Maybe<string> | undefined {
  if (isUnknown(options)) return options;
  const own = isDataMap(options) ? configString(options, "device") : undefined;
  const inner = Array.isArray(options) ? options : isDataMap(options) ? Object.values(options) : [];
  return own ?? inner.map(deviceIn).find((device) => device !== undefined);
}

const withGap = (text: string, gap: Unknown): Maybe<string> =>
  joinText(text.split(GAP).flatMap((piece, index) => (index === 0 ? piece : [gap, piece])));

/** Undefined for a path in the allocation's directory, and for the name of a volume. */
function outsideAllocation(source: Maybe<string>): Maybe<string> | undefined {
  // A relative path with a gap is taken to stay inside, as `local/${var.file}` is meant to.
  if (isUnknown(source)) return source.prefix === "" || isAbsolute(source.prefix) ? source : undefined;
  // A driver with its own file system gets these as `/local` and so on, which Docker then looks for on the host.
  const directory = leadingDirectory(source);
  const path = posix.normalize(directory ? directory.inside + source.slice(directory.placeholder.length) : source);
  if (path.includes("${")) return decidedAtRunTime("a directory of the task");
  return isAbsolute(path) || /^\.\.\/\.\.(?:\/|$)/.test(path) ? path.replace(/(?<=.)\/$/, "") : undefined;
}
