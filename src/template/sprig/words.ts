import type { Budget } from "../../support/limits.js";
import { joinWithin } from "../format/print.js";
import { fn, type FunctionTable, type TemplateFunction } from "../functions/definition.js";
import { textFunction, toLower, toUpper } from "../functions/text.js";
import { byteLength, sliceBytes } from "../values/bytes.js";
import { INT, STRING } from "../values/types.js";

/** At most `width` bytes from about `from` on, with dots for what is left out. */
function abbreviate(text: string, from: number, width: number): string {
  const length = byteLength(text);
  if (length <= width) return text;
  const start = Math.min(from, length - (width - 3));
  if (start <= 4) return `${sliceBytes(text, 0, width - 3)}...`;
  if (width < 7) return "";
  return `...${abbreviate(sliceBytes(text, start), 0, width - 3)}`;
}

function wrap(text: string, most: bigint, lineEnd: string, breaksWords: boolean, budget: Budget): string {
  const width = Math.max(Number(most), 1);
  const lines: string[] = [];
  let start = 0;
  budget.spend(text.length / 2);
  while (text.length - start > width) {
    if (text[start] === " ") {
      start++;
      continue;
    }
    const last = text.slice(start, start + width + 1).lastIndexOf(" ");
    const space = last >= 0 ? start + last : breaksWords ? undefined : text.indexOf(" ", start + width);
    if (space === -1) break;
    lines.push(text.slice(start, space ?? start + width));
    start = space === undefined ? start + width : space + 1;
  }
  return joinWithin([...lines, text.slice(start)], lineEnd || "\n", budget);
}

/** `HTTPServer2x` is `http_server_2x`: a number joins the word before it, unless lower-case letters follow it. */
function separateWords(text: string, joint: string): string {
  const words = text
    .replace(/(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=[\p{Ll}\d])(?=\p{Lu})/gu, joint)
    .replace(/(?<=(?:^|[^\p{L}\d])\p{L}{1,64})(?=\d{1,64}\p{Ll})/gu, joint);
  return toLower(words.replace(/[-_\s]/g, joint));
}

/** Only the last of several joints between two words goes. */
function joinWords(text: string): string {
  return text.replace(/([-_\s]*)([^-_\s]*)/g, (whole, joints: string, word: string, index: number) => {
    const [first = "", ...rest] = word;
    if (!word) return whole;
    const tail = rest.join("").replace(/^\p{Lu}+/u, (run) => (first === toUpper(first) ? toLower(run) : run));
    return (index === 0 ? joints : joints.slice(0, -1)) + toUpper(first) + tail;
  });
}

const onWords = (change: (text: string) => string): TemplateFunction => textFunction(change, 4);

export const wordFunctions = (): FunctionTable => ({
  title: onWords((text) => text.replace(/(?<=^|[^\w\x80-\u{10FFFF}]|\s)\p{Ll}/gu, toUpper)),
  untitle: onWords((text) => text.replace(/(?<=^|\s)\S/gu, toLower)),
  swapcase: onWords((text) =>
    text.replace(/\p{Lu}+|(\p{Ll}+)/gu, (run, lower) => (lower ? toUpper(run) : toLower(run))),
  ),
  nospace: onWords((text) => text.replace(/\s+/g, "")),
  initials: onWords((text) => text.replace(/(\S)\S*|\s+/gu, "$1")),
  snakecase: onWords((text) => separateWords(text, "_")),
  kebabcase: onWords((text) => separateWords(text, "-")),
  camelcase: onWords(joinWords),
  abbrev: fn([INT, STRING], STRING, (width, text) => (width < 4 ? text : abbreviate(text, 0, Number(width)))),
  abbrevboth: fn([INT, INT, STRING], STRING, (from, width, text) =>
    width < 4 || (from > 0 && width < 7) ? text : abbreviate(text, Number(from), Number(width)),
  ),
  wrap: fn([INT, STRING], STRING, (width, text, { budget }) => wrap(text, width, "\n", false, budget)),
  wrapWith: fn([INT, STRING, STRING], STRING, (width, end, text, { budget }) => wrap(text, width, end, true, budget)),
});
