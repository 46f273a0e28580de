import { clockOf, formatTime, secondsOf, type Moment } from "../format/time.js";
import { fn, lazily, opaque, type Call, type TemplateFunction } from "../functions/definition.js";
import { ANY, BOOL, HELD, INT, INT64, STRING, type Type } from "./types.js";
import { int64, Struct, type Value } from "./value.js";

export const timeOf = ({ nanoseconds, offset }: Moment): Struct => new Struct(timeType(), { nanoseconds, offset });

export function momentOf(time: Value): Moment {
  const struct = time as Struct;
  return { nanoseconds: (struct.get("nanoseconds") ?? 0n) as bigint, offset: (struct.get("offset") ?? 0) as number };
}

const OTHER_METHODS =
  "Add AddDate AppendFormat Clock Compare Date GoString ISOWeek In IsDST IsZero Local Location MarshalJSON MarshalText Month Round Sub Truncate Weekday YearDay Zone";

/** Go's `time.Time`. */
export const timeType: () => Type = lazily(() => {
  const own = ({ receiver }: Call): Moment => momentOf(receiver);
  const text = (time: Value): string => formatTime(momentOf(time), "2006-01-02 15:04:05.999999999 -0700 MST");
  const field = (read: (clock: Date) => number): TemplateFunction =>
    fn([], INT, (call) => BigInt(read(clockOf(own(call)))));
  const since = (unit: bigint): TemplateFunction => fn([], INT64, (call) => int64(own(call).nanoseconds / unit));
  const methods: Record<string, TemplateFunction> = {};
  const json = (time: Value): string => `"${formatTime(momentOf(time), "2006-01-02T15:04:05.999999999Z07:00")}"`;
  const type: Type = { name: "time.Time", kind: "struct", noun: "a time", methods, text, json };
  const order = (holds: (difference: bigint) => boolean): TemplateFunction =>
    fn([type], BOOL, (other, call) => holds(own(call).nanoseconds - momentOf(other as Value).nanoseconds));
  for (const name of OTHER_METHODS.split(" ")) methods[name] = opaque([], ANY, HELD);
  Object.assign(methods, {
    Format: fn([STRING], STRING, (layout, call) => {
      call.budget.spend(layout.length * 4);
      return formatTime(own(call), layout);
    }),
    String: fn([], STRING, ({ receiver }) => text(receiver)),
    UTC: fn([], type, (call) => timeOf({ ...own(call), offset: 0 })),
    Unix: fn([], INT64, (call) => int64(secondsOf(own(call)))),
    UnixMilli: since(1_000_000n),
    UnixMicro: since(1000n),
    UnixNano: since(1n),
    Year: field((clock) => clock.getUTCFullYear()),
    Day: field((clock) => clock.getUTCDate()),
    Hour: field((clock) => clock.getUTCHours()),
    Minute: field((clock) => clock.getUTCMinutes()),
    Second: field((clock) => clock.getUTCSeconds()),
    Nanosecond: opaque([], INT),
    Before: order((difference) => difference < 0),
    After: order((difference) => difference > 0),
    Equal: order((difference) => difference === 0n),
  });
  return type;
});
