import { joinText, type Maybe } from "../hcl/values/unknown.js";
import type { Group, Job } from "../jobspec/model/index.js";

/** What the server puts in the place of `${JOB}`, `${TASKGROUP}`, `${TASK}` or `${BASE}` in a service's name. */
export function shorthandValue(
  name: string,
  job: Job,
  group: Group,
  taskName: Maybe<string> | undefined,
): Maybe<string> | undefined {
  if (name === "JOB") return job.Name;
  if (name === "TASKGROUP") return group.Name;
  if (name === "TASK") return taskName;
  return name === "BASE" && taskName !== undefined ? joinText([job.Name, "-", group.Name, "-", taskName]) : undefined;
}
