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
  it("gives the skipped and the repeated hour in local time", () => {
    expect(clockChanges("US/Eastern")).toMatchObject([
      { kind: "gap", month: 3, weekday: 0, firstDay: 8, lastDay: 14, startMinute: 120, endMinute: 180 },
      { kind: "repeat", month: 11, weekday: 0, firstDay: 1, lastDay: 7, startMinute: 60, endMinute: 120 },
    ]);
    expect(clockChanges("Europe/Berlin")[0].dates).toContainEqual({ year: 2030, month: 3, day: 31 });
  });

  it("handles the southern year and a shift of half an hour", () => {
    expect(clockChanges("Australia/Lord_Howe")).toMatchObject([
      { kind: "repeat", month: 4, startMinute: 90, endMinute: 120 },
      { kind: "gap", month: 10, startMinute: 120, endMinute: 150 },
    ]);
  });

  it.each(["UTC", "Local", "Asia/Tokyo", "America/Sao_Paulo", "Nowhere"])("finds none for %s", (name) => {
    expect(clockChanges(name)).toEqual([]);
  });
});
