// A "task path" is a clean path from the task's directory on the client, such as `local/app.conf` or `../alloc/data`.
import { memoise } from "../support/memo.js";
import { posix } from "node:path";
import { GAP, isUnknown, textWithGaps, type Maybe } from "../hcl/values/unknown.js";
import type { DataMap, Task } from "../jobspec/model/index.js";
import {
  configBlocks,
  configFor,
  configString,
  configStrings,
  inContainer,
  isFixed,
  type ConfigPath,
} from "./driver-config.js";

/** A directory that Nomad gives every task. */
export interface TaskDirectory {
  readonly placeholder: string;
  /** Where a container or a chroot sees it. */
  readonly inside: string;
  readonly taskPath: string;
}

export const TASK_DIRECTORIES: readonly TaskDirectory[] = [
  { placeholder: "${NOMAD_TASK_DIR}", inside: "/local", taskPath: "local" },
  { placeholder: "${NOMAD_SECRETS_DIR}", inside: "/secrets", taskPath: "secrets" },
  { placeholder: "${NOMAD_ALLOC_DIR}", inside: "/alloc", taskPath: "../alloc" },
];

/** An entry of `volumes`, or a `mount` block. Its texts have a `GAP` for each unknown part. */
export interface Mount {
  /** Undefined if it is not known. */
  readonly type: string | undefined;
  readonly source: string;
  readonly target: string;
  /** Leads from `config` to the string that starts with the source. */
  readonly path: ConfigPath;
}

const WINDOWS_PATH = /^(?:[A-Za-z]:[\\/]|\\\\)/;
const VOLUME = /^((?:[A-Za-z]:\\|[A-Za-z]:(?=\/[^:]*:[A-Za-z]:[\\/]))?[^:]*):((?:[A-Za-z]:[\\/])?[^:]*)/;

export function isAbsolute(path: string): boolean {
  return path.startsWith("/") || WINDOWS_PATH.test(path);
}

/** Nothing at all, a `.` or `..` step, or a slash that is doubled or last. */
const UNCLEAN = /^$|(?:^|\/)\.\.?(?:\/|$)|\/(?:\/|$)/;

function clean(path: string): string {
  if (!UNCLEAN.test(path)) return path;
  const normal = posix.normalize(path);
  return normal.length > 1 && normal.endsWith("/") ? normal.slice(0, -1) : normal;
}

/** Whether a clean path is `folder` itself or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  if (folder === "." || folder === "/") return (folder === "/") === isAbsolute(path) && !isWithin("..", path);
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/");
}

/** The directory whose variable the text starts with. */
export function leadingDirectory(text: string): TaskDirectory | undefined {
  return text.startsWith("${") ? TASK_DIRECTORIES.find(({ placeholder }) => text.startsWith(placeholder)) : undefined;
}

/** A path that Nomad itself resolves, such as a template's `source`: a task path, or an absolute path on the client. */
export function clientPath(written: Maybe<string> | undefined): string | undefined {
  if (!written || isUnknown(written)) return undefined;
  const directory = leadingDirectory(written);
  if (directory) return clean(directory.taskPath + written.slice(directory.placeholder.length));
  return written.startsWith("${") || /\$\{NOMAD_\w{1,9}_DIR\}/.test(written) ? undefined : clean(written);
}

/** The task path of a template's or an artifact's `destination`. Even an absolute one lands in the task's directory. */
export function destinationPath(written: Maybe<string> | undefined): string | undefined {
  const path = clientPath(written);
  return path?.startsWith("/") ? path.slice(1) || "." : path;
}

/** The task paths that templates and artifacts write to; `undefined` for each that is not known. */
export function destinationsOf({ Templates = [], Artifacts = [] }: Task): (string | undefined)[] {
  return [...Templates.map((each) => each.DestPath), ...Artifacts.map((each) => each.RelativeDest)].map(
    destinationPath,
  );
}

/** A path in `config` as a driver with its own file system gets it. Undefined if its start or a part is not known. */
export function driverPath(text: string): string | undefined {
  let path = text;
  if (path.includes("${"))
    for (const { placeholder, inside } of TASK_DIRECTORIES) path = path.replaceAll(placeholder, inside);
  return path === "" || path.startsWith("${") || path.includes(GAP) ? undefined : clean(path);
}

const NO_MOUNTS: readonly Mount[] = [];

/** What the `config` of a docker or podman task mounts. */
export function mountsOf(task: Task): readonly Mount[] {
  const config = configFor(task, "docker", "podman");
  if (!config || !(config["volumes"] || config["mount"] || config["mounts"])) return NO_MOUNTS;
  return readMounts(config);
}

const readMounts = memoise((config: DataMap): readonly Mount[] =>
  volumeEntries(config).concat(mountBlocks(config, "mount"), mountBlocks(config, "mounts")),
);

const unknownMount = (path: ConfigPath): Mount => ({ type: undefined, source: GAP, target: GAP, path });

function volumeEntries(config: DataMap): Mount[] {
  const entries = configStrings(config, "volumes") ?? [];
  if (isUnknown(entries)) return [unknownMount(["volumes"])];
  const driver = configString(config, "volume_driver");
  return entries.map((entry, index) => {
    const { 1: source, 2: target = "" } = VOLUME.exec(textWithGaps(entry)) ?? [];
    if (source === undefined) return unknownMount(["volumes", index]);
    // With a volume driver, Nomad leaves a relative source alone, and Docker takes it for a name.
    const isBind = !driver || isAbsolute(driverPath(source) ?? source);
    const type = isBind ? "bind" : isUnknown(driver) || !isFixed(source) ? undefined : "volume";
    return { type, source, target, path: ["volumes", index] };
  });
}

function mountBlocks(config: DataMap, key: string): Mount[] {
  return configBlocks(config, key).map(({ values, path }) => {
    if (isUnknown(values)) return unknownMount(path);
    const text = (name: string): string => textWithGaps(configString(values, name) ?? "");
    const type = text("type") || "volume";
    return {
      type: isFixed(type) ? type : undefined,
      source: text("source"),
      target: text("target"),
      path: [...path, "source"],
    };
  });
}

/** What a bind mount takes: a task path, or an absolute path on the client. */
export function boundPath({ type, source }: Mount): string | undefined {
  return type === "bind" ? driverPath(source) : undefined;
}

/** The task path of the file that a process of the task means by `written`, if that is sure. */
export function fileSeenAt(task: Task, written: string): string | undefined {
  const config = configFor(task, "docker", "podman", "exec", "exec2", "raw_exec", "java");
  const path = driverPath(written);
  if (!config || path === undefined) return undefined;
  const start = configString(config, task.Driver === "podman" ? "working_dir" : "work_dir") || "/";
  const absolute = path.startsWith("/") ? path : driverPath(`${textWithGaps(start)}/${path}`);
  if (absolute === undefined) return undefined;

  const visible: [target: string | undefined, taskPath: string | undefined][] = [
    ["/", inContainer(task) ? undefined : "."],
    ...TASK_DIRECTORIES.map(({ inside, taskPath }): [string, string] => [inside, taskPath]),
  ];
  for (const mount of mountsOf(task)) visible.push([driverPath(mount.target), boundPath(mount)]);
  for (const { Destination = "" } of task.VolumeMounts ?? [])
    visible.push([driverPath(textWithGaps(Destination)), undefined]);
  let innermost = "";
  let file: string | undefined;
  for (const [target, taskPath] of visible) {
    if (target === undefined) return undefined;
    if (target.length < innermost.length || !isWithin(target, absolute)) continue;
    innermost = target;
    file =
      taskPath === undefined || isAbsolute(taskPath)
        ? undefined
        : clean(`${taskPath}/${absolute.slice(target.length)}`);
  }
  return file;
}
