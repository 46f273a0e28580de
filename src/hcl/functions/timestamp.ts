export interface Timestamp {
  /** Its UTC fields show the time on the wall in the timestamp's own zone. */
  readonly clock: Date;
  /** Such as `+02:00`. */
  readonly offset: string;
}

export const UTC_OFFSET = "+00:00";

/** From the year, month, day, hour, minute and second, and `Z` or an offset. Undefined if there is no such time. */
export function timestampOf(fields: readonly number[], zone: string): Timestamp | undefined {
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0] = fields;
  const offset = zone === "Z" || zone === "-00:00" ? UTC_OFFSET : zone;
  if (hour > 23 || minute > 59 || second > 59 || !/^.(?:[01]\d|2[0-3]):[0-5]/.test(offset)) return undefined;
  const clock = new Date(0);
  clock.setUTCFullYear(year, month - 1, day);
  clock.setUTCHours(hour, minute, second);
  return clock.getUTCMonth() === month - 1 && clock.getUTCDate() === day ? { clock, offset } : undefined;
}

/** RFC 3339, to the second. */
export function formatTimestamp({ clock, offset }: Timestamp): string {
  const local = clock.toISOString().slice(0, -".000Z".length);
  return local + (offset === UTC_OFFSET ? "Z" : offset);
}
