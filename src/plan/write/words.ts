// The wording that the terminal and Markdown share. None of it is escaped yet.
import { shorten } from "../../report/findings.js";
import { plural } from "../../support/words.js";
import type { Effect, FieldChange, GroupPlan, JobPlan, Plan, Shown, Size } from "../plan.js";

const LONGEST_VALUE = 200;
const MOST_DIFF_LINES = 60;

export const EFFECT_WORDS: Readonly<Record<Effect, string>> = {
  replace: "replaced",
  "in-place": "updated in place",
  create: "created",
  stop: "stopped",
  unknown: "unknown",
  none: "untouched",
};

const CAUSES: Readonly<Record<FieldChange["effect"], string>> = {
  replace: "  # replaces",
  unknown: "  # may replace",
  "in-place": "",
};

const MEASURES: readonly (readonly [keyof Size, string, string])[] = [
  ["count", "count", ""],
  ["cpu", "CPU", " MHz"],
  ["cores", "cores", ""],
  ["memoryMB", "memory", " MB"],
];

export const jobName = ({ namespace, id }: JobPlan): string => (namespace === "default" ? id : `${namespace}/${id}`);

export function summaryOf({ jobs }: Plan): string {
  if (jobs.length === 0) return "No job changes.";
  const effects = jobs.flatMap(({ groups }) => groups.map(({ effect }) => effect));
  const tally = (all: readonly string[], words: Readonly<Record<string, string>>, noun: string): string =>
    Object.entries(words)
      .map(([key, word]) => [all.filter((each) => each === key).length, word] as const)
      .filter(([count]) => count > 0)
      .map(([count, word], index) => `${index === 0 ? plural(count, noun) : count} ${word}`)
      .join(", ");
  const changes = jobs.map(({ change }) => change);
  const sentences = [
    tally(changes, { changed: "changed", added: "added", removed: "removed" }, "job"),
    tally(effects, EFFECT_WORDS, "group"),
  ];
  return `${sentences.filter(Boolean).join("; ")}.`;
}

/** Such as `count 2 -> 3, CPU 200 -> 300 MHz`. */
export function sizeChange({ before, after }: GroupPlan): string {
  return MEASURES.filter(([key]) => before[key] !== after[key])
    .map(([key, name, unit]) => `${name} ${before[key] ?? "?"} -> ${after[key] ?? "?"}${unit}`)
    .join(", ");
}

function hclOf(value: Shown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(hclOf).join(", ")}]`;
  if ("$unknown" in value) return hclOf(value["$unknown"] as Shown);
  const entries = Object.entries(value).map(([name, item]) => `${name} = ${hclOf(item)}`);
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

/** Two long values are cut to where they start to differ. */
function apart(before: string, after: string): string {
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;
  const from = Math.max(before.length, after.length) > LONGEST_VALUE ? Math.max(0, common - LONGEST_VALUE / 4) : 0;
  return [before, after].map((text) => (from > 0 ? "…" : "") + shorten(text.slice(from), LONGEST_VALUE)).join(" -> ");
}

/** A group's fields as lines that start with `+`, `-`, `~` or a space. */
export function fieldLines({ fields, effect: whole }: GroupPlan): string[] {
  return fields.flatMap(({ subject, name, before, after, effect, diff }) => {
    const title = `${before === null ? "+" : after === null ? "-" : "~"} ${subject ? `${subject} > ` : ""}${name}`;
    const cause = whole === "replace" || whole === "unknown" ? CAUSES[effect] : "";
    if (diff) {
      const rest = diff.length - MOST_DIFF_LINES;
      const lines = [...diff.slice(0, MOST_DIFF_LINES), ...(rest > 0 ? [` and ${plural(rest, "more line")}`] : [])];
      const indented = (line: string): string =>
        /^[-+ ]/.test(line) ? `${line.charAt(0)}     ${line.slice(1)}` : `    ${line}`;
      return [`${title}:${cause}`, ...lines.map((line) => shorten(indented(line), 2 * LONGEST_VALUE))];
    }
    const isOneSided = before === null || after === null;
    const values = isOneSided ? shorten(hclOf(before ?? after), LONGEST_VALUE) : apart(hclOf(before), hclOf(after));
    return `${title}: ${values}${cause}`;
  });
}
