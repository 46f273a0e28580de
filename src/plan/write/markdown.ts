import { codeSpan, fenceFor, inertProse } from "../../report/markdown-text.js";
import { printable } from "../../support/printable.js";
import { plural } from "../../support/words.js";
import type { JobPlan, Plan } from "../plan.js";
import { EFFECT_WORDS, fieldLines, jobName, sizeChange, summaryOf } from "./words.js";

/** GitHub drops a step's summary of more than 1 MiB, and the findings share this one. */
const MOST_BYTES = 300_000;

export function formatMarkdown(plan: Plan): string {
  const sections = ["## What this change deploys", summaryOf(plan)];
  let [room, unlisted] = [MOST_BYTES, 0];
  for (const job of plan.jobs) {
    const section = [true, false]
      .map((hasFields) => jobSection(job, hasFields))
      .find((text) => Buffer.byteLength(text) <= room);
    if (section === undefined) unlisted++;
    else sections.push(section);
    room -= Buffer.byteLength(section ?? "");
  }
  if (unlisted > 0)
    sections.push(`There is no room for ${plural(unlisted, "more job")}. Run \`nomad-lint plan\` to see all.`);
  return `${sections.join("\n\n")}\n`;
}

function jobSection(job: JobPlan, hasFields: boolean): string {
  const { environment, change, file, unknown, groups, warnings } = job;
  const warningsOf = (group: string | undefined): string[] =>
    warnings.filter((each) => each.group === group).map(({ message }) => `> **Warning:** ${inertProse(message)}`);
  return [
    `### ${codeSpan(jobName(job))}${environment === undefined ? "" : ` in ${codeSpan(environment)}`}: ${change}`,
    codeSpan(file),
    ...(unknown === undefined ? [] : [`> **Unknown:** ${inertProse(unknown)}`]),
    ...warningsOf(undefined),
    ...groups.flatMap((group) => {
      const size = sizeChange(group).replaceAll("->", "→");
      const lines = hasFields ? fieldLines(group).map(printable).join("\n") : "";
      const fence = fenceFor(lines, 3);
      return [
        `Group ${codeSpan(group.name)}: **${EFFECT_WORDS[group.effect]}**${size && ` (${size})`}`,
        ...(lines ? [`${fence}diff\n${lines}\n${fence}`] : []),
        ...warningsOf(group.name),
      ];
    }),
  ].join("\n\n");
}
