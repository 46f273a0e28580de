import type { Identity, RuleContext, SidecarTask, Task } from "../../api.js";

export function isDefaultIdentity({ Name: name }: Identity): boolean {
  return !name || name === "default";
}

/** The tasks and `sidecar_task` blocks whose `identity` blocks this version validates. */
export function identityHolders({ job, version }: RuleContext): (Task | SidecarTask)[] {
  const holders: (Task | SidecarTask)[] = [];
  for (const group of version.atLeast("1.7.0") ? job.TaskGroups : []) {
    for (const task of group.Tasks) if (task.Identity || task.Identities) holders.push(task);
    for (const { Connect: connect } of group.Services ?? []) {
      const hasProxy = connect?.SidecarService ?? connect?.Gateway;
      if (hasProxy && connect?.SidecarTask?.Identities && version.atLeast("1.11.1")) holders.push(connect.SidecarTask);
    }
  }
  return holders;
}
