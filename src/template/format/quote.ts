import { isStrayByte } from "../values/bytes.js";

const SHORT_ESCAPES = "\x07\b\t\n\v\f\r";

export const hex = (code: number, width: number): string => code.toString(16).padStart(width, "0");

function escape(character: string, isAscii: boolean): string {
  const code = character.codePointAt(0) ?? 0;
  if (SHORT_ESCAPES.includes(character)) return `\\${"abtnvfr".charAt(SHORT_ESCAPES.indexOf(character))}`;
  if (code < 0x80 || isStrayByte(code)) return `\\x${hex(code & 0xff, 2)}`;
  if (!isAscii && isPrintable(character)) return character;
  return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
}

/** A `GAP` is printable, so it comes through every quoting. */
export const isPrintable = (character: string): boolean =>
  character === "\uFFFC" || /[\p{L}\p{M}\p{N}\p{P}\p{S} ]/u.test(character);

/** Go's `strconv.Quote`. */
export function quoteString(text: string, mark: string = '"', isAscii: boolean = false): string {
  const escaped = text.replace(/[^ -~\uFFFC]|["'\\]/gu, (character) => {
    if (character === "\\" || character === mark) return `\\${character}`;
    return character === '"' || character === "'" ? character : escape(character, isAscii);
  });
  return mark + escaped + mark;
}
