import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { joinWithin, show } from "../format/print.js";
import { quoteString } from "../format/quote.js";
import { fn, variadic, type Call, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { repeat, replaceAll, split, textFunction, toLower, toUpper } from "../functions/text.js";
import { trimCharacters, trimPrefix, trimSpace, trimSuffix } from "../functions/text.js";
import { byteLength, compareText, sliceBytes } from "../values/bytes.js";
import { ANY, BOOL, HELD, INT, partly, STRING, STRING_MAP, STRINGS, TEXT } from "../values/types.js";
import { dict, isNil, List, strings, type Value } from "../values/value.js";

const present = (values: readonly Value[]): Value[] => values.filter((value) => !isNil(value));

const textsOf = (value: Value, budget: Budget): string[] =>
  present(value instanceof List ? value.items : [value]).map((item) => show(item, budget));

const numbered = (parts: readonly string[]): Value =>
  dict(
    parts.map((part, index) => [`_${index}`, part]),
    STRING_MAP,
  );

function indent(width: bigint, text: string, { budget }: Call): string {
  if (width < 0) refuse("cannot indent by a negative number", "value", 0);
  const padding = repeat(" ", width, budget);
  return padding + replaceAll("\n", `\n${padding}`, text, budget);
}

function spaced(write: (text: string) => string): TemplateFunction {
  return variadic([], HELD, STRING, (values, { budget }) => {
    const texts = present(values).map((value) => show(value, budget));
    budget.spend(texts.reduce((sum, { length }) => sum + length, 0) / 2);
    return joinWithin(texts.map(write), " ", budget);
  });
}

function substring(from: bigint, to: bigint, text: string): string {
  const length = byteLength(text);
  const [start, end] = from < 0 ? [0, Number(to)] : [Number(from), to < 0 || to > length ? length : Number(to)];
  if (start > end || end > length) refuse("reaches past the end of its string");
  return sliceBytes(text, start, end);
}

function splitAtMost(separator: string, most: bigint, text: string, { budget }: Call): Value {
  const parts = split(separator, text, budget);
  if (most > 0 && most < parts.length) parts.push(parts.splice(Number(most) - 1).join(separator));
  return numbered(most === 0n ? [] : parts);
}

export function stringFunctions(): FunctionTable {
  const trimAll = fn([STRING, STRING], STRING, (cutset, text, { budget }) => trimCharacters(cutset, text, budget));
  return {
    hello: fn([], STRING, () => "Hello!"),
    quote: spaced((text) => quoteString(text)),
    squote: spaced((text) => `'${text}'`),
    cat: spaced((text) => text),
    toString: fn([HELD], STRING, (value, { budget }) => show(value, budget)),
    toStrings: fn([ANY], STRINGS, (value, { budget }) => strings(textsOf(value, budget))),
    join: fn([TEXT, partly(ANY)], STRING, (separator, value, { budget }) =>
      joinWithin(textsOf(value, budget), separator, budget),
    ),
    sortAlpha: fn([ANY], STRINGS, (value, { budget }) => {
      const texts = isNil(value) ? [show(value, budget)] : textsOf(value, budget);
      budget.spend(texts.length * Math.log2(texts.length + 1));
      return strings(texts.sort(compareText));
    }),
    indent: fn([INT, TEXT], STRING, indent),
    nindent: fn([INT, TEXT], STRING, (width, text, call) => `\n${indent(width, text, call)}`),
    upper: textFunction(toUpper),
    lower: textFunction(toLower),
    trim: fn([TEXT], STRING, trimSpace),
    trimAll,
    trimall: trimAll,
    trimPrefix: fn([STRING, STRING], STRING, trimPrefix),
    trimSuffix: fn([STRING, STRING], STRING, trimSuffix),
    contains: fn([STRING, STRING], BOOL, (part, text) => text.includes(part)),
    hasPrefix: fn([STRING, STRING], BOOL, (prefix, text) => text.startsWith(prefix)),
    hasSuffix: fn([STRING, STRING], BOOL, (suffix, text) => text.endsWith(suffix)),
    replace: fn([STRING, STRING, STRING], STRING, (old, by, text, { budget }) => replaceAll(old, by, text, budget)),
    repeat: fn([INT, TEXT], STRING, (count, text, { budget }) =>
      count < 0 ? refuse("cannot repeat a negative number of times", "value", 0) : repeat(text, count, budget),
    ),
    substr: fn([INT, INT, STRING], STRING, substring),
    trunc: fn([INT, STRING], STRING, (count, text) =>
      count < 0 ? sliceBytes(text, Number(count)) : sliceBytes(text, 0, Number(count)),
    ),
    plural: fn([TEXT, TEXT, INT], STRING, (one, many, count) => (count === 1n ? one : many)),
    split: fn([STRING, STRING], STRING_MAP, (separator, text, call) => splitAtMost(separator, -1n, text, call)),
    splitn: fn([STRING, INT, STRING], STRING_MAP, splitAtMost),
    splitList: fn([STRING, STRING], STRINGS, (separator, text, { budget }) => strings(split(separator, text, budget))),
  };
}
