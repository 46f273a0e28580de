import { isUtf8 } from "node:buffer";
import { isAscii } from "../../support/encoding.js";
import type { Budget } from "../../support/limits.js";

/** The segmenter copies its whole input for every cluster, so it is given short stretches. */
const STRETCH = 256;

let segmenter: Intl.Segmenter | undefined;

/** HCL keeps every string well formed and in Unicode's composed form. */
export function normalized(text: string): string {
  return isAscii(text) ? text : text.replace(/\p{Surrogate}/gu, "\uFFFD").normalize();
}

/** The characters of a text as a reader counts them: its grapheme clusters. */
export function charactersOf(text: string, budget: Budget): string[] {
  if (isAscii(text) && !text.includes("\r\n")) {
    budget.spend(text.length / 8);
    return text.split("");
  }
  budget.spend(text.length);
  segmenter ??= new Intl.Segmenter("en");
  const characters: string[] = [];
  let unfinished = "";
  for (let start = 0; start < text.length;) {
    let end = start + Math.max(STRETCH, unfinished.length);
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    const stretch = unfinished + text.slice(start, end);
    budget.spend((stretch.length / STRETCH) ** 2);
    for (const { segment } of segmenter.segment(stretch)) characters.push(segment);
    unfinished = end < text.length ? (characters.pop() ?? "") : "";
    start = end;
  }
  return characters;
}

/** Undefined unless the bytes are valid UTF-8. A byte-order mark is kept. */
export function decodeUtf8(bytes: Buffer): string | undefined {
  return isUtf8(bytes) ? bytes.toString("utf8") : undefined;
}
