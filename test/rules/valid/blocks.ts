/** A block with one line for each item. */
export function block(header: string, ...lines: string[]) {
  return `${header} {\n${lines.join("\n")}\n}`;
}

/** `var.later` has no value, so whatever uses it is unknown. */
export const LATER = 'variable "later" {}';

export const BATCH = 'type = "batch"';
export const SYSTEM = 'type = "system"';
export const SYSBATCH = 'type = "sysbatch"';

/** A group's network and a service with a sidecar, whose `sidecar_task` has these lines. */
export function sidecar(...lines: string[]) {
  const connect = block("connect", "sidecar_service {}", block("sidecar_task", ...lines));
  return `${block("network", 'mode = "bridge"')}\n${block("service", 'name = "api"', connect)}`;
}

/** API JSON for a job with one task, with these fields added. */
export function apiJob(job: object, group: object = {}, task: object = {}) {
  const TaskGroups = [{ Name: "web", Tasks: [{ Name: "app", Driver: "exec", ...task }], ...group }];
  return { source: JSON.stringify({ Job: { ID: "shop", TaskGroups, ...job } }, null, 2), filename: "job.json" };
}
