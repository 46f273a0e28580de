import { DRIVER_SCHEMAS, SYNONYMS } from "../../../src/jobspec/drivers/index.js";
import type { DriverKey, DriverKeys } from "../../../src/jobspec/drivers/schema.js";
import { TASK } from "../../../src/jobspec/fields/task.js";
import { isDataMap } from "../../../src/analysis/driver-config.js";
import { closest } from "../../../src/support/suggest.js";
import { codeList, listOf, type Data } from "../../api.js";

const MOST_KEYS_LISTED = 8;

/** The key that `name` probably stands for. */
export function intendedKey(name: string, keys: DriverKeys): string | undefined {
  const synonym = SYNONYMS.find((names) => names.includes(name))?.find((each) => Object.hasOwn(keys, each));
  return synonym ?? closest(name, Object.keys(keys));
}

export function helpForUnknownKey(name: string, keys: DriverKeys, isTop: boolean): string | undefined {
  if (name === "dynamic")
    return "Nomad does not expand `dynamic` inside `config`. Build a list instead: `name = [for item in … : { … }]`.";
  if (isTop && TASK.fields.has(name)) return "Move it out of `config`, into the task.";
  const owners = isTop ? [...DRIVER_SCHEMAS].filter(([, schema]) => Object.hasOwn(schema.keys, name)) : [];
  const origin =
    owners.length > 0
      ? `It is a key of ${listOf(
          owners.map(([driver]) => driver),
          "and",
        )}.`
      : undefined;
  const intended = intendedKey(name, keys);
  const names = Object.keys(keys);
  const remedy = intended
    ? `Did you mean \`${intended}\`?`
    : names.length <= MOST_KEYS_LISTED
      ? `The keys here are ${codeList(names, "and")}.`
      : "Remove it.";
  return origin ? `${origin} ${remedy}` : remedy;
}

/** How to write a key whose value has the wrong shape. */
export function helpForShape(name: string, { type, keys, unit }: DriverKey, value: Data): string | undefined {
  switch (type) {
    case "number":
      return unit ? `Write a plain number of ${unit}.` : "Write a plain number.";
    case "bool":
      return "Write `true` or `false`.";
    case "duration":
      return 'Write a number with a unit of s, m or h, such as "10m".';
    case "list(string)":
      return `Write \`${name} = ["…", "…"]\`.`;
    case "list(map(string))":
    case "list(map(number))":
    case "block(string)":
      return isDataMap(value)
        ? `Put the map in brackets: \`${name} = [ … ]\`. Nomad does that itself only for a literal \`{ … }\` that is not inside another value.`
        : `Write \`${name} = { key = value }\`.`;
    case "block":
    case "blocks":
      return `Write \`${name} { … }\`${keys ? `, with the keys ${codeList(Object.keys(keys), "and")}` : ""}.`;
    default:
      return Array.isArray(value) ? "Write a single string, without brackets." : undefined;
  }
}
