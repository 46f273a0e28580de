import type { Span } from "../support/source-file.js";

/** What is left of a stretch of text without the characters at either end that match `space`. */
export function trimSpan(text: string, from: number, to: number, space: RegExp): Span {
  let start = from;
  let end = to;
  while (start < end && space.test(text.charAt(start))) start++;
  while (end > start && space.test(text.charAt(end - 1))) end--;
  return { start, end };
}
