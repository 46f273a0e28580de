import { addedCapabilities, capabilityName } from "../../../src/analysis/capabilities.js";
import { configFlag, configString, isFixed } from "../../../src/analysis/driver-config.js";
import {
  boundPath,
  destinationsOf,
  isAbsolute,
  isWithin,
  leadingDirectory,
  mountsOf,
  type Mount,
} from "../../../src/analysis/paths.js";
import { matchesAny } from "../../../src/analysis/patterns.js";
import { known, quote, type DataMap, type RuleContext, type Task } from "../../api.js";
import { optIn, type ClientSettings } from "./settings.js";

type Context = RuleContext<ClientSettings>;

const NAMESPACES = ["pid", "ipc", "uts", "userns"] as const;

function fixedString(config: DataMap, key: string): string | undefined {
  const value = known(configString(config, key));
  return value && isFixed(value) ? value : undefined;
}

export function checkCapabilities(config: DataMap, { options, report }: Context): void {
  for (const { name, path } of addedCapabilities(config)) {
    if (options.allowCaps.map(capabilityName).some((allowed) => allowed === name || allowed === "ALL")) continue;
    report(config, path, {
      message: `Clients refuse to add the capability \`${name}\`.`,
      help: optIn("allow_caps", "allowCaps"),
    });
  }
}

export function checkDockerPrivileges(config: DataMap, { options, version, report }: Context): void {
  const runtime = fixedString(config, "runtime");
  if (runtime !== undefined && !options.allowRuntimes.includes(runtime)) {
    report(config, "runtime", {
      message: `Clients refuse the runtime ${quote(runtime)}.`,
      help: optIn("allow_runtimes", "allowRuntimes"),
    });
  }
  if (options.allowPrivileged) return;
  if (configFlag(config, "privileged") === true) {
    report(config, "privileged", {
      message: "Clients refuse to start a privileged container.",
      help: optIn("allow_privileged", "allowPrivileged"),
    });
  }
  for (const namespace of NAMESPACES) {
    const key = `${namespace}_mode`;
    const mode = fixedString(config, key);
    if (mode === undefined || !version.atLeast("2.0.4") || matchesAny(options.allowedModes[namespace] ?? [], mode))
      continue;
    report(config, key, {
      message: `Clients of ${version} refuse a container that sets \`${key}\`.`,
      help: optIn("allowed_modes", "allowedModes"),
    });
  }
}

function leavesAllocation(task: Task, mount: Mount): boolean {
  // `docker/container-path-as-source` reports these.
  if (mount.type !== "bind" || leadingDirectory(mount.source)) return false;
  const path = boundPath(mount) ?? mount.source;
  if (/^\/(?:local|secrets)\//.test(path) && destinationsOf(task).some((file) => file && isWithin(path, `/${file}`)))
    return false;
  return isAbsolute(path) || isWithin("../..", path);
}

export function checkDockerVolumes(task: Task, config: DataMap, { options, report }: Context): void {
  if (options.volumesEnabled) return;
  const help = `Use a \`volume\` block and a \`volume_mount\`. ${optIn("volumes.enabled", "volumesEnabled")}`;
  const hasDriver = fixedString(config, "volume_driver") !== undefined;
  if (hasDriver) report(config, "volume_driver", { message: "Clients refuse a `volume_driver`.", help });
  for (const mount of mountsOf(task)) {
    if (hasDriver && mount.path[0] === "volumes") continue;
    if (mount.type === "volume")
      report(config, mount.path, { message: "Clients refuse to mount a Docker volume.", help });
    else if (leavesAllocation(task, mount))
      report(config, mount.path, { message: "Clients refuse to mount a path outside the allocation.", help });
  }
}
