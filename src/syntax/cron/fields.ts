import type { CronFieldName } from "./schedule.js";

// prettier-ignore
export const MONTH_NAMES = [
  "January", "February", "March", "April", "May", "June",
  "July", "August", "September", "October", "November", "December",
];
export const WEEKDAY_NAMES = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

interface FieldFacts {
  /** What messages call the field. */
  readonly label: string;
  readonly min: number;
  readonly max: number;
  /** The names of the values, from `min` up. */
  readonly names?: readonly string[];
  /** The values that can be written, in words. */
  readonly accepts: string;
}

export const CRON_FIELDS: Readonly<Record<CronFieldName, FieldFacts>> = {
  second: { label: "second", min: 0, max: 59, accepts: "0 to 59" },
  minute: { label: "minute", min: 0, max: 59, accepts: "0 to 59" },
  hour: { label: "hour", min: 0, max: 23, accepts: "0 to 23" },
  day: { label: "day-of-month", min: 1, max: 31, accepts: "1 to 31, `L`, `LW` and forms such as `15W`" },
  month: { label: "month", min: 1, max: 12, names: MONTH_NAMES, accepts: "1 to 12 and `jan` to `dec`" },
  weekday: {
    label: "day-of-week",
    min: 0,
    max: 6,
    names: WEEKDAY_NAMES,
    accepts: "0 to 7, `sun` to `sat` and forms such as `5L` and `5#3`",
  },
  year: { label: "year", min: 1970, max: 2099, accepts: "1970 to 2099" },
};
