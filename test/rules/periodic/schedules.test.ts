import { testRule } from "../../support/lint.js";

const running = (schedule: string, more = "") => ({
  job: `type = "batch"\nperiodic {\ncron = "${schedule}"\n${more}\n}`,
});
const reported = (schedule: string, says: string, more?: string) => ({ ...running(schedule, more), at: "cron", says });
const zone = (name: string) => `time_zone = "${name}"`;

testRule("periodic/schedule", {
  reports: {
    "a date that does not exist": reported("0 0 31 4 *", "never fires"),
    "a reversed range in a list": reported("0 12,22-2 * * *", "runs backwards"),
    "every minute of one hour": reported("* 3 * * *", "every minute"),
    "every second": reported("* */5 * * * * *", "the second"),
    "every second, as a step": reported("*/1 0 3 * * * *", "the second"),
    "Quartz's six fields": reported("0 0/5 * * * ?", "Six fields"),
    "a range to Sunday": reported("0 3 * * mon-sun", "on Saturday"),
    "a padded weekday": reported("0 3 * * 05", "leading zero"),
    "the first Monday": reported("0 3 1-7 * 1", "either one"),
    "an uneven step": reported("*/45 * * * *", "each hour"),
    "an eighth field": reported("0 0 3 * * * * x", "ignores the rest"),
  },
  accepts: {
    ...Object.fromEntries(
      [
        "* * * * *",
        "* 9-17 * * *",
        "*/15 * * * * *",
        "0 3 * * * *",
        "0 0 1 * * *",
        "0 3 1 1 * 2001",
        "0 3 * * 0-7",
        "0 3 * * 5-7,0",
        "0 0 29 2 *",
        "@weekly",
      ].map((schedule) => [schedule, running(schedule)]),
    ),
    "a job that is off": running("0 0 31 4 *", "enabled = false"),
  },
});

testRule("periodic/daylight-saving", {
  reports: {
    "a repeated hour": reported("30 1 * * *", "01:30 launch happens twice in November", zone("America/New_York")),
    "every other hour": reported("0 */2 * * *", "02:00 launch is skipped", zone("CET")),
    "one date": reported("30 2 14 3 * 2027", "is skipped in March", zone("US/Pacific")),
    "a change at midnight": reported("@daily", "00:00 launch is skipped", zone("America/Santiago")),
  },
  accepts: {
    "a date that is safe in its year": running("30 2 14 3 * 2028", zone("US/Pacific")),
    "weekdays only": running("30 2 * * 1-5", zone("Europe/Berlin")),
    "the end of the gap": running("0 3 * * *", zone("Europe/Berlin")),
    "every hour": running("30 * * * *", zone("Europe/Berlin")),
    "a zone without changes": running("30 2 * * *", zone("Asia/Tokyo")),
  },
});
