import { GAP, textWithGaps, type Maybe, type Unknown } from "../hcl/values/unknown.js";
import { matchesName } from "../support/glob.js";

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
