import { SECOND } from "../../syntax/duration.js";
import type { Affinity, Logs, Resources, SidecarTask, Spread, Task } from "../model/index.js";
import type { SourceMap } from "../source/source-map.js";
import { layered } from "./strategies.js";

const DEFAULT_LOGS = { MaxFiles: 10, MaxFileSizeMB: 10, Disabled: false };

/** The defaults that a task and a `sidecar_task` share. */
export function applyWorkloadDefaults(task: Task | SidecarTask, source: SourceMap): void {
  const own: Partial<Resources> | undefined = task.Resources;
  const defaults = { CPU: own?.Cores === undefined ? 100 : 0, Cores: 0, MemoryMB: 300 };
  task.Resources = layered<Resources>(source, task, "resources", { own, defaults });
  if (task.Resources.NUMA) task.Resources.NUMA.Affinity ||= "none";
  for (const device of task.Resources.Devices ?? []) {
    device.Count ??= 1;
    applyWeightDefaults(device.Affinities);
  }
  task.LogConfig = layered<Logs>(source, task, "logs", { own: task.LogConfig, defaults: DEFAULT_LOGS });
  for (const identity of task.Identities ?? []) identity.Env ??= false;
  task.KillTimeout ??= 5 * SECOND;
  for (const mount of task.VolumeMounts ?? []) mount.PropagationMode ??= "private";
}

export function applyWeightDefaults(preferences: readonly (Affinity | Spread)[] | undefined): void {
  for (const preference of preferences ?? []) preference.Weight ??= 50;
}
