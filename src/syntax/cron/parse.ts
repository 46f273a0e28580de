import { LimitError } from "../../support/limits.js";
import { memoiseText } from "../../support/memo.js";
import type { Span } from "../../support/source-file.js";
import { codeList, plural, quote } from "../../support/words.js";
import { refuse, type Refusal } from "../problem.js";
import { readTerm, selectedValues } from "./entry.js";
import { CRON_FIELDS } from "./fields.js";
import type { CronEntry, CronField, CronFieldName, CronSchedule } from "./schedule.js";

export type CronResult = { readonly ok: true; readonly schedule: CronSchedule } | Refusal;

interface Word extends Span {
  readonly text: string;
  /** The text stands at this range, rather than being implied by it. */
  readonly literal: boolean;
}

const ALIASES: Readonly<Record<string, string>> = {
  "@yearly": "0 0 0 1 1 * *",
  "@annually": "0 0 0 1 1 * *",
  "@monthly": "0 0 0 1 * * *",
  "@weekly": "0 0 0 * * 0 *",
  "@daily": "0 0 0 * * * *",
  "@hourly": "0 0 * * * * *",
};
const ALIAS = /@(?:yearly|annually|monthly|weekly|daily|hourly)/g;
const FIELD_ORDER = ["second", "minute", "hour", "day", "month", "weekday", "year"] as const;
const LARGEST_STEP = 59;
const LONGEST_SCHEDULE = 10_000;

/** Nomad expands aliases as text, wherever they stand, before it splits the fields. */
function splitWords(text: string): Word[] {
  const words: Word[] = [];
  for (const { 0: written, index: start } of text.matchAll(/[^\t\n\f\r ]+/g)) {
    const expanded = written.replace(ALIAS, (alias) => ALIASES[alias] ?? alias);
    for (const part of expanded.split(" ", FIELD_ORDER.length + 1)) {
      words.push({ text: part, start, end: start + written.length, literal: expanded === written });
    }
    if (words.length > FIELD_ORDER.length) break;
  }
  return words;
}

const fullFields: { [Name in CronFieldName]?: ReadonlySet<number> } = {};

function allValues(name: CronFieldName): ReadonlySet<number> {
  return (fullFields[name] ??= new Set(selectedValues({ kind: "any" }, name)));
}

function parseField(word: Word, name: CronFieldName): CronField | Refusal {
  const { label, max, accepts } = CRON_FIELDS[name];
  const entries: CronEntry[] = [];
  let restricted = true;
  for (const { 0: text, index } of word.text.matchAll(/[^,]+/g)) {
    const { start, end } = word.literal ? { start: word.start + index, end: word.start + index + text.length } : word;
    const term = readTerm(text, name);
    if (term === "bad-step") {
      const largest = Math.min(max, LARGEST_STEP);
      return refuse(`The step in ${quote(text)} must be from 1 to ${largest} in the ${label} field.`, { start, end });
    }
    if (term === undefined) {
      // Outside the two day fields, Nomad stops looking for unreadable entries once it has met a star.
      if (!restricted && name !== "day" && name !== "weekday") continue;
      return refuse(`The ${label} field cannot be ${quote(text)}: it takes ${accepts}.`, { start, end });
    }
    entries.push({ text, start, end, values: selectedValues(term, name), ...term });
    if (term.kind === "any") restricted = false;
  }
  if (entries.length === 0) return refuse(`The ${label} field has commas but no value.`, word);
  const values = restricted ? new Set(entries.flatMap((entry) => entry.values).sort((a, b) => a - b)) : allValues(name);
  return { name, text: word.text, start: word.start, end: word.end, entries, values, restricted };
}

/** Syntax that other crons have, which deserves a better message than a field count. */
function refuseOtherDialect(first: Word): Refusal | undefined {
  if (first.text.startsWith("@")) {
    return refuse(`Nomad has no schedule ${quote(first.text)}, only ${codeList(Object.keys(ALIASES), "and")}.`, first);
  }
  return /^(?:CRON_)?TZ=/.test(first.text)
    ? refuse("A schedule cannot start with a time zone; that belongs in `time_zone`.", first)
    : undefined;
}

/** Reads a schedule in Nomad's dialect, which is that of hashicorp/cronexpr. Throws `LimitError` on a huge one. */
export const parseCron = memoiseText((text): CronResult => {
  if (text.length > LONGEST_SCHEDULE) {
    throw new LimitError(`A schedule is longer than the limit of ${LONGEST_SCHEDULE} characters.`);
  }
  const words = splitWords(text);
  const [first] = words;
  const foreign = first && refuseOtherDialect(first);
  if (foreign) return foreign;
  if (first === undefined || words.length < 5) {
    const expected = "at least five: minute, hour, day of month, month and day of week";
    return refuse(`The schedule has ${plural(words.length, "field")} but needs ${expected}.`, {
      start: 0,
      end: text.length,
    });
  }

  const fieldCount = Math.min(words.length, FIELD_ORDER.length);
  const surplus = words[FIELD_ORDER.length];
  if (fieldCount < FIELD_ORDER.length) words.unshift({ text: "0", start: 0, end: 0, literal: false });
  const everyYear: Word = { text: "*", start: text.length, end: text.length, literal: false };

  const fields: Partial<Record<CronFieldName, CronField>> = {};
  for (const [index, name] of FIELD_ORDER.entries()) {
    const field = parseField(words[index] ?? everyYear, name);
    if ("error" in field) return fieldCount === 6 ? withSixFieldHint(field) : field;
    fields[name] = field;
  }
  const firstWritten = text.slice(first.start, first.end);
  const schedule: CronSchedule = {
    ...(fields as Record<CronFieldName, CronField>),
    fieldCount,
    alias: Object.hasOwn(ALIASES, firstWritten) ? firstWritten : undefined,
    ignored: surplus && { start: surplus.start, end: text.length },
  };
  return { ok: true, schedule };
});

function withSixFieldHint({ error }: Refusal): Refusal {
  return refuse(`${error.message} Six fields run from minute to year; only seven start with seconds.`, error);
}
