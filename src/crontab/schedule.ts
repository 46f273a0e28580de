import { codeList } from "../support/words.js";
import { LineError } from "./line-error.js";
import { readTimeField, selectsAll, writeTimeField, type TimeField } from "./time-field.js";

const SHORTHANDS = new Map([
  ["@yearly", "0 0 1 1 *"],
  ["@annually", "0 0 1 1 *"],
  ["@monthly", "0 0 1 * *"],
  ["@weekly", "0 0 * * 0"],
  ["@daily", "0 0 * * *"],
  ["@midnight", "0 0 * * *"],
  ["@hourly", "0 * * * *"],
]);

/** The expression that makes Nomad fire when vixie-cron would, for five fields or one shorthand. */
export function translateSchedule(words: readonly string[]): string {
  const [minute = "", hour = "", day = "", month = "", weekday = ""] = words;
  if (minute.startsWith("@")) return expandShorthand(minute.toLowerCase());
  const time = [readTimeField("minute", minute), readTimeField("hour", hour)].map(writeTimeField);
  const [days, weekdays] = translateDays(readTimeField("day", day), readTimeField("weekday", weekday));
  return [...time, days, writeTimeField(readTimeField("month", month)), weekdays].join(" ");
}

function expandShorthand(word: string): string {
  if (word === "@reboot") {
    throw new LineError(
      "`@reboot` has no schedule, so it cannot be a periodic job. Write a `service` or `sysbatch` job.",
    );
  }
  const schedule = SHORTHANDS.get(word);
  if (!schedule) throw new LineError(`The schedule is none of ${codeList(SHORTHANDS.keys())}.`);
  return schedule;
}

/**
 * Cron wants both day fields to match when either one starts with `*`, and otherwise one of them. Nomad wants one of
 * them whenever neither is a plain `*`.
 */
function translateDays(day: TimeField, weekday: TimeField): [string, string] {
  const needsBoth = day.text.startsWith("*") || weekday.text.startsWith("*");
  const eitherSelectsAll = selectsAll(day) || selectsAll(weekday);
  if (!needsBoth && eitherSelectsAll) return ["*", "*"];
  if (!needsBoth || eitherSelectsAll) return [writeTimeField(day), writeTimeField(weekday)];
  return ["*", nthWeekdays(day, weekday)];
}

const weekOf = (day: number): number => Math.ceil(day / 7);

/** Nomad can ask for both only as "the nth such weekday of the month", which is what this idiom is used for. */
function nthWeekdays(day: TimeField, weekday: TimeField): string {
  const weeks = [...new Set(day.values.map(weekOf))];
  const daysOfThoseWeeks = readTimeField("day", "*").values.filter((each) => weeks.includes(weekOf(each)));
  if (daysOfThoseWeeks.length !== day.values.length) {
    throw new LineError(
      "A day field starts with `*`, so cron runs this only when both the day of the month and the day of the week " +
        "match, which Nomad cannot express. Keep one of the two fields and test the other in the command.",
    );
  }
  return weeks.flatMap((week) => weekday.values.map((each) => `${each}#${week}`)).join(",");
}
