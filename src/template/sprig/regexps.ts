import { fn, type Call, type FunctionTable } from "../functions/definition.js";
import { findMatches, replacePattern, takingPattern } from "../functions/regexp.js";
import { textFunction } from "../functions/text.js";
import { BOOL, INT, STRING, STRINGS } from "../values/types.js";
import { List, strings } from "../values/value.js";
import { forgiving } from "./encoding.js";
import { withMustForms } from "./must.js";

function findAll(pattern: string, text: string, most: bigint, { budget }: Call): List {
  const found = findMatches(pattern, text, Number(most), budget).map(({ start, end }) => text.slice(start, end));
  return new List(STRINGS, found, found.length === 0);
}

function splitAt(pattern: string, text: string, most: bigint, { budget }: Call): List {
  if (most === 0n) return new List(STRINGS, [], true);
  if (pattern !== "" && text === "") return strings([""]);
  const parts: string[] = [];
  let [copied, lastStart] = [0, 0];
  for (const { start, end } of findMatches(pattern, text, Number(most), budget)) {
    if (parts.length === Number(most) - 1) break;
    if (end > 0) parts.push(text.slice(copied, start));
    [copied, lastStart] = [end, start];
  }
  return strings(lastStart === text.length ? parts : [...parts, text.slice(copied)]);
}

export function regexpFunctions(): FunctionTable {
  const regexMatch = takingPattern(
    fn([STRING, STRING], BOOL, (pattern, text, call) => !findAll(pattern, text, 1n, call).isNil),
  );
  return {
    ...withMustForms({
      regexMatch,
      regexFind: takingPattern(
        fn([STRING, STRING], STRING, (pattern, text, call) => findAll(pattern, text, 1n, call).items[0] ?? ""),
      ),
      regexFindAll: takingPattern(fn([STRING, STRING, INT], STRINGS, findAll)),
      regexSplit: takingPattern(fn([STRING, STRING, INT], STRINGS, splitAt)),
      regexReplaceAll: takingPattern(
        fn([STRING, STRING, STRING], STRING, (pattern, text, by, { budget }) =>
          replacePattern(pattern, text, by, budget),
        ),
      ),
      regexReplaceAllLiteral: takingPattern(
        fn([STRING, STRING, STRING], STRING, (pattern, text, by, { budget }) =>
          replacePattern(pattern, text, by.replaceAll("$", "$$$$"), budget),
        ),
      ),
    }),
    regexMatch: forgiving(regexMatch, false),
    regexQuoteMeta: textFunction((text) => text.replace(/[\\.+*?()|[\]{}^$]/g, "\\$&")),
  };
}
