import { closest } from "../support/suggest.js";
import { timeZoneNames } from "./time-zone-names.js";
import { daylightSavingRule, type YearlyTime } from "./time-zone-rules.js";

/** A stretch of local time that a change of the clocks skips (`gap`) or goes through twice (`repeat`). */
export interface ClockChange {
  readonly kind: "gap" | "repeat";
  /** From 1. */
  readonly month: number;
  /** Minutes after local midnight. The end is exclusive and at most 1440. */
  readonly startMinute: number;
  readonly endMinute: number;
  /** The day of the month on which it falls. */
  readonly dayIn: (year: number) => number;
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

function isKnownToNode(timeZone: string): boolean {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone }).resolvedOptions().timeZone === timeZone;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** Whether Go's `time.LoadLocation` finds the name on a usual Linux server. Case matters, and offsets are no zones. */
export function isTimeZone(name: string): boolean {
  if (SPECIAL_NAMES.has(name) || timeZoneNames().has(name.replace(COPY_FOLDER, ""))) return true;
  // Node may know a zone that is newer than the table.
  return /^(?!SystemV)[A-Z]\w+\//.test(name) && isKnownToNode(name);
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

function clockChange(kind: ClockChange["kind"], time: YearlyTime, minutes: number = 60): ClockChange {
  const { month, weekday, firstDay, hour } = time;
  return {
    kind,
    month,
    startMinute: hour * 60,
    endMinute: hour * 60 + minutes,
    dayIn: (year) => firstDay + ((weekday + 7 - new Date(Date.UTC(year, month - 1, firstDay)).getUTCDay()) % 7),
  };
}

/** The daylight-saving changes of a zone under its current rules. None for `Local` and for names that are no zone. */
export function clockChanges(name: string): readonly ClockChange[] {
  const rule = daylightSavingRule(name.replace(COPY_FOLDER, ""));
  return rule ? [clockChange("gap", rule.gap, rule.minutes), clockChange("repeat", rule.repeat, rule.minutes)] : [];
}
