import { parseExactDuration, SECOND } from "../../syntax/duration.js";
import { asString } from "../values/convert.js";
import { ValueError } from "../values/value.js";
import { define, type Library, type Parameter } from "./definition.js";
import { text } from "./parameters.js";
import { formatTimestamp, timestampOf, UTC_OFFSET, type Timestamp } from "./timestamp.js";

const RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)$/;

/** An escaped quote, quoted text (perhaps never closed), or a run of one letter. */
const FORMAT_TOKEN = /''|'((?:[^']|'')*)('?)|([a-zA-Z])\3*/g;

const MONTHS = "January February March April May June July August September October November December";
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";

const timestamp: Parameter<Timestamp & { readonly nanoseconds: bigint }> = {
  read(value) {
    const match = RFC_3339.exec(asString(value));
    const [fraction = "", zone = "Z"] = match?.slice(7) ?? [];
    const parsed = match && timestampOf(match.slice(1, 7).map(Number), zone);
    if (!parsed) throw new ValueError("Expected an RFC 3339 timestamp, such as `2030-01-31T12:00:00Z`.");
    return { ...parsed, nanoseconds: BigInt(fraction.slice(0, 9).padEnd(9, "0")) };
  },
};

export const timeFunctions = (): Library => ({
  formatdate: define([text, timestamp], ([format, time], { budget }) => {
    budget.spend(format.length * 4);
    return formatDate(format, time);
  }),
  timeadd: define([timestamp, text], ([{ clock, offset, nanoseconds }, written]) => {
    const duration = parseExactDuration(written);
    if (duration === undefined) throw new ValueError("Expected a duration such as `90m`; `h` is the largest unit.", 1);
    const shift = nanoseconds + duration;
    const seconds = shift / BigInt(SECOND) - (shift % BigInt(SECOND) < 0n ? 1n : 0n);
    return formatTimestamp({ clock: new Date(clock.getTime() + Number(seconds) * 1000), offset });
  }),
});

function formatDate(format: string, time: Timestamp): string {
  const fields = fieldsOf(time);
  return format.replace(FORMAT_TOKEN, (token, quoted?: string, closingQuote?: string) => {
    if (token === "''") return "'";
    if (closingQuote === "") throw new ValueError("A quote in this date format is never closed.", 0);
    const field = quoted?.replaceAll("''", "'") ?? fields.get(token);
    if (field !== undefined) return field;
    throw new ValueError("This date format has letters that name no field. Put literal text in single quotes.", 0);
  });
}

function fieldsOf({ clock, offset }: Timestamp): Map<string, string> {
  const year = String(clock.getUTCFullYear()).padStart(4, "0");
  const month = MONTHS.split(" ")[clock.getUTCMonth()] ?? "";
  const weekday = WEEKDAYS.split(" ")[clock.getUTCDay()] ?? "";
  const hour = clock.getUTCHours();
  const compactOffset = offset.replace(":", "");
  const fields = new Map(
    Object.entries({
      YY: year.slice(2),
      YYYY: year,
      MMM: month.slice(0, 3),
      MMMM: month,
      EEE: weekday.slice(0, 3),
      EEEE: weekday,
      AA: hour < 12 ? "AM" : "PM",
      aa: hour < 12 ? "am" : "pm",
      Z: offset === UTC_OFFSET ? "Z" : offset,
      ZZZ: offset === UTC_OFFSET ? "UTC" : compactOffset,
      ZZZZ: compactOffset,
      ZZZZZ: offset,
    }),
  );
  const numbers = {
    M: clock.getUTCMonth() + 1,
    D: clock.getUTCDate(),
    h: hour,
    H: hour % 12 || 12,
    m: clock.getUTCMinutes(),
    s: clock.getUTCSeconds(),
  };
  for (const [letter, number] of Object.entries(numbers)) {
    fields.set(letter, String(number)).set(letter + letter, String(number).padStart(2, "0"));
  }
  return fields;
}
