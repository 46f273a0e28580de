import { printable } from "../support/printable.js";

/** JSON, with a final line break, that is safe in a terminal or a CI log, and still parses to exactly the value. */
export function printableJson(value: unknown, indent: number = 2): string {
  // Hazards can only lie inside strings, where the escapes that `printable` writes are JSON's own.
  return `${JSON.stringify(value, undefined, indent).split("\n").map(printable).join("\n")}\n`;
}
