import { HOUR, MINUTE, SECOND } from "../../syntax/duration.js";

/** A moment, with the zone in which it is shown. */
export interface Moment {
  readonly nanoseconds: bigint;
  /** Minutes east of UTC. */
  readonly offset: number;
}

const MONTHS = "January February March April May June July August September October November December";
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const ELEMENT =
  /January|Jan(?![a-z])|Monday|Mon(?![a-z])|MST|2006|002|0[1-6]|15|_2(?!006)|[1-5]|PM|pm|[Z-]07(?::00:00|0000|:00|00)?|[.,](?:0+|9+)(?!\d)/g;

export const RFC_3339 = "2006-01-02T15:04:05Z07:00";

const two = (value: number): string => String(value).padStart(2, "0");
const fractionOf = (nanoseconds: bigint): bigint => ((nanoseconds % 1_000_000_000n) + 1_000_000_000n) % 1_000_000_000n;

export const secondsOf = ({ nanoseconds }: Moment): bigint => (nanoseconds - fractionOf(nanoseconds)) / 1_000_000_000n;

/** A date whose UTC fields show the moment's own clock. */
export const clockOf = (moment: Moment): Date => new Date(Number(secondsOf(moment)) * 1000 + moment.offset * 60_000);

function formatZone(element: string, offset: number): string {
  if (offset === 0 && element.startsWith("Z")) return "Z";
  const parts = [Math.trunc(Math.abs(offset) / 60), Math.abs(offset) % 60, 0].map(two);
  const count = (element.replaceAll(":", "").length - 1) / 2;
  return (offset < 0 ? "-" : "+") + parts.slice(0, count).join(element.includes(":") ? ":" : "");
}

/** Go's `Time.Format`, whose layout shows 15:04:05 on 2 January 2006. */
export function formatTime(moment: Moment, layout: string): string {
  const clock = clockOf(moment);
  const [year, hour] = [clock.getUTCFullYear(), clock.getUTCHours()];
  const numbers = [
    clock.getUTCMonth() + 1,
    clock.getUTCDate(),
    hour % 12 || 12,
    clock.getUTCMinutes(),
    clock.getUTCSeconds(),
    year % 100,
  ];
  return layout.replace(ELEMENT, (element) => {
    if (/^0?[1-6]$/.test(element)) return String(numbers[Number(element) - 1]).padStart(element.length, "0");
    if (/^[Z-]/.test(element)) return formatZone(element, moment.offset);
    if (/^[.,]/.test(element)) {
      const digits =
        element.charAt(0) +
        String(fractionOf(moment.nanoseconds))
          .padStart(9, "0")
          .slice(0, element.length - 1);
      return element.endsWith("9") ? digits.replace(/[.,]?0*$/, "") : digits;
    }
    const name = element.startsWith("Jan")
      ? MONTHS.split(" ")[clock.getUTCMonth()]
      : DAYS.split(" ")[clock.getUTCDay()];
    const others: Record<string, string> = {
      MST: moment.offset === 0 ? "UTC" : formatZone("-0700", moment.offset),
      2006: String(year).padStart(4, "0"),
      "002": String(Math.floor((clock.getTime() - new Date(0).setUTCFullYear(year)) / 86_400_000) + 1).padStart(3, "0"),
      15: two(hour),
      _2: String(clock.getUTCDate()).padStart(2),
      PM: hour < 12 ? "AM" : "PM",
      pm: hour < 12 ? "am" : "pm",
    };
    return others[element] ?? name?.slice(0, element.length === 3 ? 3 : undefined) ?? "";
  });
}

function patternOf(element: string): string {
  if (/^[Z-]/.test(element))
    return `${element.startsWith("Z") ? "Z|" : ""}[+-]${element.slice(1).replace(/\d/g, "\\d")}`;
  if (/^[.,]/.test(element)) return element.endsWith("9") ? "(?:[.,]\\d+)?" : `[.,]\\d{${element.length - 1}}`;
  if (/^[A-Z]/i.test(element)) return element.length > 3 ? "[A-Za-z]+" : `[A-Za-z]{${element.length}}`;
  return element.startsWith("0") || element === "2006" ? `\\d{${element.length}}` : " ?\\d\\d?";
}

/** Go's `time.Parse`, in UTC unless the text has an offset. */
export function parseTime(layout: string, text: string): Moment | undefined {
  // Month, day, hour, minute, second and year, in the order of Go's layout.
  const fields = [1, 1, 0, 0, 0, 0];
  let [read, copied, offset, fraction] = [0, 0, 0, 0n];
  let half = "";
  for (const { 0: element, index } of layout.matchAll(ELEMENT)) {
    if (!text.startsWith(layout.slice(copied, index), read)) return undefined;
    read += index - copied;
    copied = index + element.length;
    const takesFraction = /^0?5$/.test(element) && !/^[.,][09]/.test(layout.slice(copied, copied + 2));
    const [found] =
      new RegExp(`^(?:${patternOf(element)})${takesFraction ? "(?:[.,]\\d+)?" : ""}`).exec(text.slice(read)) ?? [];
    if (found === undefined) return undefined;
    read += found.length;
    const [whole = "", decimals] = found.split(/[.,]/);
    if (decimals) fraction = BigInt(decimals.slice(0, 9).padEnd(9, "0"));
    const slot = { 2006: 6, 15: 3, _2: 2 }[element] ?? Number(element);
    if (element === "06") fields[5] = Number(whole) + (Number(whole) < 69 ? 2000 : 1900);
    else if (slot >= 1 && slot <= 6) fields[slot - 1] = Number(whole);
    else if (/^pm$/i.test(element)) half = found.toLowerCase();
    else if (/^[+-]/.test(found))
      offset =
        Number(`${found.charAt(0)}1`) * (Number(found.slice(1, 3)) * 60 + Number(found.replace(":", "").slice(3, 5)));
    else if (element.startsWith("Jan"))
      fields[0] = MONTHS.split(" ").findIndex((name) => name.toLowerCase().startsWith(found.toLowerCase())) + 1;
  }
  const [month = 1, day = 1, hour = 0, minute = 0, second = 0, year = 0] = fields;
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (
    text.slice(read) !== layout.slice(copied) ||
    date.getUTCMonth() !== month - 1 ||
    hour > 23 ||
    minute > 59 ||
    second > 59
  )
    return undefined;
  date.setUTCHours(half ? (hour % 12) + (half === "pm" ? 12 : 0) : hour, minute - offset, second);
  return { nanoseconds: BigInt(date.getTime()) * 1_000_000n + fraction, offset };
}

/** Go's `Duration.String`, for whole seconds. */
export function formatSeconds(nanoseconds: bigint): string {
  if (nanoseconds < 0) return `-${formatSeconds(-nanoseconds)}`;
  const [hours, minutes] = [nanoseconds / BigInt(HOUR), (nanoseconds / BigInt(MINUTE)) % 60n];
  return `${hours ? `${hours}h` : ""}${hours || minutes ? `${minutes}m` : ""}${(nanoseconds / BigInt(SECOND)) % 60n}s`;
}
