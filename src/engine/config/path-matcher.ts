import { isAbsolute, resolve } from "node:path";
import picomatch from "picomatch";
import { withPortableSeparators } from "../../support/glob.js";
import { displayPath } from "../../support/paths.js";
import type { PathMatcher } from "./config.js";

const LEADING_PARENTS = /^(?:\.\.(?:\/|$))+/;

function matcherOf(pattern: string, directory: string): PathMatcher {
  const { base, glob } = picomatch.scan(withPortableSeparators(pattern), { unescape: true });
  const folder = resolve(directory, base);
  const reachesAnywhere = base === "" && glob.startsWith("**");
  const matches = glob === "" || glob === "**" ? undefined : picomatch([glob, `${glob}/**`], { dot: true });
  return (absolutePath) => {
    const route = displayPath(folder, absolutePath);
    const below = route.replace(LEADING_PARENTS, "");
    if (!reachesAnywhere && (below !== route || isAbsolute(route))) return false;
    return matches?.(below) ?? true;
  };
}

/**
 * Matches paths against globs that are relative to `directory`. A match on a folder covers all that it holds,
 * `!` takes paths out again, and the last pattern that matches decides.
 */
export function pathMatcher(patterns: readonly string[], directory: string): PathMatcher {
  const matchers = patterns.map((pattern) => {
    const negated = pattern.startsWith("!");
    return { negated, matches: matcherOf(negated ? pattern.slice(1) : pattern, directory) };
  });
  const otherwise = matchers[0]?.negated ?? false;
  return (absolutePath) => {
    const last = matchers.findLast(({ matches }) => matches(absolutePath));
    return last ? !last.negated : otherwise;
  };
}
