import { known } from "../hcl/values/unknown.js";
import { connectTasks, type InjectedTask } from "../jobspec/connect.js";
import type { DataMap, Group, Job, Service, SidecarTask, Task } from "../jobspec/model/index.js";
import type { NomadVersion } from "../jobspec/version.js";
import { memoise } from "../support/memo.js";

/** Something that a driver runs: a task, or the `sidecar_task` of a Connect service. */
export interface DrivenTask {
  readonly task: Task | SidecarTask;
  readonly group: Group;
  /** Both are undefined when they are not known. */
  readonly driver: string | undefined;
  readonly config: DataMap | undefined;
}

export const drivenTasks = memoise((job: Job): readonly DrivenTask[] => {
  const all: DrivenTask[] = [];
  for (const group of job.TaskGroups) {
    for (const task of group.Tasks) all.push({ task, group, driver: known(task.Driver), config: known(task.Config) });
    for (const { overrides, driver } of overriddenProxies(group))
      all.push({ task: overrides, group, driver: known(driver), config: known(overrides.Config) });
  }
  return all;
});

/** An injected task whose `sidecar_task` block Nomad merges into it, and then validates with it. */
type OverriddenProxy = InjectedTask & { readonly overrides: SidecarTask };

const NO_PROXIES: readonly OverriddenProxy[] = [];
const hasSidecarTask = ({ Connect }: Service): boolean => Connect?.SidecarTask !== undefined;

export function overriddenProxies(group: Group, version?: NomadVersion): readonly OverriddenProxy[] {
  if (!group.Services?.some(hasSidecarTask)) return NO_PROXIES;
  return connectTasks(group, version).filter((task): task is OverriddenProxy => task.overrides !== undefined);
}
