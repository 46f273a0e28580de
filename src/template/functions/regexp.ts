import { compilePattern, eachMatch, replaceMatches } from "../../hcl/functions/regex.js";
import { ValueError } from "../../hcl/values/value.js";
import type { Budget } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { compileRegexp } from "../../syntax/regexp.js";
import { refuse } from "../evaluator/failure.js";
import { ANY, TEXT, type Type } from "../values/types.js";
import { Unknown } from "../values/value.js";
import type { Call, TemplateFunction } from "./definition.js";

/** Compiling takes far longer than a step. */
const STEPS_TO_COMPILE = 600;

/** Where the first `most` matches are. All of them if `most` is negative. */
export function findMatches(pattern: string, text: string, most: number, budget: Budget): Span[] {
  const found: Span[] = [];
  for (const matcher of eachMatch(compilePattern(pattern, budget), text, budget)) {
    if (found.length === most || found.push({ start: matcher.start(), end: matcher.end() }) === most) break;
  }
  return found;
}

export const replacePattern = (pattern: string, text: string, replacement: string, budget: Budget): string =>
  replaceMatches(text, pattern, replacement, budget) as string;

/** Makes a function whose first argument is a regular expression refuse a bad one, even if the text is unknown. */
export function takingPattern(definition: TemplateFunction): TemplateFunction {
  const run = (...args: unknown[]): ReturnType<TemplateFunction["run"]> => {
    const call = args.at(-1) as Call;
    const pattern = call.args[0]?.value;
    call.budget.spend(STEPS_TO_COMPILE);
    const compiled = typeof pattern === "string" ? compileRegexp(pattern) : undefined;
    if (compiled?.ok === false && compiled.error.cause === "invalid")
      refuse(`cannot compile its pattern. ${compiled.error.message.slice(0, -1)}`, "value", 0);
    if (!compiled?.ok || call.args.some(({ value }) => value instanceof Unknown))
      return call.unknown(definition.result);
    try {
      return definition.run(...(args as never[]));
    } catch (error) {
      // Go takes a few patterns that our engine does not, such as two groups of one name.
      if (error instanceof ValueError) return call.unknown(ANY);
      throw error;
    }
  };
  const parameters = definition.parameters.map((type): Type => (type.kind === "string" ? TEXT : type));
  return { ...definition, parameters, run };
}
