import { schedulesOf } from "../../src/analysis/schedules.js";
import { MONTH_NAMES } from "../../src/syntax/cron/fields.js";
import { cronMatches, type CronSchedule } from "../../src/syntax/cron/index.js";
import { clockChanges, type ClockChange } from "../../src/syntax/time-zone.js";
import { defineRule, known, listOf } from "../api.js";

const HOURS_IN_DAY = 24;
/** Fixed, so that no result depends on today's date. In these years, each date falls on every weekday. */
const REFERENCE_YEARS = [2030, 2031, 2032, 2033, 2034, 2035, 2036, 2037, 2038, 2039, 2040];

const at = (hour: number): string =>
  `type = "batch"\n\nperiodic {\n  crons     = ["30 ${hour} * * *"]\n  time_zone = "Europe/Berlin"\n}`;

export default defineRule({
  id: "periodic/daylight-saving",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A job is not scheduled for a local time that daylight saving skips or repeats.",
  explanation:
    "When the clocks go forward, Nomad skips a launch in the missing hour. When they go back, it launches twice in " +
    "the repeated one. A job that runs every hour is not reported, nor is one in Morocco, which has no yearly rule.",
  examples: { bad: { job: at(2) }, good: { job: at(4) } },
  needs: "periodic",
  check({ job: { Periodic: periodic }, report }) {
    const zone = known(periodic?.TimeZone);
    if (!periodic || zone === undefined || zone === "UTC") return;
    for (const { path, result } of schedulesOf(periodic)) {
      if (!result.ok) continue;
      const { schedule } = result;
      if (schedule.hour.values.size === HOURS_IN_DAY) continue;
      const effects = new Map<ClockChange["kind"], string>();
      for (const change of clockChanges(zone)) {
        const time = launchDuring(change, schedule);
        if (time === undefined) continue;
        const effect = change.kind === "gap" ? "is skipped" : "happens twice";
        effects.set(change.kind, `the ${time} launch ${effect} in ${MONTH_NAMES[change.month - 1]}`);
      }
      if (effects.size === 0) continue;
      report(periodic, path, {
        message: `When the clocks change in ${zone}, ${listOf([...effects.values()], "and")}.`,
        help: 'Choose a time from 04:00 on, or use `time_zone = "UTC"`.',
        text: schedule.hour,
      });
    }
  },
});

/** The first time, such as "02:30", at which the schedule fires during the change. */
function launchDuring(change: ClockChange, schedule: CronSchedule): string | undefined {
  const { month, startMinute, endMinute, dayIn } = change;
  const years = schedule.year.restricted ? [...schedule.year.values] : REFERENCE_YEARS;
  if (!years.some((year) => cronMatches(schedule, { year, month, day: dayIn(year) }))) return undefined;
  for (let time = startMinute; time < endMinute; time++) {
    const [hour, minute] = [Math.floor(time / 60), time % 60];
    if (schedule.hour.values.has(hour) && schedule.minute.values.has(minute))
      return [hour, minute].map((part) => String(part).padStart(2, "0")).join(":");
  }
  return undefined;
}
