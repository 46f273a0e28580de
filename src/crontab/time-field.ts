import { CRON_FIELDS } from "../syntax/cron/fields.js";
import { quote } from "../support/words.js";
import { LineError } from "./line-error.js";

type FieldName = "minute" | "hour" | "day" | "month" | "weekday";

/** One of the five fields of a crontab schedule, as vixie-cron reads it. */
export interface TimeField {
  readonly name: FieldName;
  readonly text: string;
  /** Ascending, with Sunday as 0. */
  readonly values: readonly number[];
}

const SECOND_SUNDAY = 7;
const ITEM = /^(?:\*|(?<first>\w+)(?:-(?<last>\w+))?)(?:\/(?<step>\d+))?$/;

export function readTimeField(name: FieldName, text: string): TimeField {
  const values = text.split(",").flatMap((item) => readItem(name, item));
  return { name, text, values: [...new Set(values)].sort((a, b) => a - b) };
}

function readItem(name: FieldName, item: string): number[] {
  const { label, min, max } = CRON_FIELDS[name];
  const refuse = (why: string): never => {
    throw new LineError(`The ${label} field ${why}`);
  };
  if (/^\w*~[\w/]*$/.test(item)) refuse("asks for a random time, which Nomad cannot pick. Write a fixed one.");
  const highest = name === "weekday" ? SECOND_SUNDAY : max;
  const notValid = `is not valid: it takes \`*\`, values from ${min} to ${highest}, ranges, steps and lists.`;
  const valueOf = (word: string): number => {
    const value = /^\d+$/.test(word) ? Number(word) : namedValue(name, word);
    return value >= min && value <= highest ? value : refuse(notValid);
  };

  const { first, last, step = "1" } = ITEM.exec(item)?.groups ?? refuse(notValid);
  const from = first === undefined ? min : valueOf(first);
  let to = first === undefined ? highest : valueOf(last ?? first);
  if (name === "weekday" && to === 0 && from > 0) to = SECOND_SUNDAY;
  if (Number(step) === 0) refuse("has a step of 0.");
  if (to < from) refuse(`has the range ${quote(item)}, which runs backwards. Write it as two ranges.`);
  if (first !== undefined && last === undefined && item.includes("/")) {
    refuse(`has a step after a single value, which crons disagree about. Write \`${from}-${max}/${step}\`.`);
  }

  const values: number[] = [];
  for (let value = from; value <= to; value += Number(step)) values.push(name === "weekday" ? value % 7 : value);
  return values;
}

function namedValue(name: FieldName, word: string): number {
  const { names = [], min } = CRON_FIELDS[name];
  const index = names.findIndex((each) => word.length >= 3 && each.toLowerCase().startsWith(word.toLowerCase()));
  return index === -1 ? NaN : index + min;
}

export function selectsAll({ name, values }: TimeField): boolean {
  return values.length === CRON_FIELDS[name].max - CRON_FIELDS[name].min + 1;
}

/** Writes the field anew from its values, so that no spelling which Nomad reads differently can get through. */
export function writeTimeField(field: TimeField): string {
  return selectsAll(field) ? "*" : (asSteps(field) ?? asRanges(field.values));
}

function asSteps({ name, text, values }: TimeField): string | undefined {
  const [first, second] = values;
  if (first === undefined || second === undefined || name === "weekday" || !text.includes("/")) return undefined;
  const step = second - first;
  if (step === 1 || values.some((value, index) => value !== first + index * step)) return undefined;
  const last = first + (values.length - 1) * step;
  const { min, max } = CRON_FIELDS[name];
  return first === min && last + step > max ? `*/${step}` : `${first}-${last}/${step}`;
}

function asRanges(values: readonly number[]): string {
  const runs: number[][] = [];
  for (const value of values) {
    const run = runs.at(-1);
    if (run?.at(-1) === value - 1) run.push(value);
    else runs.push([value]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(","))).join(",");
}
