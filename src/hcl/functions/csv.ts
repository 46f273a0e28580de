import type { Budget } from "../../support/limits.js";
import { plural } from "../../support/words.js";
import { Mapping, Sequence, ValueError, type Type } from "../values/value.js";

/** One object for each row, with the first row's fields as its keys. */
export function decodeCsv(source: string, budget: Budget): Sequence {
  const [header, ...records] = readRecords(source.replaceAll("\r\n", "\n").replace(/\r$/, ""), budget);
  if (header === undefined) throw new ValueError("This CSV has no header line.", 0);
  const attributes = new Map<string, Type>(header.map((name) => [name, "string"]));
  if (attributes.size < header.length) throw new ValueError("Two columns of this CSV have the same name.", 0);
  const rows = records.map((fields, row) => {
    if (fields.length !== header.length) {
      const counts = `${plural(fields.length, "field")}, but the header has ${header.length}`;
      throw new ValueError(`Row ${row + 1} of this CSV has ${counts}.`, 0);
    }
    return new Mapping("object", new Map(header.map((name, index) => [name, fields[index] ?? ""])));
  });
  return new Sequence("list", rows, { kind: "object", attributes });
}

function readRecords(source: string, budget: Budget): string[][] {
  const records: string[][] = [];
  for (let at = 0; at < source.length; at++) {
    if (source[at] === "\n") continue;
    const fields: string[] = [];
    for (; ; at++) {
      budget.spend(4);
      const end = source[at] === '"' ? endOfQuotedField(source, at) : endOfPlainField(source, at);
      if (end === undefined || !",\n".includes(source.charAt(end))) {
        throw new ValueError(
          `A quote is out of place in line ${source.slice(0, at).split("\n").length} of this CSV.`,
          0,
        );
      }
      fields.push(source[at] === '"' ? source.slice(at + 1, end - 1).replaceAll('""', '"') : source.slice(at, end));
      at = end;
      if (source[at] !== ",") break;
    }
    records.push(fields);
  }
  return records;
}

function endOfPlainField(source: string, start: number): number {
  let end = start;
  while (end < source.length && !',\n"'.includes(source.charAt(end))) end++;
  return end;
}

function endOfQuotedField(source: string, start: number): number | undefined {
  let quote = source.indexOf('"', start + 1);
  while (quote !== -1 && source[quote + 1] === '"') quote = source.indexOf('"', quote + 2);
  return quote === -1 ? undefined : quote + 1;
}
