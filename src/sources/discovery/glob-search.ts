import { resolve } from "node:path";
import { isDynamicPattern } from "globby";
import picomatch from "picomatch";
import { kindAt, type Files } from "../../support/files.js";
import { displayPath } from "../../support/paths.js";
import { splitGlob } from "../../support/path-matcher.js";
import type { Search } from "./walk.js";

/** Where to start and what to take for a glob. Undefined if it is a plain path. */
export function globSearch(files: Files, pattern: string, directory: string): Search | undefined {
  if (!isDynamicPattern(pattern.replaceAll("\\", "/"))) return undefined;
  const { base, glob } = splitGlob(pattern);
  let folder = resolve(directory, base);
  const segments = glob.split("/");
  // A folder that exists, such as `jobs [old]`, is meant as it is written.
  while (segments.length > 1) {
    const literal = resolve(folder, (segments[0] as string).replaceAll("\\", ""));
    if (segments[0]?.includes("*") || !kindAt(files, literal)) break;
    folder = literal;
    segments.shift();
  }
  const rest = segments.join("/");
  const matches = rest === "" ? () => false : picomatch(rest, { dot: true, nonegate: true });
  return {
    folder,
    glob: {
      matches: (absolute) => matches(displayPath(folder, absolute)),
      depth: rest.includes("**") ? Infinity : segments.length,
      picksNames: !/^\*+$/.test(segments.at(-1) as string),
    },
  };
}
