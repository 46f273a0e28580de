import { printable } from "../support/printable.js";

/** Indented JSON that is safe in a terminal or a CI log, and still parses to exactly the value. */
export function printableJson(value: unknown): string {
  // Hazards can only lie inside strings, where the escapes that `printable` writes are JSON's own.
  return `${JSON.stringify(value, undefined, 2).split("\n").map(printable).join("\n")}\n`;
}
