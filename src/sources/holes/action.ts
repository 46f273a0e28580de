import type { Span } from "../../support/source-file.js";

/**
 * What a piece of an outside template does. `value` writes unknown text and `silent` writes none. `open`, `else` and
 * `close` frame a section that is written any number of times; `define` opens one that is not written in place.
 */
export type Role = "value" | "silent" | "open" | "else" | "close" | "define";

/** One `[[ ]]`, `${ }`, `%{ }`, `{{ }}` or `{% %}` of the outside tool. */
export interface Action extends Span {
  readonly role: Role;
  /** In rendered text: what is not known, such as `var.tag`. */
  readonly source?: string | undefined;
}

/**
 * The offset after the delimiter that closes an action, looking past quoted strings and nested braces; -1 if there is
 * none. `quotes` are the characters that start a string in the tool's language.
 */
export function actionEnd(text: string, from: number, delimiter: string, quotes: string): number {
  let braces = 0;
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    if (braces === 0 && text.startsWith(delimiter, at)) return at + delimiter.length;
    if (character === "{") braces++;
    else if (character === "}" && braces > 0) braces--;
    else if (quotes.includes(character)) at = closingQuote(text, at);
  }
  return -1;
}

function closingQuote(text: string, opening: number): number {
  const quote = text[opening];
  let at = opening + 1;
  while (at < text.length && text[at] !== quote) at += text[at] === "\\" && quote !== "`" ? 2 : 1;
  return at;
}

/** The first word of an action, after any trim marker. */
export function keywordOf(inside: string): string {
  return /^[-+~]?\s*(\w*)/.exec(inside)?.[1] ?? "";
}
