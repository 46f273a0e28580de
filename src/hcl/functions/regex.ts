import type * as Re2 from "re2js";
import { lazyModule } from "../../support/lazy.js";
import type { Budget } from "../../support/limits.js";
import type { Maybe } from "../values/unknown.js";
import { ValueError } from "../values/value.js";
import { TextBuilder } from "./text-builder.js";

const re2 = lazyModule<typeof Re2>("re2js");

const STEPS_PER_PATTERN_CHARACTER = 8;
const MATCHER_MOVES_PER_STEP = 64;
const REREAD_CHARACTERS_PER_STEP = 2;

/** Compiles the second argument of a function, a regular expression in Go's syntax. */
export function compilePattern(pattern: string, budget: Budget): Re2.RE2JS {
  // A counted repetition is compiled as that many copies.
  const copies = Array.from(pattern.matchAll(/(\d{1,4}),?\}/g), ([, count]) => Number(count));
  budget.spend(copies.reduce((sum, count) => sum + count, pattern.length * STEPS_PER_PATTERN_CHARACTER));
  try {
    return re2().RE2JS.compile(pattern);
  } catch (error) {
    if (!(error instanceof re2().RE2JSSyntaxException)) throw error;
    throw new ValueError(`This pattern is not valid: ${error.getDescription()}.`, 1);
  }
}

/** Call before searching this many characters. */
export function spendOnSearch(expression: Re2.RE2JS, length: number, budget: Budget): void {
  budget.spend((expression.programSize() * length) / MATCHER_MOVES_PER_STEP);
}

/** Finds the matches that Go does, and yields the matcher at each. */
export function* eachMatch(expression: Re2.RE2JS, input: string, budget: Budget): Generator<Re2.Matcher> {
  spendOnSearch(expression, input.length, budget);
  // Given a repetition and a choice, every search may read to the end before it settles for a short match.
  const rereads = /[*+{]/.test(expression.pattern()) && /\||\)[?*+{]/.test(expression.pattern());
  const matcher = expression.matcher(input);
  let previousEnd = -1;
  for (let from = 0; from <= input.length && matcher.find(from);) {
    const [start, end] = [matcher.start(), matcher.end()];
    budget.spend(1 + (rereads ? (input.length - end) / REREAD_CHARACTERS_PER_STEP : 0));
    // An empty match right after another match does not count.
    if (end !== previousEnd) yield matcher;
    previousEnd = end;
    from = end > start ? end : end + ((input.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
  }
}

/** Replaces every match as Go does. */
export function replaceMatches(input: string, pattern: string, template: string, budget: Budget): Maybe<string> {
  const expression = compilePattern(pattern, budget);
  const output = new TextBuilder(budget);
  let copied = 0;
  for (const matcher of eachMatch(expression, input, budget)) {
    output.add(input.slice(copied, matcher.start()));
    expand(template, (name) => groupText(expression, matcher, name), output, budget);
    copied = matcher.end();
  }
  output.add(input.slice(copied));
  return output.finish();
}

function expand(template: string, group: (name: string) => string, output: TextBuilder, budget: Budget): void {
  let copied = 0;
  // `$$`, `$name` or `${name}`. A name runs as far as it can, so `$1x` is the group `1x`.
  const placeholders = /\$(?:\$|([\p{L}\p{Nd}_]+)|\{([\p{L}\p{Nd}_]+)\})/gu;
  for (const { 0: placeholder, 1: bare, 2: braced, index } of template.matchAll(placeholders)) {
    const name = bare ?? braced;
    budget.spend(1 + placeholder.length / MATCHER_MOVES_PER_STEP);
    output.add(template.slice(copied, index));
    output.add(name === undefined ? "$" : group(name));
    copied = index + placeholder.length;
  }
  output.add(template.slice(copied));
}

/** A group that does not exist, or took no part in the match, is empty. */
function groupText(expression: Re2.RE2JS, matcher: Re2.Matcher, name: string): string {
  const index = /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : expression.namedGroups()[name];
  return typeof index === "number" && index <= expression.groupCount() ? (matcher.group(index) ?? "") : "";
}
