import type { Budget } from "../../support/limits.js";
import { compilePattern, spendOnSearch } from "./regex.js";

/** A whole `**` segment, a character class, an escape, or any one character. */
const TOKEN = /(?<=^|\/)\*\*(?:\/|$)|\[(?:\\.|[^\]\\])+\]|\\.|./gsu;

const WILDCARDS = new Map([
  ["**/", "(?:.*/)?"],
  ["**", ".*"],
  ["*", "[^/]*"],
  ["?", "[^/]"],
  ["{", "(?:"],
  // A class that is never closed makes the pattern invalid, as it is for Nomad.
  ["[", "(?["],
]);

/**
 * Matches paths as `fileset` does. Its patterns are simpler than those of the glob packages (no negation, groups or
 * ranges, and dot files are nothing special), and a job's pattern must not be able to make the match backtrack.
 */
export function globMatcher(pattern: string, budget: Budget): (path: string) => boolean {
  budget.spend((pattern.length / 32) ** 2);
  let depth = 0;
  const translated = pattern.replace(TOKEN, (token) => {
    if (token === "{") depth++;
    if (depth > 0 && token === ",") return "|";
    if (depth > 0 && token === "}") {
      depth--;
      return ")";
    }
    const wildcard = WILDCARDS.get(token);
    if (wildcard !== undefined) return wildcard;
    return token.startsWith("[")
      ? token.replace(/\\(.)/gsu, (_, escaped: string) => literal(escaped))
      : literal(token.replace(/^\\(?=.)/s, ""));
  });
  const expression = compilePattern(`(?s)${translated}`, budget);
  return (path) => {
    spendOnSearch(expression, path.length, budget);
    return expression.matches(path);
  };
}

function literal(character: string): string {
  return /[!-/:-@[-`{-~]/.test(character) ? `\\${character}` : character;
}
