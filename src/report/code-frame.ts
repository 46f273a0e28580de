import type { Finding } from "../findings/finding.js";
import { printable } from "../support/printable.js";

const LONGEST_EXCERPT = 120;
const CONTEXT_BEFORE_MARK = 40;
const TAB = "    ";

/** A source line and the carets under it, both ready to follow a line number. */
export interface CodeFrame {
  readonly source: string;
  readonly indent: string;
  readonly carets: string;
}

/** A finding that spans lines is marked to the end of its first. */
export function codeFrame(excerpt: string, { line, column, endLine, endColumn }: Finding): CodeFrame {
  const text = excerpt.trimEnd();
  const start = Math.min(column - 1, text.length);
  const end = endLine > line ? text.length : endColumn - 1;

  const wanted = Math.max(0, Math.min(start - CONTEXT_BEFORE_MARK, text.length - LONGEST_EXCERPT));
  const from = characterStart(text, wanted);
  const to = characterStart(text, wanted + LONGEST_EXCERPT);
  // Escapes and tabs change widths, so the carets are placed by measuring what is shown before them.
  const shownUpTo = (offset: number): string => show(`${from > 0 ? "…" : ""}${text.slice(from, offset)}`);
  const left = displayWidth(shownUpTo(start));
  const right = displayWidth(shownUpTo(Math.min(end, to)));

  return {
    source: `${shownUpTo(to)}${to < text.length ? "…" : ""}`,
    indent: " ".repeat(left),
    carets: "^".repeat(Math.max(1, right - left)),
  };
}

function show(source: string): string {
  // The gutter comes first on the line, so source such as `::1 localhost` needs no escape.
  return printable(`|${source.replaceAll("\t", TAB)}`).slice(1);
}

/** Steps back from the middle of a surrogate pair. */
function characterStart(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

/** How many terminal cells printable text takes. */
function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

function characterWidth(character: string): number {
  if (/[\p{Mn}\p{Me}]/u.test(character)) return 0;
  const eastAsianWide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
  return eastAsianWide.test(character) || /\p{Emoji_Presentation}/u.test(character) ? 2 : 1;
}
