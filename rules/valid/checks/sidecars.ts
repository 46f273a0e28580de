import { injectedTasks } from "../../../src/jobspec/connect.js";
import type { Group, SidecarTask } from "../../api.js";

const NONE: readonly SidecarTask[] = [];

/** The `sidecar_task` blocks that Nomad merges into the tasks it injects, and then validates with them. */
export function sidecarTasks(group: Group): readonly SidecarTask[] {
  if (!group.Services?.some(({ Connect }) => Connect?.SidecarTask)) return NONE;
  return injectedTasks(group).flatMap(({ overrides }) => overrides ?? []);
}
