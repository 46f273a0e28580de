import { GAP, isUnknown, textWithGaps } from "../hcl/values/unknown.js";
import type { Data, DataMap, Group, Task } from "../jobspec/model/index.js";
import { memoise } from "../support/memo.js";
import { configFor, configString, configStrings, inContainer, type ConfigPath } from "./driver-config.js";

/** One element of a process's argument list. */
export interface Word {
  /** With a `GAP` for each unknown part. An unknown list is one such word. */
  readonly text: string;
  /** From the block of its command line. */
  readonly path: ConfigPath;
}

/** A process that Nomad starts, always without a shell. */
export interface CommandLine {
  /** The task's `config`, a `change_script`, a script `check` or an `action`. */
  readonly block: DataMap;
  /** It is the task's own process. */
  readonly isMain: boolean;
  /** The first word is the program. Otherwise the image or the driver puts its own before the words. */
  readonly startsWithProgram: boolean;
  readonly words: readonly Word[];
}

const COMMAND_DRIVERS = ["docker", "podman", "exec", "raw_exec", "exec2", "java", "qemu"];

function wordsOf(block: DataMap, ...keys: string[]): Word[] {
  const words: Word[] = [];
  for (const key of keys) {
    if (block[key] === undefined) continue;
    const value = Array.isArray(block[key]) ? configStrings(block, key) : configString(block, key);
    if (Array.isArray(value))
      value.forEach((item, index) => words.push({ text: textWithGaps(item), path: [key, index] }));
    else if (value) words.push({ text: textWithGaps(value), path: [key] });
  }
  return words;
}

function mainLine(task: Task): CommandLine | undefined {
  const block = configFor(task, ...COMMAND_DRIVERS);
  if (!block) return undefined;
  const words = wordsOf(block, "entrypoint", "jvm_options", "command", "args");
  const first = words[0];
  if (!first) return undefined;
  // An entrypoint of one empty string removes the image's.
  if (first.text === "" && first.path[0] === "entrypoint")
    return { block, isMain: true, startsWithProgram: true, words: words.slice(1) };
  return {
    block,
    isMain: true,
    startsWithProgram: first.path[0] === (inContainer(task) ? "entrypoint" : "command"),
    words,
  };
}

/** Every process that the job starts in a task. */
export const commandLinesOf = memoise((task: Task, group: Group): readonly CommandLine[] => {
  const main = mainLine(task);
  const found = main ? [main] : [];
  const add = (script: { Command?: Data } | undefined): void => {
    if (!script?.Command) return;
    const block = script as DataMap;
    found.push({ block, isMain: false, startsWithProgram: true, words: wordsOf(block, "Command", "Args") });
  };
  for (const template of task.Templates ?? []) if (template.ChangeMode === "script") add(template.ChangeScript);
  for (const action of task.Actions ?? []) add(action);
  for (const service of task.Services ?? [])
    for (const check of service.Checks ?? []) if (check.Type === "script") add(check);
  if (group.Services && !isUnknown(task.Name)) for (const check of groupScripts(group).get(task.Name) ?? []) add(check);
  return found;
});

/** The script checks of a group's services, by the task that runs them. */
const groupScripts = memoise((group: Group): ReadonlyMap<string, { Command?: Data }[]> => {
  const byTask = new Map<string, { Command?: Data }[]>();
  for (const service of group.Services ?? []) {
    for (const check of service.Checks ?? []) {
      if (check.Type !== "script") continue;
      const name = textWithGaps(check.TaskName || service.TaskName || GAP);
      if (!byTask.get(name)?.push(check)) byTask.set(name, [check]);
    }
  }
  return byTask;
});
