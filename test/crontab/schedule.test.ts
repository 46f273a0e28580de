import fc from "fast-check";
import { expect, it } from "vitest";
import { translateSchedule } from "../../src/crontab/schedule.js";
import { cronMatches, parseCron } from "../../src/syntax/cron/index.js";
import { FUZZ } from "../generators/settings.js";

const translate = (text: string) => translateSchedule(text.split(" "));

it.each([
  ["*/15 9-17 * * 1-5", "*/15 9-17 * * 1-5"],
  ["0 0 * * 1-7", "0 0 * * *"],
  ["0 0 * * 5-7", "0 0 * * 0,5,6"],
  ["0 0 * * fri-sun", "0 0 * * 0,5,6"],
  ["*/60 */24 * * *", "0 0 * * *"],
  ["05 00 * JAN-mar 05", "5 0 * 1-3 5"],
  ["5-55/10 0 */2 * *", "5-55/10 0 */2 * *"],
  ["0 0 1,15 * mon", "0 0 1,15 * 1"],
  ["0 0 1-31 * mon", "0 0 * * *"],
  ["0 0 */1 * mon", "0 0 * * 1"],
  ["0 0 1-7 * */7", "0 0 * * 0#1"],
  ["0 0 */100,1-7 * mon", "0 0 * * 1#1"],
  ["@midnight", "0 0 * * *"],
  ["@WEEKLY", "0 0 * * 0"],
])("writes %s as %s", (crontab, nomad) => {
  expect(translate(crontab)).toBe(nomad);
});

it.each([
  ["@reboot", "`@reboot` has no schedule"],
  ["@often", "none of `@yearly`"],
  ["60 * * * *", "minute field is not valid"],
  ["0 0 L * *", "day-of-month field is not valid"],
  ["0 0 1, * *", "day-of-month field is not valid"],
  ["0 22-2 * * *", "runs backwards"],
  ["*/0 * * * *", "step of 0"],
  ["5/10 * * * *", "Write `5-59/10`"],
  ["0~30 * * * *", "random time"],
  ["0 0 */2 * mon", "Nomad cannot express"],
])("refuses %s", (crontab, words) => {
  expect(() => translate(crontab)).toThrow(words);
});

/** A field's text, generated together with the test that vixie-cron applies, so that nothing is parsed here. */
function field(min: number, max: number, names: string[] = []) {
  const value = fc.integer({ min, max });
  const step = fc.oneof(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 100 }));
  const spellings = [String, (n: number) => String(n).padStart(2, "0"), (n: number) => names[n - min] ?? String(n)];
  const range = (text: string, from: number, to: number, by = 1) => ({
    text,
    has: (n: number) => n >= from && n <= to && (n - from) % by === 0,
  });
  const item = fc.tuple(value, value, step, fc.constantFrom(...spellings)).chain(([a, b, by, spell]) => {
    const [from, to] = a < b ? [a, b] : [b, a];
    return fc.constantFrom(
      range("*", min, max),
      range(`*/${by}`, min, max, by),
      range(spell(a), a, a),
      range(`${spell(min)}-${spell(7)}`, min, 7),
      range(`${spell(from)}-${spell(to)}`, from, to),
      range(`${spell(from)}-${spell(to)}/${by}`, from, to, by),
    );
  });
  return fc.array(item, { minLength: 1, maxLength: 2 }).map((items) => ({
    text: items.map(({ text }) => text).join(","),
    has: (n: number) => items.some(({ has }) => has(n)),
  }));
}

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const LEAP_YEAR = upTo(366).map((index) => new Date(Date.UTC(2028, 0, index + 1)));
const fields = fc.tuple(
  field(0, 59),
  field(0, 23),
  field(1, 31),
  field(1, 12, "jan feb MAR apr may Jun jul aug sep oct nov dec".split(" ")),
  field(0, 7, "sun MON tue Wed thu fri sat".split(" ")),
);

it("fires in Nomad exactly when it fires in vixie-cron, or is refused for needing both day fields", () => {
  const property = fc.property(fields, (generated) => {
    const [minute, hour, day, month, weekday] = generated;
    const needsBoth = day.text.startsWith("*") || weekday.text.startsWith("*");
    const onWeekday = (n: number) => weekday.has(n) || (n === 0 && weekday.has(7));
    const restrictsBoth = !upTo(7).every(onWeekday) && !upTo(31).every((n) => day.has(n + 1));
    let translated: string;
    try {
      translated = translateSchedule(generated.map(({ text }) => text));
    } catch (error) {
      if (needsBoth && restrictsBoth && String(error).includes("Nomad cannot express")) return;
      throw error;
    }

    const parsed = parseCron(translated);
    if (!parsed.ok) throw new Error(`Nomad refuses ${translated}`);
    const { schedule } = parsed;
    expect(upTo(60).filter((n) => schedule.minute.values.has(n))).toEqual(upTo(60).filter(minute.has));
    expect(upTo(24).filter((n) => schedule.hour.values.has(n))).toEqual(upTo(24).filter(hour.has));
    const disagreements = LEAP_YEAR.filter((date) => {
      const parts = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
      const hits = [day.has(parts.day), onWeekday(date.getUTCDay())];
      const inCron = month.has(parts.month) && (needsBoth ? hits.every(Boolean) : hits.some(Boolean));
      return inCron !== cronMatches(schedule, parts);
    });
    expect(disagreements).toEqual([]);
  });
  fc.assert(property, FUZZ);
});
