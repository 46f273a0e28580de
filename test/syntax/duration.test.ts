import { describe, expect, it } from "vitest";
import { formatDuration, HOUR, MINUTE, parseDuration, SECOND } from "../../src/syntax/duration.js";

describe("durations", () => {
  it.each([
    ["0", 0],
    ["+1h30m", 90 * MINUTE],
    ["-1.5s", -1.5 * SECOND],
    [".5h", HOUR / 2],
    ["1.s1s", 2 * SECOND],
    ["3µs2ns", 3002],
  ])("reads %s", (text, nanoseconds) => expect(parseDuration(text)).toBe(nanoseconds));

  it.each(["", "-", "30", "1d", "1h 5m", "s", ".s", "5S", "1h5", "1.2.3s", "2562048h"])("refuses %j", (text) =>
    expect(parseDuration(text)).toBeUndefined(),
  );

  it.each(["0s", "30ns", "1.5us", "250ms", "10s", "1m0.5s", "5m", "1h30m", "72h", "-1h1s"])("writes %s", (text) =>
    expect(formatDuration(parseDuration(text) as number)).toBe(text),
  );
});
