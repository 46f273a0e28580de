import { resolve, sep } from "node:path";
import picomatch from "picomatch";
import { displayPath } from "./paths.js";

export type PathMatcher = (absolutePath: string) => boolean;

const LEADING_PARENTS = /^(?:\.\.(?:\/|$))+/;

/** Splits a glob into the plain path that it starts with and the rest. */
export function splitGlob(pattern: string): { base: string; glob: string } {
  const portable = pattern
    // A backslash that escapes nothing is a Windows separator.
    .replace(/\\(?![()[\]{}!])/g, "/")
    .replace(/(?<=.)\/$/, "")
    // Picomatch would read `jobs (old)` as a group of a regular expression.
    .replace(/(?<![@!+*?\\])\(([^()|]*)\)/g, "\\($1\\)");
  const { base, glob } = picomatch.scan(portable, { nonegate: true });
  return { base: base.replaceAll("\\", ""), glob };
}

function matcherOf(pattern: string, directory: string): PathMatcher {
  const { base, glob } = splitGlob(pattern);
  const folder = resolve(directory, base);
  const reachesAnywhere = base === "" && glob.startsWith("**");
  const matches = glob === "" || glob === "**" ? undefined : picomatch([glob, `${glob}/**`], { dot: true });
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return (absolutePath) => {
    if (!reachesAnywhere && absolutePath !== folder && !absolutePath.startsWith(prefix)) return false;
    return matches?.(displayPath(folder, absolutePath).replace(LEADING_PARENTS, "")) ?? true;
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
  return (absolutePath) => matchers.findLast(({ matches }) => matches(absolutePath))?.negated === false;
}
