import { memoiseText } from "../support/memo.js";

const MICROSECOND = 1000;
const MILLISECOND = 1000 * MICROSECOND;
export const SECOND = 1000 * MILLISECOND;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

const UNITS = new Map([
  ["ns", 1],
  ["us", MICROSECOND],
  ["\u00B5s", MICROSECOND],
  ["\u03BCs", MICROSECOND],
  ["ms", MILLISECOND],
  ["s", SECOND],
  ["m", MINUTE],
  ["h", HOUR],
]);

const TERM = /(\d*)(?:\.(\d*))?([^\d.]*)/y;
const FRACTION_DIGITS = 18;
const LONGEST = 2n ** 63n - 1n;

/** Reads a duration in Go's syntax, such as `1h30m` or `-1.5s`, as nanoseconds. */
export function parseDuration(text: string): number | undefined {
  const nanoseconds = parseExactDuration(text);
  return nanoseconds === undefined ? undefined : Number(nanoseconds);
}

/** Like `parseDuration`, whose result is rounded once it passes about 104 days. */
export const parseExactDuration = memoiseText((text): bigint | undefined => {
  const negative = text.startsWith("-");
  const terms = negative || text.startsWith("+") ? text.slice(1) : text;
  if (terms === "0") return 0n;
  let total = 0n;
  TERM.lastIndex = 0;
  do {
    const [, whole = "", fraction = "", name = ""] = TERM.exec(terms) ?? [];
    const unit = UNITS.get(name);
    if (unit === undefined || (whole === "" && fraction === "") || Number(whole) > 2 ** 63) return undefined;
    const digits = fraction.slice(0, FRACTION_DIGITS);
    total += BigInt(whole) * BigInt(unit) + BigInt(Math.trunc(Number(digits) * (unit / 10 ** digits.length)));
  } while (TERM.lastIndex < terms.length);
  if (negative) return total > LONGEST + 1n ? undefined : -total;
  return total > LONGEST ? undefined : total;
});

/** Writes nanoseconds as a person would: "5m", "1h30m", "250ms". */
export function formatDuration(nanoseconds: number): string {
  if (nanoseconds === 0) return "0s";
  if (nanoseconds < 0) return `-${formatDuration(-nanoseconds)}`;
  if (nanoseconds < MICROSECOND) return `${nanoseconds}ns`;
  if (nanoseconds < MILLISECOND) return `${nanoseconds / MICROSECOND}us`;
  if (nanoseconds < SECOND) return `${nanoseconds / MILLISECOND}ms`;
  const hours = Math.floor(nanoseconds / HOUR);
  const minutes = Math.floor((nanoseconds % HOUR) / MINUTE);
  const seconds = ((nanoseconds % MINUTE) / SECOND).toFixed(9).replace(/\.?0+$/, "");
  return (hours ? `${hours}h` : "") + (minutes ? `${minutes}m` : "") + (seconds === "0" ? "" : `${seconds}s`);
}
