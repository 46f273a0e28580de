import type { Span } from "../../../src/support/source-file.js";
import type { CronEntry, CronField, CronSchedule } from "../../../src/syntax/cron/index.js";

/** A way in which a schedule that fires does not mean what it seems to. */
export interface Misreading {
  readonly span: Span;
  /** A sentence without its full stop. */
  readonly cause: string;
  readonly help: string;
}

const SUNDAY = 0;
const DAYS_IN_WEEK = 7;
const SECONDS_IN_MINUTE = 60;
const MINUTES_IN_HOUR = 60;
const HOURS_IN_DAY = 24;

const stepOf = (entry: CronEntry): number => ("step" in entry ? entry.step : 1);
const isStepped = ({ entries }: CronField): boolean => entries.some((entry) => stepOf(entry) > 1);

function secondsFirst({ fieldCount, minute, hour, day, month, weekday, year }: CronSchedule): Misreading | undefined {
  // A year, or a `?` for the weekday as on AWS, shows that the author knows where the fields are.
  if (fieldCount !== 6 || year.restricted || weekday.text === "?") return undefined;
  const hasQuartzMark = month.text === "?" || year.text === "?";
  const stepsLikeMinutes = minute.text === "0" && /^[*0]\/(?:5|10|15|20)$/.test(hour.text);
  // The first of the month is as likely to be meant as one o'clock.
  const dayLooksLikeHour = day.restricted && day.text !== "1";
  if (!dayLooksLikeHour && !hasQuartzMark && !stepsLikeMinutes) return undefined;
  return {
    span: { start: minute.start, end: year.end },
    cause: "Six fields start with the minute and end with the year; there are no seconds",
    help: "Write five fields, or seven to start with seconds.",
  };
}

function everySecond({ second }: CronSchedule): Misreading | undefined {
  if (second.values.size < SECONDS_IN_MINUTE) return undefined;
  return {
    span: second,
    cause: "The first of seven fields is the second",
    help: "Write `0` there, or use five fields.",
  };
}

/** Every minute of a stretch of hours is plausible; every minute of scattered hours is not. */
function everyMinute({ minute, hour, day }: CronSchedule): Misreading | undefined {
  if (minute.values.size < MINUTES_IN_HOUR) return undefined;
  const isScattered = [...hour.values].every((value) => !hour.values.has(value + 1));
  if (!isScattered && (hour.restricted || !isStepped(day))) return undefined;
  return {
    span: minute,
    cause: `\`${minute.text}\` in the minute field matches every minute`,
    help: isScattered ? "Write one minute there, such as `0`." : "Write one minute and one hour, such as `0 3`.",
  };
}

function reversedRange({ second, minute, hour, day, month, weekday, year }: CronSchedule): Misreading | undefined {
  const isReversed = ({ kind, values }: CronEntry): boolean => kind === "range" && values.length === 0;
  const field = [second, minute, hour, day, month, weekday, year].find(({ entries }) => entries.some(isReversed));
  const entry = field?.entries.find(isReversed);
  return (
    entry && {
      span: entry,
      cause: `The range \`${entry.text}\` runs backwards and selects nothing`,
      help: "Split a range that wraps around, as in `22-23,0-2`.",
    }
  );
}

function lostSunday({ weekday }: CronSchedule): Misreading | undefined {
  if (weekday.values.has(SUNDAY)) return undefined;
  const entry = weekday.entries.find(
    (each) => each.kind === "range" && each.last === SUNDAY && (DAYS_IN_WEEK - each.first) % each.step === 0,
  );
  return (
    entry && { span: entry, cause: `Nomad ends the range \`${entry.text}\` on Saturday`, help: "Add `,0` for Sunday." }
  );
}

function paddedWeekday({ weekday }: CronSchedule): Misreading | undefined {
  const entry = weekday.entries.find(({ text }) => /(?:^|-)0[1-6]/.test(text));
  return (
    entry && { span: entry, cause: "Nomad reads a weekday with a leading zero as Sunday", help: "Remove the zero." }
  );
}

/** `1-7` with a weekday is the usual attempt at "the first Monday". */
function eitherDay({ day, weekday }: CronSchedule): Misreading | undefined {
  if (!day.restricted || !weekday.restricted || weekday.values.size === DAYS_IN_WEEK) return undefined;
  if (day.values.size !== DAYS_IN_WEEK && !isStepped(day)) return undefined;
  return {
    span: { start: day.start, end: weekday.end },
    cause: "When both day fields are set, either one is enough",
    help: "Put `*` in one of them. The first Monday of a month is `1#1` in the weekday field.",
  };
}

/** A step of more than half the field gives one long wait and one short one. */
function unevenStep({ minute, hour }: CronSchedule): Misreading | undefined {
  const isUneven = ({ entries, text }: CronField, size: number): boolean =>
    text.startsWith("*/") && entries.length === 1 && entries.some((entry) => stepOf(entry) > size / 2);
  const field = isUneven(minute, MINUTES_IN_HOUR) ? minute : isUneven(hour, HOURS_IN_DAY) ? hour : undefined;
  if (!field) return undefined;
  const [period, size] = field === minute ? ["hour", MINUTES_IN_HOUR] : ["day", HOURS_IN_DAY];
  return {
    span: field,
    cause: `The step \`${field.text}\` starts again each ${period}`,
    help: `Use a step that divides ${size}, or list the times.`,
  };
}

function surplusFields({ ignored }: CronSchedule): Misreading | undefined {
  return (
    ignored && {
      span: ignored,
      cause: "Nomad reads seven fields, seconds first, and ignores the rest",
      help: "Remove the rest.",
    }
  );
}

const CHECKS = [
  surplusFields,
  secondsFirst,
  everySecond,
  everyMinute,
  reversedRange,
  paddedWeekday,
  lostSunday,
  eitherDay,
  unevenStep,
];

/** Only the first is given, since one slip can shift every field. */
export function findMisreading(schedule: CronSchedule): Misreading | undefined {
  for (const check of CHECKS) {
    const misreading = check(schedule);
    if (misreading) return misreading;
  }
  return undefined;
}
