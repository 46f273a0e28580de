import { listOf } from "../../support/words.js";
import { CRON_FIELDS, WEEKDAY_NAMES } from "./fields.js";
import { whyCronNeverFires } from "./match.js";
import type { CronEntry, CronField, CronSchedule } from "./schedule.js";

const MOST_LISTED_TIMES = 4;
const NTH = ["first", "second", "third", "fourth", "fifth"];

function selectsAll({ name, values }: CronField): boolean {
  return values.size === CRON_FIELDS[name].max - CRON_FIELDS[name].min + 1;
}

/** "1, 3 and 10 to 15", with names for months and weekdays. */
function listValues({ name, values }: CronField): string {
  const { min, names } = CRON_FIELDS[name];
  const spell = (value: number): string => names?.[value - min] ?? String(value);
  const items: string[] = [];
  for (const first of values) {
    if (values.has(first - 1)) continue;
    let last = first;
    while (values.has(last + 1)) last++;
    if (last - first >= 2) items.push(`${spell(first)} to ${spell(last)}`);
    else items.push(...[...new Set([first, last])].map(spell));
  }
  return listOf(items, "and");
}

/** "minute 5", "minutes 5 and 10". */
function namedValues(field: CronField): string {
  return `${field.name}${field.values.size === 1 ? "" : "s"} ${listValues(field)}`;
}

/** The distance between values, if they start at 0 and stay even across the end of the field. Not so for a step of 7. */
function evenStep({ name, values }: CronField): number | undefined {
  const step = (CRON_FIELDS[name].max + 1) / values.size;
  return values.size > 1 && [...values].every((value, index) => value === index * step) ? step : undefined;
}

function listTimes({ hour, minute, second }: CronSchedule, withSeconds: boolean): string {
  const times: string[] = [];
  for (const hours of hour.values) {
    for (const minutes of minute.values) {
      for (const seconds of second.values) {
        const parts = withSeconds ? [hours, minutes, seconds] : [hours, minutes];
        times.push(parts.map((part) => String(part).padStart(2, "0")).join(":"));
      }
    }
  }
  return `at ${listOf(times, "and")}`;
}

/** From the smallest unit up: "every 15 minutes of hours 9 to 17", "at minute 5 of every hour". */
function describeUnits(fields: readonly CronField[]): string {
  const phrases: string[] = [];
  let repeats = false;
  for (const field of fields) {
    const step = evenStep(field);
    const isFirst = phrases.length === 0;
    if (step === undefined) phrases.push(`${isFirst ? "at" : "of"} ${namedValues(field)}`);
    else if (isFirst) phrases.push(step === 1 ? `every ${field.name}` : `every ${step} ${field.name}s`);
    else if (step > 1) phrases.push(`of one ${field.name} in every ${step}`);
    else if (!repeats) phrases.push(`of every ${field.name}`);
    repeats = step !== undefined;
  }
  return phrases.join(" ");
}

function describeCalendarEntry(entry: CronEntry): string[] {
  switch (entry.kind) {
    case "last-day":
      return ["the last day"];
    case "last-workday":
      return ["the last weekday"];
    case "nearest-workday":
      return [`the weekday nearest to day ${entry.day}`];
    case "last-weekday":
      return [`the last ${WEEKDAY_NAMES[entry.weekday]}`];
    case "nth-weekday":
      return [`the ${NTH[entry.nth - 1]} ${WEEKDAY_NAMES[entry.weekday]}`];
    default:
      return [];
  }
}

/** Undefined if no day is left out. */
function describeDays({ day, weekday }: CronSchedule): string | undefined {
  const fields = [day, weekday].filter((field) => field.restricted);
  if (fields.length === 0 || fields.some(selectsAll)) return undefined;
  const ofMonth = [...new Set(fields.flatMap((field) => field.entries.flatMap(describeCalendarEntry)))];
  if (day.restricted && day.values.size > 0) ofMonth.unshift(namedValues(day));
  const phrases = ofMonth.length > 0 ? [`on ${listOf(ofMonth, "and")} of the month`] : [];
  if (weekday.restricted && weekday.values.size > 0) phrases.push(`on ${listValues(weekday)}`);
  return phrases.join(" and also ");
}

/** Words that complete "The job runs …", such as "at 03:00 on Monday to Friday". */
export function describeCron(schedule: CronSchedule): string {
  if (whyCronNeverFires(schedule)) return "at no time";
  const { second, minute, hour, month, year } = schedule;
  const withSeconds = second.values.size > 1 || !second.values.has(0);
  const fewTimes = second.values.size * minute.values.size * hour.values.size <= MOST_LISTED_TIMES;
  return [
    fewTimes ? listTimes(schedule, withSeconds) : describeUnits(withSeconds ? [second, minute, hour] : [minute, hour]),
    describeDays(schedule) ?? (fewTimes ? "every day" : undefined),
    ...[month, year].map((field) => (selectsAll(field) ? undefined : `in ${listValues(field)}`)),
  ]
    .filter((phrase) => phrase !== undefined)
    .join(" ");
}
