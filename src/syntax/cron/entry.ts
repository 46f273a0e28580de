import { CRON_FIELDS } from "./fields.js";
import type { CronFieldName, CronTerm } from "./schedule.js";

const RANGE_OR_STEP = /^(\*|[a-z\d]+)(?:-([a-z\d]+))?(?:\/(\d+))?$/;
/** Nomad looks numbers up in a table, so `007` and `60` are none. */
const KNOWN_NUMBER = /^(?:[0-5]?\d|19[7-9]\d|20\d\d)$/;

function readValue(text: string, field: CronFieldName): number | undefined {
  const { min, max, names } = CRON_FIELDS[field];
  if (!KNOWN_NUMBER.test(text)) {
    const index = names?.findIndex((name) => (text.length === 3 ? name.slice(0, 3) : name).toLowerCase() === text);
    return index === undefined || index < 0 ? undefined : min + index;
  }
  const value = Number(text);
  // A weekday with a leading zero passes Nomad's syntax check but is missing from its table, which gives Sunday.
  if (field === "weekday" && (value === 7 || (value < 7 && text.length === 2))) return 0;
  return value >= min && value <= max ? value : undefined;
}

function readDayTerm(text: string): CronTerm | undefined {
  if (text === "l") return { kind: "last-day" };
  if (text === "lw") return { kind: "last-workday" };
  const day = text.endsWith("w") ? readValue(text.slice(0, -1), "day") : undefined;
  return day === undefined ? undefined : { kind: "nearest-workday", day };
}

function readWeekdayTerm(text: string): CronTerm | undefined {
  const [, name = "", nth] = /^([a-z\d]{1,9})(?:l|#([1-5]))$/.exec(text) ?? [];
  const weekday = readValue(name, "weekday");
  if (weekday === undefined) return undefined;
  return nth === undefined ? { kind: "last-weekday", weekday } : { kind: "nth-weekday", weekday, nth: Number(nth) };
}

function readPlainTerm(text: string, field: CronFieldName): CronTerm | "bad-step" | undefined {
  const [, from = "", to, by] = RANGE_OR_STEP.exec(text) ?? [];
  const { min, max } = CRON_FIELDS[field];
  const first = from === "*" && to === undefined ? min : readValue(from, field);
  const last = to === undefined ? max : readValue(to, field);
  if (first === undefined || last === undefined) return undefined;
  const step = Number(by ?? 1);
  if (by !== undefined && !(KNOWN_NUMBER.test(by) && step >= 1 && step <= max)) return "bad-step";
  if (to !== undefined) return { kind: "range", first, last, step };
  return by === undefined ? { kind: "value", value: first } : { kind: "step", first, step };
}

/** Reads one item of a field's comma list. Undefined if it has no form that the field takes. */
export function readTerm(written: string, field: CronFieldName): CronTerm | "bad-step" | undefined {
  const text = written.toLowerCase();
  if (text === "*" || text === "?") return { kind: "any" };
  const plain = readPlainTerm(text, field);
  if (plain !== undefined) return plain;
  if (field === "day") return readDayTerm(text);
  return field === "weekday" ? readWeekdayTerm(text) : undefined;
}

function sequence(first: number, last: number, step: number): number[] {
  const values = [];
  for (let value = first; value <= last; value += step) values.push(value);
  return values;
}

export function selectedValues(term: CronTerm, field: CronFieldName): number[] {
  const { min, max } = CRON_FIELDS[field];
  switch (term.kind) {
    case "any":
      return sequence(min, max, 1);
    case "value":
      return [term.value];
    case "step":
      return sequence(term.first, max, term.step);
    case "range":
      // Nomad ends a range on Saturday when it is written to end on Sunday, so `1-7` leaves Sunday out.
      return sequence(term.first, field === "weekday" && term.last === 0 ? max : term.last, term.step);
    default:
      return [];
  }
}
