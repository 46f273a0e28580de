import { known } from "../hcl/values/unknown.js";
import { injectedTasks } from "../jobspec/connect.js";
import type { DataMap, Job, SidecarTask, Task } from "../jobspec/model/index.js";

/** Something that a driver runs: a task, or the `sidecar_task` of a Connect service. */
export interface DrivenTask {
  readonly task: Task | SidecarTask;
  /** Both are undefined when they are not known. */
  readonly driver: string | undefined;
  readonly config: DataMap | undefined;
}

const driven = new WeakMap<Job, DrivenTask[]>();

export function drivenTasks(job: Job): readonly DrivenTask[] {
  let all = driven.get(job);
  if (all) return all;
  driven.set(job, (all = []));
  for (const group of job.TaskGroups) {
    for (const task of group.Tasks) all.push({ task, driver: known(task.Driver), config: known(task.Config) });
    for (const { overrides, driver } of injectedTasks(group))
      if (overrides) all.push({ task: overrides, driver: known(driver), config: known(overrides.Config) });
  }
  return all;
}
