import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { descend } from "../values/unknowns.js";
import { Dict, isNil, List, NilPointer, plainOf, Scalar, Struct, type Value } from "../values/value.js";
import { formatFloat } from "./float.js";
import { joinWithin } from "./print.js";

const isTable = (value: Value): value is Dict | Struct => value instanceof Dict || value instanceof Struct;
const isTableList = (value: Value): value is List =>
  value instanceof List && value.items.length > 0 && value.items.every(isTable);
const isNested = (value: Value): boolean => isTable(value) || isTableList(value);
const isAbsent = (value: Value): boolean =>
  isNil(value) || value instanceof NilPointer || ((value instanceof List || value instanceof Dict) && value.isNil);

const quoted = (text: string): string => JSON.stringify(text).replaceAll("\x7f", "\\u007f");
const keyOf = (name: string): string => (/^[\w-]+$/.test(name) ? name : quoted(name));

/** Plain values first, since what follows a table's header belongs to that table. */
function entriesOf(table: Dict | Struct): [string, Value][] {
  if (table instanceof Dict && table.type.key?.kind !== "string")
    refuse("takes only maps whose keys are strings", "type");
  const entries = (table instanceof Dict ? table.sorted() : table.entries()).filter(([, item]) => !isAbsent(item));
  return entries
    .map(([key, item]): [string, Value] => [keyOf(String(key)), item])
    .sort(([, a], [, b]) => Number(isNested(a)) - Number(isNested(b)));
}

function inline(value: Value, budget: Budget, depth: number): string {
  const inner = descend(depth, budget);
  if (isNil(value)) refuse("cannot write nil in a list", "nil");
  if (value instanceof List)
    return `[${joinWithin(
      value.items.map((item) => inline(item, budget, inner)),
      ", ",
      budget,
    )}]`;
  if (value instanceof Dict || value instanceof Struct)
    return `{${joinWithin(
      entriesOf(value).map(([key, item]) => `${key} = ${inline(item, budget, inner)}`),
      ", ",
      budget,
    )}}`;
  if (typeof value === "number") return formatFloat(value, "g").replace(/^-?\d+$/, "$&.0");
  return typeof value === "string" ? quoted(value) : String(value instanceof Scalar ? plainOf(value) : value);
}

/** As BurntSushi/toml writes a map or struct. Takes only known values. */
export function encodeToml(root: Value, budget: Budget): string {
  const lines: string[] = [];
  const writeTable = (table: Dict | Struct, path: readonly string[]): void => {
    descend(path.length, budget);
    const indent = "  ".repeat(path.length);
    for (const [key, item] of entriesOf(table)) {
      const inner = [...path, key];
      if (!isNested(item)) lines.push(`${indent}${key} = ${inline(item, budget, path.length)}`);
      else if (item instanceof List) {
        for (const each of item.items) {
          lines.push("", `${indent}[[${inner.join(".")}]]`);
          writeTable(each as Dict, inner);
        }
      } else {
        lines.push(...(path.length === 0 ? [""] : []), `${indent}[${inner.join(".")}]`);
        writeTable(item as Dict, inner);
      }
    }
  };
  if (root instanceof Dict || root instanceof Struct) writeTable(root, []);
  else if (isTableList(root)) refuse("cannot write a list of maps by itself", "type");
  else lines.push(inline(root, budget, 0));
  return joinWithin(lines, "\n", budget);
}
