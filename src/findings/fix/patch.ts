import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from "diff";
import { printable } from "../../support/printable.js";

export interface Patch {
  readonly text: string;
  /** Some of it is masked or escaped, so it no longer fits the file. */
  readonly altered: boolean;
}

const USUAL_CONTEXT = 3;
const LEAST_CONTEXT = 1;

/** A unified diff that is safe to print. It has less context where that keeps a secret out of it. */
export function patchOf(path: string, before: string, after: string, conceal: (text: string) => string): Patch {
  const withContext = (context: number): Patch => {
    const patch = structuredPatch(`a/${path}`, `b/${path}`, before, after, undefined, undefined, { context });
    const exact = formatPatch(patch, FILE_HEADERS_ONLY);
    for (const hunk of patch.hunks) hunk.lines = hunk.lines.map((line) => line.charAt(0) + conceal(line.slice(1)));
    const text = formatPatch(patch, FILE_HEADERS_ONLY).split("\n").map(printableLine).join("\n");
    return { text, altered: text !== exact };
  };
  const usual = withContext(USUAL_CONTEXT);
  return usual.altered ? withContext(LEAST_CONTEXT) : usual;
}

/** Tabs, byte-order marks and the CR of a line end are harmless, and a patch needs them. */
function printableLine(line: string): string {
  const ending = line.endsWith("\r") ? "\r" : "";
  return line.slice(0, line.length - ending.length).replace(/[^\t\uFEFF]+/g, printable) + ending;
}
