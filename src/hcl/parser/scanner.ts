import { LIMITS, LimitError } from "../../support/limits.js";
import { BYTE_ORDER_MARK } from "../../support/source-file.js";
import type { Comment } from "../ast.js";
import { CARRIAGE_RETURN, END, HASH, identifierEnd, LINE_FEED, SLASH, SPACE, STAR, TAB } from "./characters.js";
import { HclSyntaxError } from "./syntax-error.js";

export function nestingError(offset: number): LimitError {
  return new LimitError(`Blocks and expressions are nested deeper than the limit of ${LIMITS.nesting} levels.`, offset);
}

/**
 * A position in the text. The parser makes no tokens: its layers (templates, terms, operators, bodies) each extend
 * the one below and read characters from here.
 */
export class Scanner {
  protected at: number;
  protected readonly comments: Comment[] = [];
  /** Inside brackets, parentheses and `${ }` a line end is only space. */
  protected multiline = false;
  protected depth = 0;
  /** The depth of the deepest node in the expression being read. */
  protected deepest = 0;
  private readonly mayBeDenormalized: boolean;

  constructor(protected readonly text: string) {
    this.at = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.mayBeDenormalized = /[\u0300-\uffff]/.test(text) || text.includes("\\u") || text.includes("\\U");
  }

  protected codeAt(offset: number): number {
    return offset < this.text.length ? this.text.charCodeAt(offset) : END;
  }

  /** Moves over spaces and comments and returns the next character. Both kinds of line end read as `LINE_FEED`. */
  protected peek(overLines: boolean = this.multiline): number {
    const text = this.text;
    let at = this.at;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB) {
        at++;
      } else if (code === LINE_FEED || (code === CARRIAGE_RETURN && this.codeAt(at + 1) === LINE_FEED)) {
        if (!overLines) {
          this.at = at;
          return LINE_FEED;
        }
        at++;
      } else if (code === HASH) {
        at = this.lineComment(at, at + 1);
      } else if (code === SLASH && this.codeAt(at + 1) === SLASH) {
        at = this.lineComment(at, at + 2);
      } else if (code === SLASH && this.codeAt(at + 1) === STAR) {
        at = this.blockComment(at);
      } else {
        this.at = at;
        return code;
      }
    }
    this.at = at;
    return END;
  }

  protected accept(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  protected expect(code: number, message: string): void {
    if (!this.accept(code)) this.fail(message);
  }

  protected acceptSymbol(symbol: string): boolean {
    if (this.peek() !== symbol.charCodeAt(0) || !this.text.startsWith(symbol, this.at)) return false;
    this.at += symbol.length;
    return true;
  }

  protected acceptKeyword(keyword: string): boolean {
    this.peek();
    const end = this.at + keyword.length;
    if (!this.text.startsWith(keyword, this.at) || identifierEnd(this.text, this.at) !== end) return false;
    this.at = end;
    return true;
  }

  protected identifier(messageIfMissing: string): string {
    this.peek();
    const start = this.at;
    this.at = identifierEnd(this.text, start);
    if (this.at === start) this.fail(messageIfMissing);
    return this.text.slice(start, this.at);
  }

  /** HCL holds every string in Unicode's composed form. */
  protected normalized(value: string): string {
    return this.mayBeDenormalized ? value.normalize("NFC") : value;
  }

  /** Call on the way into a nested construct, and lower `depth` on the way out. */
  protected descend(): void {
    if (++this.depth > LIMITS.nesting) throw nestingError(this.at);
    if (this.depth > this.deepest) this.deepest = this.depth;
  }

  /** Each link of a chain such as `a + b + c` pushes all that came before it one level down the tree. */
  protected lengthenChain(): void {
    if (++this.deepest > LIMITS.nesting) throw nestingError(this.at);
  }

  protected fail(message: string, start: number = this.at, end: number = this.wordEnd(start)): never {
    throw new HclSyntaxError(message, start, Math.min(end, this.text.length));
  }

  private wordEnd(start: number): number {
    const isPair = (this.text.codePointAt(start) ?? 0) > 0xffff;
    return Math.max(identifierEnd(this.text, start), start + (isPair ? 2 : 1));
  }

  private lineComment(start: number, textStart: number): number {
    let end = this.text.indexOf("\n", textStart);
    if (end === -1) end = this.text.length;
    else if (this.text.charCodeAt(end - 1) === CARRIAGE_RETURN) end--;
    this.comments.push({ start, end, text: this.text.slice(textStart, end) });
    return end;
  }

  private blockComment(start: number): number {
    const close = this.text.indexOf("*/", start + 2);
    if (close === -1) this.fail("This comment is never closed with `*/`.", start, start + 2);
    this.comments.push({ start, end: close + 2, text: this.text.slice(start + 2, close) });
    return close + 2;
  }
}
