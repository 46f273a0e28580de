import type { InjectedTask } from "../../../src/jobspec/connect.js";
import {
  formatDuration,
  isUnknown,
  known,
  plural,
  SECOND,
  type Group,
  type Logs,
  type RuleContext,
  type SidecarTask,
  type Task,
} from "../../api.js";
import { blame, notNegative, setting } from "../checks/index.js";

export const SMALLEST_DISK_MB = 10;

/** It also stands in for an explicit 0. */
const DEFAULT_KILL_TIMEOUT = 5 * SECOND;

/** One stream of one task must fit the disk, even when its logs are disabled. `block` holds the settings, `logs` what counts. */
export function checkLogsFit(
  context: RuleContext,
  block: Logs,
  { EphemeralDisk: disk }: Group,
  logs: InjectedTask["logs"] = block,
): void {
  const { source, report } = context;
  const { MaxFiles: files, MaxFileSizeMB: size } = logs;
  const room = known(disk.SizeMB);
  if (isUnknown(files) || isUnknown(size) || room === undefined || room < SMALLEST_DISK_MB || files * size < room)
    return;
  const key = blame(context, block, "MaxFileSizeMB", "MaxFiles");
  const isDefault = source.origin(block, key) === "default";
  const details = {
    message: `A task's logs (${plural(files, "file")} of ${size} MB${isDefault ? " by default" : ""}) must take less than the disk's ${setting(context, disk, "SizeMB")}.`,
    help: `Raise \`ephemeral_disk.size\` above ${files * size}, or lower \`max_files\` or \`max_file_size\` in \`logs\`.`,
  };
  if (!isDefault) report(block, key, details);
  else if (!source.uncertainty(block)) report(disk, "SizeMB", details);
}

/** A service's task must be able to stop within the progress deadline. An injected task may have no block. */
export function checkKillTimeout(
  context: RuleContext,
  task: Task | SidecarTask | undefined,
  { Update: update }: Group,
): void {
  const { job, source, report } = context;
  if (task && !notNegative(context, task, "KillTimeout")) return;
  if (job.Type !== "service" || !update) return;
  const timeout = task?.KillTimeout || DEFAULT_KILL_TIMEOUT;
  const deadline = known(update.ProgressDeadline) ?? 0;
  if (isUnknown(timeout) || deadline <= 0 || timeout <= deadline) return;
  // Then the deadline itself is the mistake, and `valid/update` reports it.
  if (deadline <= (known(update.HealthyDeadline) ?? 0)) return;
  const isWritten = task !== undefined && source.origin(task, "KillTimeout") === "written";
  const details = {
    message: `\`kill_timeout\` (${formatDuration(timeout)}${isWritten ? "" : " by default"}) cannot be longer than the group's ${setting(context, update, "ProgressDeadline")}.`,
    help: `Raise \`progress_deadline\` in \`update\` to ${formatDuration(timeout)}, or lower \`kill_timeout\`.`,
  };
  if (isWritten) report(task, "KillTimeout", details);
  else report(update, "ProgressDeadline", details);
}
