import type { Style } from "../../report/style.js";
import { printable } from "../../support/printable.js";
import type { Effect, JobPlan, Plan, Warning } from "../plan.js";
import { EFFECT_WORDS, fieldLines, jobName, sizeChange, summaryOf } from "./words.js";

const COLOURS: Readonly<Record<Effect, keyof Style>> = {
  replace: "warning",
  "in-place": "note",
  create: "success",
  stop: "error",
  unknown: "warning",
  none: "dim",
};

export function formatPretty(plan: Plan, style: Style): string {
  return `${[...plan.jobs.map((job) => jobLines(job, style).join("\n")), style.bold(summaryOf(plan))].join("\n\n")}\n`;
}

function jobLines(job: JobPlan, style: Style): string[] {
  const { environment, change, file, unknown, groups, warnings } = job;
  const title = `job ${JSON.stringify(jobName(job))}${environment === undefined ? "" : ` in ${environment}`}: ${change}`;
  const warningLines = (group: string | undefined, indent: string): string[] =>
    warnings
      .filter((each: Warning) => each.group === group)
      .map(({ message }) => `${indent}${style.warning("warning")}: ${printable(message)}`);
  return [
    `${style.bold(printable(title))}  ${style.dim(printable(file))}`,
    ...(unknown === undefined ? [] : [`  ${style.warning("unknown")}: ${printable(unknown)}`]),
    ...warningLines(undefined, "  "),
    ...groups.flatMap((group) => {
      const size = sizeChange(group);
      const effect = style[COLOURS[group.effect]](EFFECT_WORDS[group.effect]);
      return [
        `  group ${printable(JSON.stringify(group.name))}: ${effect}${size && ` (${size})`}`,
        ...fieldLines(group).map((line) => `    ${printable(line)}`),
        ...warningLines(group.name, "    "),
      ];
    }),
  ];
}
