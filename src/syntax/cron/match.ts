import { quote } from "../../support/words.js";
import type { Problem } from "../problem.js";
import { CRON_FIELDS } from "./fields.js";
import type { CronEntry, CronSchedule } from "./schedule.js";

/** A reading of the wall clock. Months start at 1. A part of the time that is left out matches any schedule. */
export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour?: number;
  readonly minute?: number;
  readonly second?: number;
}

const SUNDAY = 0;
const SATURDAY = 6;

const weekdayOf = (year: number, month: number, day: number): number =>
  new Date(Date.UTC(year, month - 1, day)).getUTCDay();
const daysInMonth = (year: number, month: number): number => new Date(Date.UTC(year, month, 0)).getUTCDate();

/** The closest of Monday to Friday that lies in the same month. */
function nearestWorkday(year: number, month: number, day: number): number {
  const weekday = weekdayOf(year, month, day);
  if (weekday === SATURDAY) return day === 1 ? day + 2 : day - 1;
  if (weekday === SUNDAY) return day === daysInMonth(year, month) ? day - 2 : day + 1;
  return day;
}

function matchesCalendarEntry(entry: CronEntry, { year, month, day }: DateParts, lastDay: number): boolean {
  switch (entry.kind) {
    case "last-day":
      return day === lastDay;
    case "last-workday":
      return day === nearestWorkday(year, month, lastDay);
    case "nearest-workday":
      return entry.day <= lastDay && day === nearestWorkday(year, month, entry.day);
    case "last-weekday":
      return day + 7 > lastDay && entry.weekday === weekdayOf(year, month, day);
    case "nth-weekday":
      return Math.ceil(day / 7) === entry.nth && entry.weekday === weekdayOf(year, month, day);
    default:
      return false;
  }
}

/** When both day fields are restricted, either one is enough. */
function matchesDay({ day, weekday }: CronSchedule, date: DateParts): boolean {
  const lastDay = daysInMonth(date.year, date.month);
  if (date.day < 1 || date.day > lastDay) return false;
  if (!day.restricted && !weekday.restricted) return true;
  return [day, weekday].some(
    (field) =>
      field.restricted &&
      (field.values.has(field === day ? date.day : weekdayOf(date.year, date.month, date.day)) ||
        field.entries.some((entry) => matchesCalendarEntry(entry, date, lastDay))),
  );
}

/** Whether the schedule fires at this time. With no time given, whether it selects the day. */
export function cronMatches(schedule: CronSchedule, date: DateParts): boolean {
  return (
    (date.second === undefined || schedule.second.values.has(date.second)) &&
    (date.minute === undefined || schedule.minute.values.has(date.minute)) &&
    (date.hour === undefined || schedule.hour.values.has(date.hour)) &&
    schedule.month.values.has(date.month) &&
    schedule.year.values.has(date.year) &&
    matchesDay(schedule, date)
  );
}

function selectsSomeDay(schedule: CronSchedule): boolean {
  // Months of one length that start on one weekday have the same days, so 28 shapes stand for all 130 years.
  const shapesTried = new Set<number>();
  for (const year of schedule.year.values) {
    for (const month of schedule.month.values) {
      const lastDay = daysInMonth(year, month);
      const shape = lastDay * 7 + weekdayOf(year, month, 1);
      if (shapesTried.has(shape)) continue;
      shapesTried.add(shape);
      for (let day = 1; day <= lastDay; day++) if (matchesDay(schedule, { year, month, day })) return true;
    }
  }
  return false;
}

function dependsOnCalendar(entry: CronEntry): boolean {
  return entry.values.length === 0 && entry.kind !== "range";
}

/** Why the schedule fires at no time at all, or undefined if it can fire. A year that has passed is no reason. */
export function whyCronNeverFires(schedule: CronSchedule): Problem | undefined {
  const { second, minute, hour, day, month, weekday, year } = schedule;
  const dayFields = [day, weekday].filter((field) => field.restricted);
  const noDays = dayFields.every((field) => field.values.size === 0 && !field.entries.some(dependsOnCalendar));
  const empty = [second, minute, hour, month, year, ...(noDays ? dayFields : [])].find(
    (field) => field.values.size === 0,
  );
  if (empty) {
    const message = `The ${CRON_FIELDS[empty.name].label} range ${quote(empty.text)} runs backwards and selects nothing.`;
    return { message, start: empty.start, end: empty.end };
  }
  if (selectsSomeDay(schedule)) return undefined;
  const { text, start, end } = dayFields[0] ?? day;
  return { message: `None of the schedule's months has a day that matches ${quote(text)}.`, start, end };
}
