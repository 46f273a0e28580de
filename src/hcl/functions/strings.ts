import { isAscii } from "../../support/encoding.js";
import type { Budget } from "../../support/limits.js";
import { asString } from "../values/convert.js";
import { isUnknown, type Maybe } from "../values/unknown.js";
import { Sequence, ValueError } from "../values/value.js";
import { define, defineVariadic, type Library } from "./definition.js";
import { integer, text, textList } from "./parameters.js";
import { replaceMatches } from "./regex.js";
import { TextBuilder } from "./text-builder.js";
import { charactersOf } from "./unicode.js";

const reverse = define([text], ([input], { budget }) => charactersOf(input, budget).reverse().join(""));

export const stringFunctions = (): Library => ({
  chomp: define([text], ([input]) => trimEnd(input, (character) => character === "\n" || character === "\r")),
  indent: define([integer, text], ([spaces, input], { budget }) => {
    if (spaces < 0) throw new ValueError("The number of spaces cannot be negative.", 0);
    budget.spendOnText(spaces);
    return replace(input, "\n", `\n${" ".repeat(spaces)}`, budget);
  }),
  join: defineVariadic([text], { repeated: textList, fewest: 1 }, ([separator, lists], { budget }) =>
    join(separator, lists, budget),
  ),
  lower: define([text], ([input], { budget }) => changeCase(input, lowerCase, budget)),
  regex_replace: define([text, text, text], ([input, pattern, template], { budget }) =>
    replaceMatches(input, pattern, template, budget),
  ),
  replace: define([text, text, text], ([input, search, replacement], { budget }) =>
    replace(input, search, replacement, budget),
  ),
  reverse,
  split: define([text, text], ([separator, input], { budget }) => {
    budget.spend(countOccurrences(input, separator));
    return new Sequence("list", split(input, separator), "string");
  }),
  strlen: define([text], ([input], { budget }) => charactersOf(input, budget).length),
  strrev: reverse,
  substr: define([text, integer, integer], ([input, offset, length], { budget }) => {
    const rest = charactersOf(input, budget).slice(offset);
    // After a negative offset, Nomad takes a length of zero to mean all the rest.
    return (length < 0 || (length === 0 && offset < 0) ? rest : rest.slice(0, length)).join("");
  }),
  title: define([text], ([input], { budget }) => {
    budget.spend(input.length / 2);
    return input.replace(/(?<![\w\P{ASCII}])\p{Ll}|(?<=\p{White_Space})\p{Ll}/gu, upperCase);
  }),
  trim: define([text, text], ([input, cutset], { budget }) => {
    budget.spend((input.length + cutset.length) / 4);
    const unwanted = new Set(cutset);
    return trim(input, (character) => unwanted.has(character));
  }),
  trimprefix: define([text, text], ([input, prefix]) => input.slice(input.startsWith(prefix) ? prefix.length : 0)),
  trimspace: define([text], ([input], { budget }) => {
    const trimmed = trim(input, (character) => /\p{White_Space}/u.test(character));
    budget.spend((input.length - trimmed.length) / 4);
    return trimmed;
  }),
  trimsuffix: define([text, text], ([input, suffix]) =>
    input.endsWith(suffix) ? input.slice(0, input.length - suffix.length) : input,
  ),
  upper: define([text], ([input], { budget }) => changeCase(input, upperCase, budget)),
});

/** Go changes one character at a time and never into several, so `ß` stays and a final `Σ` is nothing special. */
function changeCase(input: string, change: (text: string) => string, budget: Budget): string {
  if (isAscii(input)) return change(input);
  budget.spend(input.length / 2);
  return input.replace(/\p{Changes_When_Casemapped}/gu, change);
}

function upperCase(input: string): string {
  const upper = input.toUpperCase();
  return upper.length === input.length ? upper : input;
}

function lowerCase(input: string): string {
  return input.toLowerCase().slice(0, input.length);
}

function trim(input: string, isUnwanted: (character: string) => boolean): string {
  let start = 0;
  for (const character of input) {
    if (!isUnwanted(character)) break;
    start += character.length;
  }
  return trimEnd(input.slice(start), isUnwanted);
}

function trimEnd(input: string, isUnwanted: (character: string) => boolean): string {
  let end = input.length;
  while (end > 0) {
    const start = end - ((input.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1);
    if (!isUnwanted(input.slice(start, end))) break;
    end = start;
  }
  return input.slice(0, end);
}

function countOccurrences(input: string, search: string): number {
  if (search === "") return input.length + 1;
  let count = 0;
  for (let at = input.indexOf(search); at !== -1; at = input.indexOf(search, at + search.length)) count++;
  return count;
}

function split(input: string, separator: string): string[] {
  return separator === "" ? [...input] : input.split(separator);
}

function replace(input: string, search: string, replacement: string, budget: Budget): string {
  const count = countOccurrences(input, search);
  budget.spend(count / 4);
  budget.spendOnText(input.length + count * (replacement.length - search.length));
  return (search === "" ? ["", ...input, ""] : input.split(search)).join(replacement);
}

function join(separator: string, lists: readonly Sequence[], budget: Budget): Maybe<string> {
  const output = new TextBuilder(budget);
  let lead = "";
  for (const [index, { items }] of lists.entries()) {
    for (const item of items) {
      if (item === null) throw new ValueError("This list holds null, which cannot be joined.", index + 1);
      output.add(lead);
      output.add(isUnknown(item) ? item : asString(item));
      lead = separator;
    }
  }
  return output.finish();
}
