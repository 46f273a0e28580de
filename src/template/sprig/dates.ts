import { HOUR, MINUTE, parseExactDuration, SECOND } from "../../syntax/duration.js";
import { refuse } from "../evaluator/failure.js";
import { formatSeconds, formatTime, parseTime, secondsOf } from "../format/time.js";
import { fn, opaque, volatile, type Call, type FunctionTable } from "../functions/definition.js";
import { parseInteger } from "../functions/text.js";
import { momentOf, timeOf, timeType } from "../values/time.js";
import { ANY, INT64, STRING } from "../values/types.js";
import { plainOf, typeOf, type Value } from "../values/value.js";
import { forgiving } from "./encoding.js";

const DAY = 24 * HOUR;
/** 1 January of the year 1. */
const ZERO_TIME = -62_135_596_800_000_000_000n;

const isTime = (value: Value): boolean => typeOf(value) === timeType();
const asInt64 = (value: Value): bigint => (typeOf(value) === INT64 ? (plainOf(value) as bigint) : 0n);

/** The local zone is taken to be UTC, as it is on most servers. What is no time stands for now. */
function format(layout: string, date: Value, zone: string, call: Call): Value {
  const seconds = plainOf(date);
  if (!/^(?:UTC|Local|)$/.test(zone) || (!isTime(date) && typeof seconds !== "bigint")) return call.unknown(STRING);
  call.budget.spend(layout.length * 4);
  const nanoseconds = typeof seconds === "bigint" ? seconds * BigInt(SECOND) : momentOf(date).nanoseconds;
  return formatTime({ nanoseconds, offset: 0 }, layout);
}

function roundDuration(value: Value, call: Call): Value {
  if (isTime(value)) return call.unknown(STRING);
  const length = Math.abs(Number(typeof value === "string" ? (parseExactDuration(value) ?? 0) : asInt64(value)));
  const units = Object.entries({ y: 365 * DAY, mo: 30 * DAY, d: DAY, h: HOUR, m: MINUTE, s: SECOND });
  const [name, unit] = units.find(([, each]) => length > each) ?? ["s", Infinity];
  return `${Math.floor(length / unit)}${name}`;
}

function shift(date: unknown, by: bigint): Value {
  const { nanoseconds, offset } = momentOf(date as Value);
  return timeOf({ nanoseconds: nanoseconds + by, offset });
}

export function dateFunctions(): FunctionTable {
  const TIME = timeType();
  const dateInZone = fn([STRING, ANY, STRING], STRING, format);
  const dateModify = fn([STRING, TIME], TIME, (by, date) => shift(date, parseExactDuration(by) ?? 0n));
  const mustDateModify = fn([STRING, TIME], TIME, (by, date) =>
    shift(date, parseExactDuration(by) ?? refuse("gets text that is not a duration", "value", 0)),
  );
  const mustToDate = fn([STRING, STRING], TIME, (layout, text, { budget }) => {
    budget.spend(layout.length * 8);
    return timeOf(parseTime(layout, text) ?? refuse("gets a date that does not fit the layout", "value", 1));
  });
  return {
    now: volatile(opaque([], TIME)),
    ago: volatile(opaque([ANY], STRING)),
    date: fn([STRING, ANY], STRING, (layout, date, call) => format(layout, date, "Local", call)),
    htmlDate: fn([ANY], STRING, (date, call) => format("2006-01-02", date, "Local", call)),
    htmlDateInZone: fn([ANY, STRING], STRING, (date, zone, call) => format("2006-01-02", date, zone, call)),
    dateInZone,
    date_in_zone: dateInZone,
    dateModify,
    date_modify: dateModify,
    mustDateModify,
    must_date_modify: mustDateModify,
    mustToDate,
    toDate: forgiving(mustToDate, timeOf({ nanoseconds: ZERO_TIME, offset: 0 })),
    unixEpoch: fn([TIME], STRING, (date) => String(secondsOf(momentOf(date as Value)))),
    duration: fn([ANY], STRING, (seconds) =>
      formatSeconds((typeof seconds === "string" ? (parseInteger(seconds) ?? 0n) : asInt64(seconds)) * BigInt(SECOND)),
    ),
    durationRound: fn([ANY], STRING, roundDuration),
  };
}
