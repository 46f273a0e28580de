import { isUnknown, joinText, type Maybe } from "../hcl/values/unknown.js";
import { memoise } from "../support/memo.js";
import type { Connect, Group, Service, SidecarTask, Task } from "./model/index.js";
import { NomadVersion } from "./version.js";

/** A task that the server adds to a group for a Connect service. It is not in the model. */
export interface InjectedTask {
  readonly service: Service;
  readonly role: "proxy" | "ingress" | "terminating" | "mesh";
  readonly name: Maybe<string>;
  /** The job's own task for the service. Nomad then adds none, but still applies `overrides` to this one. */
  readonly ownTask: Task | undefined;
  /** The block that overrides its settings, if there is one. */
  readonly overrides: SidecarTask | undefined;
  readonly driver: Maybe<string>;
  /** The driver that Nomad picks. Its default `config` lies under the override's, unless that names another driver. */
  readonly defaultDriver: Maybe<string>;
  readonly cpu: Maybe<number>;
  readonly memoryMB: Maybe<number>;
  readonly logs: {
    readonly MaxFiles: Maybe<number>;
    readonly MaxFileSizeMB: Maybe<number>;
    readonly Disabled: Maybe<boolean>;
  };
}

const GATEWAY_DRIVER_GUESSED_SINCE = "1.8.0";
const NO_TASKS: readonly InjectedTask[] = [];

function roleOf({ SidecarService, Gateway }: Connect): InjectedTask["role"] | undefined {
  if (SidecarService) return "proxy";
  if (!Gateway) return undefined;
  return Gateway.Ingress ? "ingress" : Gateway.Terminating ? "terminating" : "mesh";
}

/** Nomad ignores an override that is not positive. */
function overridden(value: Maybe<number> | undefined, otherwise: Maybe<number>): Maybe<number> {
  return isUnknown(value) || (value !== undefined && value > 0) ? value : otherwise;
}

/** Envoy runs under podman in a group that uses podman and not docker. */
function guessDriver(drivers: ReadonlySet<Maybe<string> | undefined>): Maybe<string> {
  if (drivers.has("docker")) return "docker";
  return [...drivers].find(isUnknown)?.derived() ?? (drivers.has("podman") ? "podman" : "docker");
}

/** The labels of the dynamic ports that the server adds for a service, given its name as the server resolves it. */
export function injectedPorts({ Connect: connect, PortLabel: port }: Service, name: Maybe<string>): Maybe<string>[] {
  switch (connect && roleOf(connect)) {
    case "proxy":
      return [connect?.SidecarService?.Port || joinText(["connect-proxy-", name])];
    case "terminating":
      return port ? [] : [joinText(["connect-terminating-", name])];
    case "mesh":
      return [joinText(["connect-mesh-", name, "-lan"])];
    default:
      return [];
  }
}

/** The Envoy tasks that the server injects: only into a group with a network, and not where the job has its own. */
export function injectedTasks(group: Group, version?: NomadVersion): readonly InjectedTask[] {
  const tasks = connectTasks(group, version);
  return tasks.length === 0 ? tasks : tasks.filter(({ ownTask }) => !ownTask);
}

/** The injected tasks, and the job's own proxies that a `sidecar_task` changes. */
export function connectTasks(group: Group, version: NomadVersion = NomadVersion.DEFAULT): readonly InjectedTask[] {
  if (!group.Services || !group.Networks?.length) return NO_TASKS;
  return version.atLeast(GATEWAY_DRIVER_GUESSED_SINCE) ? withGuessedGateways(group) : withDockerGateways(group);
}

const withGuessedGateways = memoise((group: Group) => listConnectTasks(group, undefined));
const withDockerGateways = memoise((group: Group) => listConnectTasks(group, "docker"));

function listConnectTasks(group: Group, gatewayDriver: string | undefined): InjectedTask[] {
  const tasks: InjectedTask[] = [];
  let drivers: Set<Maybe<string> | undefined> | undefined;
  for (const service of group.Services ?? []) {
    const role = service.Connect && roleOf(service.Connect);
    if (!role) continue;
    const kind = typeof service.Name === "string" ? `connect-${role}:${service.Name}` : undefined;
    const ownTask = kind === undefined ? undefined : group.Tasks.find((task) => task.Kind === kind);
    const overrides = service.Connect?.SidecarTask;
    if (ownTask && !(overrides && role === "proxy")) continue;
    drivers ??= new Set(group.Tasks.map((task) => task.Driver));
    const defaultDriver = ownTask?.Driver ?? (role === "proxy" ? undefined : gatewayDriver) ?? guessDriver(drivers);
    const driver = overrides?.Driver || defaultDriver;
    drivers.add(driver);
    tasks.push({
      service,
      role,
      ownTask,
      overrides,
      name: overrides?.Name || (ownTask?.Name ?? joinText([`connect-${role}-`, service.Name])),
      driver,
      defaultDriver,
      cpu: overridden(overrides?.Resources.CPU, ownTask?.Resources.CPU ?? 250),
      memoryMB: overridden(overrides?.Resources.MemoryMB, ownTask?.Resources.MemoryMB ?? 128),
      logs: {
        MaxFiles: overridden(overrides?.LogConfig.MaxFiles, ownTask?.LogConfig.MaxFiles ?? 2),
        MaxFileSizeMB: overridden(overrides?.LogConfig.MaxFileSizeMB, ownTask?.LogConfig.MaxFileSizeMB ?? 2),
        Disabled: overrides?.LogConfig.Disabled ?? false,
      },
    });
  }
  return tasks;
}
