const DAY = 86_400_000;

/** Whether it is a day of the calendar, written as `2027-03-31`. */
export function isDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** How many days remain up to the end of `day`, in UTC. Today counts, so it is 0 or less once the day has passed. */
export function daysLeft(day: string): number {
  return Date.parse(day) / DAY - Math.floor(Date.now() / DAY) + 1;
}
