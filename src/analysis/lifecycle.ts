import type { Group, Task } from "../jobspec/model/index.js";
import { commandLinesOf } from "./commands.js";

/** Whether the task has this hook and is meant to finish. */
export function isOneShot({ Lifecycle: lifecycle }: Task, hook: "prestart" | "poststart"): boolean {
  return lifecycle?.Hook === hook && !lifecycle.Sidecar;
}

/** What the task's `config` says to run, as one line. Empty where the image decides. */
export function commandText(task: Task, group: Group): string {
  const words = commandLinesOf(task, group).find(({ isMain }) => isMain)?.words ?? [];
  return words.map(({ text }) => text).join(" ");
}

/** Whether a command line ends in a wait that has no end. */
export function waitsForEver(command: string): boolean {
  return /\b(?:sleep inf(?:inity)?|tail -[fF] \S+)$/.test(command.trimEnd());
}
