import type * as Re2 from "re2js";
import { GAP, textWithGaps, type Maybe, type Unknown } from "../hcl/values/unknown.js";
import { matchesName } from "../support/glob.js";
import { lazyModule } from "../support/lazy.js";

const re2 = lazyModule<typeof Re2>("re2js");

/** Whether a value matches one of the `*` and `?` patterns. Undefined when its known parts do not decide that. */
export function matchesAny(patterns: readonly string[], value: Maybe<string>): boolean | undefined {
  if (typeof value === "string") return patterns.some((pattern) => matchesName(pattern, value));
  // Only a `*` can match a gap, and it would match whatever fills the gap.
  const text = textWithGaps(value);
  if (patterns.some((pattern) => !pattern.includes("?") && !pattern.includes(GAP) && matchesName(pattern, text)))
    return true;
  return patterns.some((pattern) => mayMatch(pattern, value)) ? undefined : false;
}

function mayMatch(pattern: string, value: Unknown): boolean {
  const pieces = pattern.split(/[*?]/);
  const [head = "", tail = ""] = [pieces[0], pieces.at(-1)];
  const { prefix, suffix } = value;
  if (pieces.length === 1) return head.startsWith(prefix) && head.endsWith(suffix);
  return (head.startsWith(prefix) || prefix.startsWith(head)) && (tail.endsWith(suffix) || suffix.endsWith(tail));
}

const compiled = new Map<string, Re2.RE2JS>();

/** Whether an RE2 pattern from the config matches the whole value. Undefined when its known parts do not decide that. */
export function matchesWhole(pattern: string, value: Maybe<string>): boolean | undefined {
  if (typeof value === "string") {
    const regexp = compiled.get(pattern) ?? re2().RE2JS.compile(pattern);
    compiled.set(pattern, regexp);
    return regexp.matches(value);
  }
  if (pattern.includes("|")) return undefined;
  const { prefix } = value;
  // Whatever follows a matching start is taken by a final `.*` or `.+`.
  if (/(?<!\\)\.[*+]\$?$/.test(pattern) && matchesWhole(pattern, prefix)) return true;
  const literalStart = /^\^?((?:[\w-](?![*?{]))*)/.exec(pattern)?.[1] ?? "";
  return literalStart.startsWith(prefix) || prefix.startsWith(literalStart) ? undefined : false;
}
