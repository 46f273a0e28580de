import type { Span } from "../../support/source-file.js";

/** New text for a range; an empty range inserts. */
export interface Edit extends Span {
  readonly text: string;
}

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Edits that only touch count too, since their order would be open. */
export const collide = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** The edits must not overlap. Those at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
