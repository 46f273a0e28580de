import type { Group, Job, Task } from "../../jobspec/model/index.js";

/** One of the server's complaints, and the innermost block that it names. */
export interface Refusal {
  readonly text: string;
  readonly block: Job | Group | Task;
}

const LIST_HEADING = /(\d+) errors? occurred:$/;
const PLACE_HEADING = /^Task (?:group )?.* validation failed:$/;

/** Takes apart the server's nested lists of errors. They are not indented, so only their counts give the nesting. */
export function refusalsIn(message: string, job: Job): Refusal[] {
  const refusals: Refusal[] = [];
  const open: { heading: string; left: number }[] = [];
  for (const item of message.split("\n\t* ")) {
    const text = item.replace(/\s+/g, " ").trim();
    while (open.at(-1)?.left === 0) open.pop();
    const list = open.at(-1);
    if (list) list.left -= 1;
    const count = LIST_HEADING.exec(text);
    if (count) {
      open.push({ heading: text.slice(0, count.index).trim(), left: Number(count[1]) });
    } else if (text !== "") {
      const parts = [...open.map(({ heading }) => heading), text].filter((part) => part !== "");
      const words = parts.filter((part) => !PLACE_HEADING.test(part)).join(" ");
      refusals.push({ text: words, block: blockNamedIn(`${parts.join(" ")} `, job) });
    }
  }
  return refusals;
}

function blockNamedIn(text: string, job: Job): Refusal["block"] {
  const names = (noun: string, { Name }: Group | Task): boolean =>
    [noun, noun.toLowerCase()].some(
      (word) => text.includes(`${word} ${String(Name)} `) || text.includes(`${word} "${String(Name)}"`),
    );
  const group = job.TaskGroups.find((each) => names("Group", each));
  const tasks = (group ? [group] : job.TaskGroups).flatMap(({ Tasks }) => Tasks.filter((task) => names("Task", task)));
  return (tasks.length === 1 ? tasks[0] : undefined) ?? group ?? job;
}
