import { closest } from "../support/suggest.js";
import { timeZoneNames } from "./time-zone-names.js";

/** A stretch of local time that a change of the clocks skips (`gap`) or goes through twice (`repeat`). */
export interface ClockChange {
  readonly kind: "gap" | "repeat";
  /** From 1. */
  readonly month: number;
  /** Sunday is 0. */
  readonly weekday: number;
  /** The days of the month that it can fall on: 25 to 31 for the last Sunday in March. */
  readonly firstDay: number;
  readonly lastDay: number;
  /** Minutes after local midnight. The end is exclusive and at most 1440. */
  readonly startMinute: number;
  readonly endMinute: number;
  /** Its dates in the reference years, to try a schedule on. They are examples, not for showing. */
  readonly dates: readonly { readonly year: number; readonly month: number; readonly day: number }[];
}

/** Names that mean UTC or the server's own zone, whose clock changes cannot be known. */
const SPECIAL_NAMES = new Set(["", "UTC", "Local", "localtime", "posixrules"]);
const COPY_FOLDER = /^(?:posix|right)\//;
const ZONES_BY_ABBREVIATION: readonly (readonly [RegExp, string])[] = [
  [/^p[sd]?t$/, "America/Los_Angeles"],
  [/^md?t$/, "America/Denver"],
  [/^c[sd]?t$/, "America/Chicago"],
  [/^ed?t$/, "America/New_York"],
  [/^bst$/, "Europe/London"],
  [/^cest$/, "CET"],
  [/^jst$/, "Asia/Tokyo"],
  [/^z$/, "UTC"],
];

/** Fixed, so that no result depends on today's date. In eleven years, each date falls on every weekday. */
const REFERENCE_YEARS = { first: 2030, last: 2040 };
const MINUTE_MILLISECONDS = 60_000;
/** In minutes. No zone changes its clocks twice within two weeks. */
const SAMPLE_DISTANCE = 14 * 24 * 60;

function offsetFormat(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether Go's `time.LoadLocation` finds the name on a usual Linux server. Case matters, and offsets are no zones. */
export function isTimeZone(name: string): boolean {
  if (SPECIAL_NAMES.has(name) || timeZoneNames().has(name.replace(COPY_FOLDER, ""))) return true;
  // Node may know a zone that is newer than the table.
  return /^(?!SystemV)[A-Z]\w+\//.test(name) && offsetFormat(name)?.resolvedOptions().timeZone === name;
}

function zoneForOffset(text: string): string | undefined {
  const [, sign, hours] = /^(?:utc|gmt)?_?([+-])(\d\d?)(?::?00)?$/.exec(text) ?? [];
  if (hours === undefined) return undefined;
  // These zones count hours west of Greenwich, so the sign is the opposite of the usual one.
  const zone = Number(hours) === 0 ? "UTC" : `Etc/GMT${sign === "+" ? "-" : "+"}${Number(hours)}`;
  return timeZoneNames().has(zone) ? zone : undefined;
}

/** The zone that a name which is none most likely stands for. */
export function suggestTimeZone(name: string): string | undefined {
  const wanted = name.trim().toLowerCase().replaceAll(" ", "_");
  const city = wanted.slice(wanted.lastIndexOf("/") + 1);
  const zones = [...timeZoneNames(), "Local"];
  return (
    zones.find((zone) => zone.toLowerCase() === wanted) ??
    zoneForOffset(wanted) ??
    ZONES_BY_ABBREVIATION.find(([abbreviation]) => abbreviation.test(wanted))?.[1] ??
    zones.find((zone) => zone.toLowerCase().endsWith(`/${city}`)) ??
    // Short names are abbreviations, where one letter more or less is another part of the world.
    (wanted.includes("/") ? closest(name, zones) : undefined)
  );
}

/** Minutes ahead of UTC at a time given in minutes since 1970. */
function offsetAt(format: Intl.DateTimeFormat, minute: number): number {
  const [, sign, hours = 0, minutes = 0] = /GMT(.)(\d+):(\d+)/.exec(format.format(minute * MINUTE_MILLISECONDS)) ?? [];
  return (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
}

/** Each change in the reference years: the local time at which it starts to matter, and by how far the clocks move. */
function* findShifts(format: Intl.DateTimeFormat): Generator<{ local: Date; minutes: number }> {
  const end = Date.UTC(REFERENCE_YEARS.last + 1, 0) / MINUTE_MILLISECONDS;
  let sample = Date.UTC(REFERENCE_YEARS.first, 0) / MINUTE_MILLISECONDS;
  for (let before = offsetAt(format, sample); sample < end; sample += SAMPLE_DISTANCE) {
    let [low, high] = [sample, sample + SAMPLE_DISTANCE];
    const after = offsetAt(format, high);
    if (after === before) continue;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (offsetAt(format, middle) === before) low = middle;
      else high = middle;
    }
    yield { local: new Date((high + Math.min(before, after)) * MINUTE_MILLISECONDS), minutes: after - before };
    before = after;
  }
}

function findClockChanges(format: Intl.DateTimeFormat): ClockChange[] {
  const changes = new Map<string, ClockChange>();
  for (const { local, minutes } of findShifts(format)) {
    const [month, day, weekday] = [local.getUTCMonth() + 1, local.getUTCDate(), local.getUTCDay()];
    const startMinute = local.getUTCHours() * 60 + local.getUTCMinutes();
    const key = [minutes, month, weekday, startMinute].join();
    const dates = [...(changes.get(key)?.dates ?? []), { year: local.getUTCFullYear(), month, day }];
    const days = dates.map((date) => date.day);
    changes.set(key, {
      kind: minutes > 0 ? "gap" : "repeat",
      month,
      weekday,
      firstDay: Math.min(...days),
      lastDay: Math.max(...days),
      startMinute,
      endMinute: startMinute + Math.abs(minutes),
      dates,
    });
  }
  return [...changes.values()];
}

const changesByZone = new Map<string, readonly ClockChange[]>();

/** The daylight-saving changes of a zone under its current rules. None for `Local` and for names that are no zone. */
export function clockChanges(name: string): readonly ClockChange[] {
  if (SPECIAL_NAMES.has(name) || name.startsWith("Etc/") || !isTimeZone(name)) return [];
  let changes = changesByZone.get(name);
  if (!changes) {
    const format = offsetFormat(name.replace(COPY_FOLDER, ""));
    changes = format ? findClockChanges(format) : [];
    changesByZone.set(name, changes);
  }
  return changes;
}
