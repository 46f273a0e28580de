import { printable } from "../support/printable.js";
import { shorten } from "./findings.js";

const LONGEST_TEXT = 2000;

// A word runs to the next space outside backticks. In a quoted value, a backtick opens nothing.
const WORD = /(?:"[^"`]{0,200}`(?:[^"\\]|\\.){0,200}"(?![^\s.,;:!?)])|`[^`]*`|\S)+/g;
const PUNCTUATED = /^(["'(]*)(.*?)([.,;:!?"')]{0,4})$/;
const INERT = /^(?:`[^`]+`|\p{L}+(?:['-]\p{L}+)*|\d+(?:[.,]\d+)*[a-zA-Z%]{0,3}|)$/u;

/** Backticks that outnumber any run of them in the text, so that the text cannot close them. */
export function fenceFor(text: string, shortest: number): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  return "`".repeat(Math.max(shortest, longestRun + 1));
}

/** Untrusted text as one code span. */
export function codeSpan(text: string): string {
  const content = printable(shorten(text, LONGEST_TEXT)) || " ";
  const fence = fenceFor(content, 1);
  return fence.length === 1 ? `\`${content}\`` : `${fence} ${content} ${fence}`;
}

/**
 * Untrusted sentences as inline Markdown, not for table cells. Backslashes do not stop GitHub from linking addresses,
 * mentions and issue numbers, but code spans do. So anything but a plain word, a number or a code span becomes one.
 */
export function inertProse(text: string): string {
  return printable(shorten(text, LONGEST_TEXT)).replace(WORD, (word) => {
    const [, opening = "", core = word, closing = ""] = PUNCTUATED.exec(word) ?? [];
    return INERT.test(core) ? word : `${opening}${codeSpan(core)}${closing}`;
  });
}
