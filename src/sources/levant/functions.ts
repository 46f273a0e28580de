// The functions that Levant has beside sprig's.
import { numberFunctions } from "../../template/consul/numbers.js";
import { textFunctions } from "../../template/consul/text.js";
import { replaceAll, toLower, toUpper } from "../../template/functions/text.js";
import {
  BOOL,
  dialectOf,
  fn,
  HELD,
  INT,
  INT64,
  lazily,
  opaque,
  refuse,
  sprig,
  STRING,
  variadic,
} from "../../template/index.js";
import type { Dialect, FunctionTable, TemplateFunction } from "../../template/index.js";
import { readFile } from "../go/read-file.js";

/** Levant has these from consul-template. */
const borrowed = (table: FunctionTable, names: string): FunctionTable =>
  Object.fromEntries(names.split(" ").map((name) => [name, table[name] as TemplateFunction]));

function changeAt(change: (text: string) => string, text: string, index: bigint): string {
  const characters = [...text];
  const character = characters[Number(index)] ?? refuse("finds no character at that position", "value", 0);
  characters[Number(index)] = change(character);
  return characters.join("");
}

const own = dialectOf(
  lazily((): FunctionTable => ({
    ...borrowed(numberFunctions(), "subtract multiply divide modulo parseBool parseFloat parseInt parseUint"),
    ...borrowed(textFunctions(), "parseJSON toLower toUpper"),
    loop: { ...(numberFunctions()["loop"] as TemplateFunction), rest: INT64 },
    // Where sprig has the name, Levant's own function gets a prefix.
    levantAdd: numberFunctions()["add"] as TemplateFunction,
    levantEnv: opaque([STRING], STRING),
    levantReplace: fn([STRING, STRING, STRING], STRING, (text, old, by, { budget }) =>
      replaceAll(old, by, text, budget),
    ),
    consulKey: opaque([STRING], STRING),
    consulKeyExists: opaque([STRING], BOOL),
    consulKeyOrDefault: opaque([STRING, STRING], STRING),
    fileContents: fn([STRING], STRING, (path, call) => path && readFile(path, call)),
    timeNow: opaque([], STRING),
    timeNowUTC: opaque([], STRING),
    timeNowTimezone: opaque([STRING], STRING),
    firstRuneToUpper: fn([STRING], STRING, (text) => changeAt(toUpper, text, 0n)),
    firstRuneToLower: fn([STRING], STRING, (text) => changeAt(toLower, text, 0n)),
    runeToUpper: fn([STRING, INT], STRING, (text, index) => changeAt(toUpper, text, index)),
    runeToLower: fn([STRING, INT], STRING, (text, index) => changeAt(toLower, text, index)),
    spewDump: fn([HELD], STRING, (_, call) => call.unknown(STRING)),
    spewPrintf: opaque([STRING], STRING, HELD),
    sprigVersion: variadic([], HELD, STRING, (_, call) => call.unknown(STRING)),
  })),
);
const common = sprig();

export const levantDialect: Dialect = (name) => own(name) ?? common(name);
