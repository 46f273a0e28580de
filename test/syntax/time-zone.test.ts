import { describe, expect, it } from "vitest";
import { clockChanges, isTimeZone, suggestTimeZone } from "../../src/syntax/time-zone.js";

describe("time zone names", () => {
  it.each(["", "UTC", "Local", "US/Eastern", "EST5EDT", "Etc/GMT+5", "Asia/Kolkata", "posix/Europe/Kyiv"])(
    "accepts %j",
    (name) => {
      expect(isTimeZone(name)).toBe(true);
    },
  );

  it.each([
    ["utc", "UTC"],
    ["America/new york", "America/New_York"],
    ["US/eastern", "US/Eastern"],
    ["Berlin", "Europe/Berlin"],
    ["Europe/Amsterdma", "Europe/Amsterdam"],
    ["PST", "America/Los_Angeles"],
    ["UTC+2", "Etc/GMT-2"],
    ["+05:30", undefined],
    ["IST", undefined],
    ["SystemV/EST5", undefined],
  ])("refuses %j and suggests %s", (name, suggestion) => {
    expect([isTimeZone(name), suggestTimeZone(name)]).toEqual([false, suggestion]);
  });
});

describe("clockChanges", () => {
  /** What the wall clock skips or repeats around a date, in minutes after its midnight. */
  function jumpsOn(timeZone: string, year: number, month: number, day: number) {
    const format = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "short" });
    const wallClock = (minute: number) => Date.parse(`${format.format(minute * 60_000).replace(" ", "T")}Z`) / 60_000;
    const midnight = Date.UTC(year, month - 1, day) / 60_000;
    const jumps = [];
    for (let minute = midnight - 900; minute < midnight + 2160; minute += 15) {
      const [expected, shown] = [wallClock(minute - 1) + 1 - midnight, wallClock(minute) - midnight];
      if (shown > expected) jumps.push({ kind: "gap", startMinute: expected, endMinute: shown });
      if (shown < expected) jumps.push({ kind: "repeat", startMinute: shown, endMinute: expected });
    }
    return jumps;
  }

  // Years that have passed, so that a change of the law cannot fail the test.
  it.each([
    "US/Eastern",
    "Europe/London",
    "Europe/Berlin",
    "Europe/Helsinki",
    "Asia/Jerusalem",
    "America/Santiago",
    "Australia/Lord_Howe",
    "Pacific/Auckland",
  ])("agrees with Intl on %s", (zone) => {
    expect(clockChanges(zone).map(({ kind }) => kind)).toEqual(["gap", "repeat"]);
    for (const { kind, month, startMinute, endMinute, dayIn } of clockChanges(zone))
      for (const year of [2020, 2021, 2023])
        expect(jumpsOn(zone, year, month, dayIn(year))).toEqual([{ kind, startMinute, endMinute }]);
  });

  it("reads a zone through a folder of copies", () => {
    expect(clockChanges("posix/Europe/Berlin")).toHaveLength(2);
  });

  it.each(["UTC", "Local", "Asia/Tokyo", "America/Sao_Paulo", "Nowhere"])("finds none for %s", (name) => {
    expect(clockChanges(name)).toEqual([]);
  });
});
