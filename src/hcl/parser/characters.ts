export const TAB = 9;
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;
export const BANG = 33;
export const QUOTE = 34;
export const HASH = 35;
export const DOLLAR = 36;
export const PERCENT = 37;
export const AMPERSAND = 38;
export const OPEN_PARENTHESIS = 40;
export const CLOSE_PARENTHESIS = 41;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const DOT = 46;
export const SLASH = 47;
export const COLON = 58;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const QUESTION = 63;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const OPEN_BRACE = 123;
export const PIPE = 124;
export const CLOSE_BRACE = 125;
export const TILDE = 126;
/** What the scanner reads past the last character. */
export const END = -1;

const UNDERSCORE = 95;
const FIRST_NON_ASCII = 128;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Go's idea of white space, which decides what heredocs and strip markers remove. */
export function isWhiteSpace(code: number): boolean {
  if (code < FIRST_NON_ASCII) return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN);
  return /\p{White_Space}/u.test(String.fromCharCode(code));
}

/** The first offset from `start` that is not white space, or `end`. */
export function skipWhiteSpace(text: string, start: number, end: number): number {
  let at = start;
  while (at < end && isWhiteSpace(text.charCodeAt(at))) at++;
  return at;
}

/** The offset after the last character before `end` that is not white space, or `start`. */
export function skipWhiteSpaceBack(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isWhiteSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Where the identifier at `start` ends; `start` itself if there is none. */
export function identifierEnd(text: string, start: number): number {
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code >= 97 && code <= 122) || code === UNDERSCORE || (code >= 65 && code <= 90)) continue;
    if (code >= FIRST_NON_ASCII) return unicodeIdentifierEnd(text, start);
    if (at === start || !(code === MINUS || isDigit(code))) break;
  }
  return at;
}

function unicodeIdentifierEnd(text: string, start: number): number {
  const identifier = /[\p{ID_Start}_][\p{ID_Continue}-]*/uy;
  identifier.lastIndex = start;
  return identifier.test(text) ? identifier.lastIndex : start;
}
