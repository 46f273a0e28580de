import { GAP } from "../../hcl/values/unknown.js";
import { memoiseText } from "../../support/memo.js";
import { ANY_FIELD, type DataPath, type TemplateValue } from "./model.js";

/** A value of which nothing is known. */
export const OPAQUE: TemplateValue = { text: GAP, from: [] };

/** The dot outside every `with` and `range`. Nomad gives a template no data, so any field of it is `<no value>`. */
export const NO_DATA: TemplateValue = { text: GAP, from: [] };
export const NO_VALUE: TemplateValue = { text: GAP, from: [] };

// These bound what one value remembers, so that tracing stays linear even if a template keeps doubling a string.
const MOST_REMEMBERED = 32;
const LONGEST_TEXT = 4096;

export function literal(text: string): TemplateValue {
  if (text.length > LONGEST_TEXT) return OPAQUE;
  return { text, from: [], truth: text.includes(GAP) ? undefined : text !== "" };
}

export function originsOf(values: readonly TemplateValue[]): readonly DataPath[] {
  const fetched = values.filter(({ from }) => from.length > 0);
  if (fetched.length <= 1) return (fetched[0] ?? OPAQUE).from;
  return [...new Set(fetched.flatMap(({ from }) => from))].slice(0, MOST_REMEMBERED);
}

export function fieldOf(value: TemplateValue, fields: readonly string[]): TemplateValue {
  if (value === NO_DATA) return NO_VALUE;
  if (!value.data || value.data.fields.length > MOST_REMEMBERED) return { text: GAP, from: value.from };
  const data = { call: value.data.call, fields: [...value.data.fields, ...fields] };
  return { text: GAP, data, from: [data] };
}

const WRAPPERS = new Set(["Data", "data", "Value", "value", ANY_FIELD]);

const spacedWords = memoiseText((name) =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[^A-Za-z\d]+/g, " ")
    .toLowerCase(),
);

/** The words of the name that data goes by: its field, or else the end of its path. `db_Password` is "db password". */
export function nameOfData({ call, fields }: DataPath): string {
  const name = fields.findLast((field) => !WRAPPERS.has(field)) ?? call.args[0]?.value.text.split("/").at(-1) ?? "";
  return spacedWords(name);
}

const SETTING =
  /\b(?:host(?:name)?|addr(?:ess)?|ip|domain|fqdn|endpoint|server|port|region|count|size|limit|timeout|ttl|interval|version|enabled|worker|thread|replica)s?$|^(?:max|min|num) /;

/** Whether a name such as `DB_PORT` is that of an address, a port or a number. */
export function namesPlainSetting(name: string): boolean {
  return SETTING.test(spacedWords(name));
}

/** Whether its name says that data is an address, a port or a number. */
export function isPlainSetting(data: DataPath): boolean {
  return !data.fields.includes(ANY_FIELD) && SETTING.test(nameOfData(data));
}
