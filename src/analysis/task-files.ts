// What lies in a task's directory when the task starts, and what is looked for there.
import { posix } from "node:path";
import { known, textWithGaps } from "../hcl/values/unknown.js";
import type { Artifact, DataMap, Group, Task } from "../jobspec/model/index.js";
import { downloadOf, isUnpacked, plainFileName } from "./artifacts.js";
import { commandLinesOf } from "./commands.js";
import { configFor, configString, inContainer, isFixed, type ConfigPath } from "./driver-config.js";
import { boundPath, clientPath, destinationPath, isWithin, leadingDirectory, mountsOf } from "./paths.js";
import { overlap } from "./visibility.js";

/** A file that has to be in the task's directory. */
export interface Need {
  readonly kind: "template" | "image" | "mount" | "program";
  /** A task path. */
  readonly file: string;
  readonly block: DataMap;
  readonly path: ConfigPath;
}

/** A mount of any other name may be a folder that is meant to start empty. */
const CONFIG_FILE = /\.(?:conf|cfg|cnf|ini|json|ya?ml|toml|hcl|xml|properties|env|sql|sh|py|js|php|pem|crt|key|html)$/i;
const INTERPRETER = /(?:^|\/)(?:(?:ba|da|z)?sh|python[\d.]*|node|ruby|perl)$/;
const SCRIPT = /^[\w./${}-]+\.(?:sh|bash|py|js|rb|pl)$/;
/** Tokens and certificates that the client writes by itself. */
const CLIENT_FILE = /^secrets\/(?:.*_token|nomad_|envoy_|consul_|api\.sock)/;

export function needsOf(task: Task, group: Group): Need[] {
  const needs: Need[] = [];
  const add = (kind: Need["kind"], file: string | undefined, block: object, path: ConfigPath): void => {
    if (file !== undefined && isFixed(file) && isOwn(file, task))
      needs.push({ kind, file, block: block as DataMap, path });
  };
  for (const each of task.Templates ?? []) add("template", clientPath(each.SourcePath), each, ["SourcePath"]);
  const config = known(task.Config);
  if (!config) return needs;
  const archive = task.Driver === "docker" ? known(configString(config, "load")) : undefined;
  if (archive) add("image", posix.join("local", archive.replace("${NOMAD_TASK_DIR}", "local")), config, ["load"]);
  for (const mount of mountsOf(task))
    if (mount.source.includes("/") && CONFIG_FILE.test(mount.source))
      add("mount", boundPath(mount), config, mount.path);
  const line = commandLinesOf(task, group).find(({ isMain }) => isMain);
  const [first, second] = line?.startsWithProgram ? line.words : [];
  const program = first && INTERPRETER.test(first.text) && second && SCRIPT.test(second.text) ? second : first;
  // A bare command is looked up in `PATH`.
  if (program && (program !== first || /^\S*\/\S*$/.test(program.text)))
    add("program", programPath(program.text, task), config, program.path);
  return needs;
}

/** Elsewhere in the directory, a chroot has the files of the host. */
function isOwn(file: string, task: Task): boolean {
  if (file.startsWith("/") || file.startsWith("..") || /[\\$~%{<]/.test(file) || CLIENT_FILE.test(file)) return false;
  if (isWithin("local", file) || isWithin("secrets", file)) return file.includes("/");
  return inContainer(task) || task.Driver === "raw_exec" || (!file.includes("/") && file.includes("."));
}

function programPath(text: string, task: Task): string | undefined {
  const isSeenAtRoot = task.Driver !== "raw_exec" && /^\/(?:local|secrets)\//.test(text);
  if (isSeenAtRoot || leadingDirectory(text)) {
    const isCovered =
      task.VolumeMounts || mountsOf(task).some(({ target }) => /^(?:\/local|\/secrets|[^/])/.test(target));
    return isCovered ? undefined : destinationPath(text);
  }
  const config = configFor(task, "exec", "raw_exec");
  return config && !config["work_dir"] && !task.VolumeMounts ? clientPath(text) : undefined;
}

/** The artifact that would be the file, if it were not unpacked. */
export function unpackedAs(file: string, { Artifacts = [] }: Task): Artifact | undefined {
  return Artifacts.find((each) => {
    const download = downloadOf(each);
    if (!download || !isUnpacked(download) || each.GetterMode !== "any") return false;
    return file === `${destinationPath(each.RelativeDest)}/${posix.basename(download.address)}`;
  });
}

/** Whether anything in the job may put the file there. */
export function mayProvide({ kind, file }: Need, task: Task, group: Group): boolean {
  // A driver also looks for its command in `local/`.
  const files = kind === "program" ? [file, `local/${file}`] : [file];
  const { Templates = [], Artifacts = [], DispatchPayload: payload } = task;
  const written = [
    ...Templates.map(({ DestPath }) => destinationPath(DestPath)),
    ...Artifacts.filter((each) => each !== unpackedAs(file, task)).map(downloadedTo),
    ...(payload ? [destinationPath(`local/${textWithGaps(payload.File ?? "")}`)] : []),
  ];
  if (written.some((path) => path === undefined || !isFixed(path) || files.some((each) => overlap(path, each))))
    return true;
  const writesMore = Templates.some((each) => textWithGaps(each.EmbeddedTmpl ?? "").includes("writeToFile"));
  // A task that is not isolated, or that mounts its sibling's directory, can write there.
  const reachesIn = (other: Task): boolean =>
    other !== task && JSON.stringify(other).includes(`../${textWithGaps(task.Name)}`);
  return writesMore || group.Tasks.some(reachesIn);
}

function downloadedTo(artifact: Artifact): string | undefined {
  const path = destinationPath(artifact.RelativeDest);
  const name = artifact.GetterMode === "any" ? plainFileName(artifact) : undefined;
  return path === undefined || name === undefined || !/^[\w.-]+$/.test(name) ? path : posix.join(path, name);
}
