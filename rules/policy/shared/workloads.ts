import { configString } from "../../../src/analysis/driver-config.js";
import { interpolated } from "../../../src/analysis/environment/interpolate.js";
import { injectedTasks, type InjectedTask } from "../../../src/jobspec/connect.js";
import type { NomadVersion } from "../../../src/jobspec/version.js";
import { isUnknown, type Data, type Group, type Maybe, type SidecarTask, type Task } from "../../api.js";
import { at, type PolicyContext, type Site } from "./define-policy.js";

/** A task of a group, written or injected for Connect. */
export interface Workload {
  /** The `task` or `sidecar_task` block, if there is one. */
  readonly written: Task | SidecarTask | undefined;
  readonly injected: InjectedTask | undefined;
  /** The written block, or else the service that brings the task. */
  readonly block: object;
  readonly driver: Maybe<string>;
}

export function workloadsOf(group: Group, version: NomadVersion): Workload[] {
  return [
    ...group.Tasks.map((task) => ({ written: task, injected: undefined, block: task, driver: task.Driver ?? "" })),
    ...injectedTasks(group, version).map((injected) => {
      const { overrides, service, driver } = injected;
      return { written: overrides, injected, block: overrides ?? service, driver };
    }),
  ];
}

export function driverPlace({ written, block }: Workload): Site {
  return written ? at(written, "Driver") : at(block, "Connect");
}

export function configValue({ written }: Workload, key: string): Data | undefined {
  return isUnknown(written?.Config) ? written.Config : written?.Config?.[key];
}

/** A text setting of the driver's `config`, as the task gets it. */
export function configText({ source }: PolicyContext, { written }: Workload, key: string): Maybe<string> | undefined {
  const config = written?.Config;
  const value = isUnknown(config) ? config : config && configString(config, key);
  return written && value ? interpolated(source, written, ["Config", key], value) : undefined;
}

const CONTAINER_DRIVERS = new Set(["docker", "podman", "containerd-driver", "containerd"]);

export const runsContainers = (driver: string): boolean => CONTAINER_DRIVERS.has(driver);
