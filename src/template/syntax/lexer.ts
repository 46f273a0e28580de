import { LimitError } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { quote } from "../../support/words.js";
import { fail } from "./error.js";
import { isComplex, isNumber } from "./literals.js";

type Punctuation = "(" | ")" | "|" | "," | "=" | ":=";
type TokenKind = Punctuation | "word" | "field" | "variable" | "dot" | "string" | "character" | "number" | "close";

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** Space comes before it. */
  readonly spaced: boolean;
}

/** What lies between two actions: text, then the start of an action, a whole comment or the end of the template. */
export interface Stretch {
  readonly text: Span;
  readonly next: (Span & { readonly kind: "action" | "comment" }) | undefined;
}

/** Bounds the memory that a tree takes. */
const MOST_TOKENS = 500_000;
const NUMBER =
  /[+-]?(?:0x[\da-f_]*(?:\.[\da-f_]*)?(?:p[+-]?[\d_]*)?|0[ob][\d_]*|[\d_]*(?:\.[\d_]*)?(?:e[+-]?[\d_]*)?)/iy;

const isSpace = (character: string): boolean =>
  character === " " || character === "\n" || character === "\t" || character === "\r";
/** An ASCII letter, a digit or `_`. */
const isWordCharacter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95;
const isDigit = (character: string): boolean => character >= "0" && character <= "9";

/** Reads on demand, so that an action left open is reported where it goes wrong and not further down the text. */
export class Lexer {
  private offset = 0;
  private tokenCount = 0;
  private trimsNextText = false;
  private opening: Span = { start: 0, end: 0 };
  private next: Token | undefined = undefined;
  private afterNext: Token | undefined = undefined;

  constructor(
    private readonly source: string,
    private readonly left: string,
    readonly right: string,
  ) {}

  /** Call outside an action. */
  nextStretch(): Stretch {
    const { source } = this;
    const start = this.trimsNextText ? this.skipSpace(this.offset) : this.offset;
    const open = source.indexOf(this.left, start);
    if (open < 0) return { text: { start, end: source.length }, next: undefined };

    let end = open;
    this.offset = open + this.left.length;
    this.opening = { start: open, end: this.offset };
    if (source[this.offset] === "-" && isSpace(source.charAt(this.offset + 1))) {
      this.offset += 2;
      while (end > start && isSpace(source.charAt(end - 1))) end--;
    }
    const kind = source.startsWith("/*", this.offset) ? "comment" : "action";
    if (kind === "comment") this.skipComment();
    return { text: { start, end }, next: { kind, start: open, end: this.offset } };
  }

  /** Never look past a `close` token. */
  peek(distance: 0 | 1 = 0): Token {
    this.next ??= this.scanToken();
    return distance === 0 ? this.next : (this.afterNext ??= this.scanToken());
  }

  take(): Token {
    const token = this.next ?? this.scanToken();
    this.next = this.afterNext;
    this.afterNext = undefined;
    return token;
  }

  private skipSpace(from: number): number {
    let offset = from;
    while (isSpace(this.source.charAt(offset))) offset++;
    return offset;
  }

  private skipComment(): void {
    const close = this.source.indexOf("*/", this.offset + 2);
    if (close < 0)
      fail("This comment is never closed with `*/`.", { start: this.opening.start, end: this.offset + 2 }, "unclosed");
    this.offset = close + 2;
    if (!this.skipClose()) {
      fail(`The end of a comment must touch \`${this.right}\`, with no space between.`, {
        start: close,
        end: close + 2,
      });
    }
  }

  /** Steps over the right delimiter and its trim marker, if they are next. */
  private skipClose(): boolean {
    const { source, offset, right } = this;
    const trims = source[offset + 1] === "-" && isSpace(source.charAt(offset)) && source.startsWith(right, offset + 2);
    if (!trims && !source.startsWith(right, offset)) return false;
    this.trimsNextText = trims;
    this.offset += right.length + (trims ? 2 : 0);
    return true;
  }

  private scanToken(): Token {
    const before = this.offset;
    if (++this.tokenCount > MOST_TOKENS) {
      throw new LimitError(
        `A template's actions hold more than the limit of ${MOST_TOKENS} words and symbols.`,
        before,
      );
    }
    for (let start = before; ; start = ++this.offset) {
      const closes = this.skipClose();
      if (!closes && isSpace(this.source.charAt(start))) continue;
      const kind = closes ? "close" : this.scanInside(start);
      return { kind, text: this.source.slice(start, this.offset), start, end: this.offset, spaced: start > before };
    }
  }

  private scanInside(start: number): TokenKind {
    const character = this.source.charAt(start);
    this.offset++;
    switch (character) {
      case "":
        return fail(`This action is never closed with \`${this.right}\`.`, this.opening, "unclosed");
      case "(":
      case ")":
      case "|":
      case ",":
      case "=":
        return character;
      case ":":
        if (this.source[this.offset++] !== "=") this.failOnCharacter(start);
        return ":=";
      case '"':
      case "`":
      case "'":
        this.scanQuoted(character, start);
        return character === "'" ? "character" : "string";
      case "$":
        this.scanName(start, start + 1);
        return "variable";
      case ".":
        if (isDigit(this.source.charAt(start + 1))) return this.scanNumber(start);
        this.scanName(start, start + 1);
        return this.offset === start + 1 ? "dot" : "field";
      default:
        if (character === "+" || character === "-" || isDigit(character)) return this.scanNumber(start);
        if (this.nameEnd(start) === start) this.failOnCharacter(start);
        this.scanName(start, start);
        return "word";
    }
  }

  private matchEnd(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.source) ? pattern.lastIndex : from;
  }

  private nameEnd(from: number): number {
    let end = from;
    while (end < this.source.length && isWordCharacter(this.source.charCodeAt(end))) end++;
    // Unicode classes are slow to compile, so they wait for a text that needs them.
    return end < this.source.length && this.source.charCodeAt(end) > 0x7f
      ? this.matchEnd(/[\p{L}\p{Nd}_]*/uy, end)
      : end;
  }

  private scanName(start: number, letters: number): void {
    const { source } = this;
    const end = (this.offset = source.startsWith(this.right, letters) ? letters : this.nameEnd(letters));
    const next = source.charAt(end);
    if (next === "" || isSpace(next) || ".,|:()".includes(next) || source.startsWith(this.right, end)) return;
    if (next === "-" && source.startsWith(this.right, end + 1)) {
      fail(`The trim marker \`-${this.right}\` needs a space before it.`, { start: end, end: end + 1 });
    }
    if (next === "-" && source[start] === "." && end > letters) {
      fail("A field name cannot contain a dash.", { start, end: this.nameEnd(end + 1) }, "dash-in-field");
    }
    if (next === "=" && source[start] === "$") fail("An `=` needs a space before it.", { start: end, end: end + 1 });
    this.failOnCharacter(end);
  }

  private scanQuoted(quoteMark: string, start: number): void {
    const isRaw = quoteMark === "`";
    for (let isEscaped = false; ;) {
      const character = this.source.charAt(this.offset++);
      if (character === "" || (character === "\n" && !isRaw)) {
        fail(
          `This quote is not closed${isRaw ? "" : " on its line"}.`,
          { start, end: start + 1 },
          character ? undefined : "unclosed",
        );
      }
      if (character === quoteMark && !isEscaped) return;
      isEscaped = character === "\\" && !isEscaped && !isRaw;
    }
  }

  private scanNumberPart(start: number): string {
    this.offset = this.nameEnd(this.matchEnd(NUMBER, start));
    return this.source.slice(start, this.offset);
  }

  private scanNumber(start: number): "number" {
    const first = this.scanNumberPart(start);
    const next = this.source[this.offset];
    if (next === "+" || next === "-" ? isComplex(first, this.scanNumberPart(this.offset)) : isNumber(first)) {
      return "number";
    }
    const span = { start, end: this.offset };
    if (start === this.opening.end && /^-(?!\d)/.test(first)) {
      fail(`The trim marker \`${this.left}-\` needs a space after it.`, span);
    }
    if (first === "+" || first === "-") fail("Templates have no operators; use `add` or `subtract`.", span);
    return fail("This is not a number that Go can read; text needs double quotes.", span);
  }

  private failOnCharacter(start: number): never {
    const character = String.fromCodePoint(this.source.codePointAt(start) ?? 0);
    const span = { start, end: start + character.length };
    if (this.right.startsWith(character)) fail(`An action must be closed with \`${this.right}\`.`, span);
    if (this.source.startsWith(this.left, start)) {
      fail(`A new action starts before the one before it is closed with \`${this.right}\`.`, span);
    }
    if (this.source.startsWith("/*", start)) {
      fail(`The start of a comment must touch \`${this.left}\`, with no space between.`, span);
    }
    return fail(`The character ${quote(character)} cannot stand here in an action.`, span);
  }
}

/** Names the token without repeating a literal, which may be a secret. */
export function failOnToken(token: Token, expected: string): never {
  const isLiteral = token.kind === "string" || token.kind === "character" || token.kind === "number";
  const found = isLiteral ? `a ${token.kind}` : `\`${token.text.trim()}\``;
  return fail(`Expected ${expected} here, but found ${found}.`, token);
}
