import { describe, expect, it } from "vitest";
import { cronMatches, describeCron, parseCron, whyCronNeverFires } from "../../src/syntax/cron/index.js";

function schedule(text: string) {
  const result = parseCron(text);
  if (!result.ok) throw new Error(result.error.message);
  return result.schedule;
}

describe("parseCron", () => {
  it.each([
    ["*/20 * * * *", "minute", [0, 20, 40]],
    ["50/4,01,,3-5 * * * *", "minute", [1, 3, 4, 5, 50, 54, 58]],
    ["0 22-2 * * *", "hour", []],
    ["0 0 */10 * *", "day", [1, 11, 21, 31]],
    ["0 0 1 JAN-march,May *", "month", [1, 2, 3, 5]],
    ["0 0 * * 7", "weekday", [0]],
    ["0 0 * * 1-7", "weekday", [1, 2, 3, 4, 5, 6]],
    ["0 0 * * fri-sun", "weekday", [5, 6]],
    ["0 0 * * 05", "weekday", [0]],
    ["0 0 * * * 2030-2034/2", "year", [2030, 2032, 2034]],
    ["5 0 * * * *", "second", [0]],
    ["5 0 * * * * *", "second", [5]],
    ["@weekly", "weekday", [0]],
  ] as const)("reads %s", (text, field, values) => {
    expect([...schedule(text)[field].values]).toEqual(values);
  });

  it.each([
    ["* * * *", "* * * *", "has 4 fields"],
    ["*/60 * * * *", "*/60", "from 1 to 59"],
    ["0 */24 * * *", "*/24", "from 1 to 23"],
    ["0 0 * * */7", "*/7", "from 1 to 6"],
    ["*,*/0 * * * *", "*/0", "from 1 to 59"],
    ["0 1,24 * * *", "24", "hour field"],
    ["007 * * * *", "007", "minute field"],
    ["0 0 L-3 * *", "L-3", "day-of-month field"],
    ["0 0 *,x * *", "x", "day-of-month field"],
    ["0 0 * * L", "L", "day-of-week field"],
    ["0 0 * * 1#6", "1#6", "day-of-week field"],
    ["0 0 4 * * MON", "MON", "only seven start with seconds"],
    [", * * * *", ",", "no value"],
    ["@reboot", "@reboot", "`@hourly`"],
    ["@DAILY", "@DAILY", "`@daily`"],
    ["CRON_TZ=UTC 0 0 * * *", "CRON_TZ=UTC", "`time_zone`"],
  ])("refuses %s", (text, place, cause) => {
    const result = parseCron(text);
    expect(result).toMatchObject({ ok: false, error: { message: expect.stringContaining(cause) } });
    expect(!result.ok && text.slice(result.error.start, result.error.end)).toBe(place);
  });

  it("keeps each entry as written", () => {
    expect(schedule("0 0 * * MON-7,5#2").weekday.entries).toMatchObject([
      { kind: "range", first: 1, last: 0, text: "MON-7", start: 8, end: 13 },
      { kind: "nth-weekday", weekday: 5, nth: 2, start: 14, end: 17 },
    ]);
  });

  it("limits the length of a schedule", () => {
    expect(() => parseCron(`${"*,".repeat(6000)} * * * *`)).toThrow("limit of 10000 characters");
  });

  it("overlooks what Nomad overlooks", () => {
    expect(schedule("*,x * * * *").minute.values.size).toBe(60);
    expect(schedule("@daily at noon")).toMatchObject({ alias: "@daily", ignored: { start: 7, end: 14 } });
  });
});

describe("cronMatches", () => {
  // August 2026 starts on a Saturday and ends on a Monday.
  it.each([
    ["0 0 13 * 5", [7, 13, 14, 21, 28]],
    ["0 0 */15 * 1", [1, 3, 10, 16, 17, 24, 31]],
    ["0 0 ? * sun", [2, 9, 16, 23, 30]],
    ["0 0 L * *", [31]],
    ["0 0 1W,15W,23W,LW * *", [3, 14, 24, 31]],
    ["0 0 * * 5L,mon#2", [10, 28]],
    ["0 0 * 9 *", []],
  ])("selects the days of %s", (text, days) => {
    const month = Array.from({ length: 31 }, (_, index) => index + 1);
    expect(month.filter((day) => cronMatches(schedule(text), { year: 2026, month: 8, day }))).toEqual(days);
  });

  it("compares the time when one is given", () => {
    const date = { year: 2026, month: 8, day: 1, hour: 2, minute: 30, second: 0 };
    expect(cronMatches(schedule("30 2 * * *"), date)).toBe(true);
    expect(cronMatches(schedule("30 3 * * *"), date)).toBe(false);
  });
});

describe("whyCronNeverFires", () => {
  it.each([
    ["0 22-2 * * *", "backwards"],
    ["0 0 * * 5-1", "backwards"],
    ["0 0 30 2 *", "has a day"],
    ["0 0 29 2 * 2027", "has a day"],
  ])("explains %s", (text, cause) => {
    expect(whyCronNeverFires(schedule(text))?.message).toContain(cause);
  });

  it.each(["0 0 29 2 *", "0 0 30 2 1", "0 0 1 * 5-1", "0 0 * 2 1#5", "0 0 1 1 * 1999"])("lets %s fire", (text) => {
    expect(whyCronNeverFires(schedule(text))).toBeUndefined();
  });
});

describe("describeCron", () => {
  it.each([
    ["* * * * *", "every minute"],
    ["*/15 * * * * *", "every 15 minutes"],
    ["*/25 9-17 * * *", "at minutes 0, 25 and 50 of hours 9 to 17"],
    ["* */2 * * *", "every minute of one hour in every 2"],
    ["* 5 * * * * *", "every second of minute 5 of every hour"],
    ["@hourly", "at minute 0 of every hour"],
    ["@daily", "at 00:00 every day"],
    ["0 15 4 * * *", "at 15:00 on day 4 of the month"],
    ["30 3,15 * * 1-7", "at 03:30 and 15:30 on Monday to Saturday"],
    ["0 0 1,L * sat,sun", "at 00:00 on day 1 and the last day of the month and also on Sunday and Saturday"],
    ["9 0 0 * jun 2#1 2030", "at 00:00:09 on the first Tuesday of the month in June in 2030"],
    ["0 0 31 4 *", "at no time"],
  ])("words %s", (text, words) => {
    expect(describeCron(schedule(text))).toBe(words);
  });
});
