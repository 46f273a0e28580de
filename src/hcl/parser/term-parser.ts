import type { Expression, For, Literal, ObjectEntry } from "../ast.js";
import { parseNumber } from "../values/number.js";
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PARENTHESIS,
  COLON,
  COMMA,
  DOT,
  END,
  EQUALS,
  isDigit,
  LESS,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  OPEN_PARENTHESIS,
  QUOTE,
} from "./characters.js";
import { TemplateParser } from "./template-parser.js";
import { textNode } from "./template-text.js";

const SAFE_DIGITS = 15;

/** Reads the values that operators and traversals work on: literals, names, calls and collections. */
export abstract class TermParser extends TemplateParser {
  protected term(): Expression {
    const code = this.peek();
    if (code === QUOTE) return this.quoted();
    if (isDigit(code)) return this.number();
    if (code === OPEN_BRACKET || code === OPEN_BRACE || code === OPEN_PARENTHESIS) return this.bracketed(code);
    if (code === LESS && this.codeAt(this.at + 1) === LESS) return this.heredoc();
    return this.named();
  }

  /** Like HCL, takes all of `10.0.0.1` as one number and then refuses it. */
  protected number(): Literal {
    const start = this.at;
    let end = start;
    let whole = 0;
    for (let code = this.codeAt(end); isDigit(code); code = this.codeAt(++end)) whole = whole * 10 + code - 48;
    this.at = this.numberEnd(end);
    const isPlain = this.at === end && end - start <= SAFE_DIGITS;
    const value = isPlain ? whole : parseNumber(this.text.slice(start, this.at));
    if (value === undefined) this.fail("This is not a valid number.", start, this.at);
    return { kind: "literal", start, end: this.at, value };
  }

  private numberEnd(digitsEnd: number): number {
    let end = digitsEnd;
    for (let at = end; ; at++) {
      const character = this.text[at];
      if (character === "e" || character === "E") {
        const sign = this.text[++at];
        if (sign === "+" || sign === "-") at++;
      } else if (this.codeAt(at) === DOT) {
        continue;
      }
      if (!isDigit(this.codeAt(at))) return end;
      end = at + 1;
    }
  }

  private named(): Expression {
    const start = this.at;
    let name = this.identifier("A value is expected here.");
    const end = this.at;
    let isCall = this.peek() === OPEN_PARENTHESIS;
    while (this.acceptSymbol("::")) {
      name += `::${this.identifier("A function name must follow `::`.")}`;
      isCall = true;
    }
    if (isCall) return this.call(start, name);
    if (name === "true" || name === "false") return { kind: "literal", start, end, value: name === "true" };
    if (name === "null") return { kind: "literal", start, end, value: null };
    return { kind: "reference", start, end, root: name, steps: [] };
  }

  private call(start: number, name: string): Expression {
    this.expect(OPEN_PARENTHESIS, "A `(` must follow the name of a function.");
    const outerMultiline = this.multiline;
    this.multiline = true;
    const args: Expression[] = [];
    let expandLast = false;
    while (this.peek() !== CLOSE_PARENTHESIS) {
      args.push(this.expression());
      expandLast = this.acceptSymbol("...");
      if (expandLast || !this.accept(COMMA)) break;
    }
    this.expect(CLOSE_PARENTHESIS, expandLast ? "A `)` must follow `...`." : "A comma or `)` must follow an argument.");
    this.multiline = outerMultiline;
    return { kind: "call", start, end: this.at, name, args, expandLast };
  }

  private bracketed(bracket: number): Expression {
    const start = this.at++;
    const outerMultiline = this.multiline;
    this.multiline = true;
    let node: Expression;
    if (bracket === OPEN_PARENTHESIS) node = this.parentheses(start);
    else if (this.acceptKeyword("for")) node = this.loop(start, bracket === OPEN_BRACE);
    else node = bracket === OPEN_BRACE ? this.object(start) : this.tuple(start);
    this.multiline = outerMultiline;
    return node;
  }

  private parentheses(start: number): Expression {
    const inner = this.expression();
    this.expect(CLOSE_PARENTHESIS, "A `)` is expected here.");
    return { kind: "parentheses", start, end: this.at, inner };
  }

  private tuple(start: number): Expression {
    const items: Expression[] = [];
    while (this.peek() !== CLOSE_BRACKET) {
      const item = this.expression();
      items.push(item);
      if (!this.acceptSeparator(item)) break;
    }
    this.expect(CLOSE_BRACKET, "A comma or `]` must follow an item of a list.");
    return { kind: "tuple", start, end: this.at, items };
  }

  private object(start: number): Expression {
    this.multiline = false;
    const entries: ObjectEntry[] = [];
    for (let code = this.peek(true); code !== CLOSE_BRACE; code = this.peek(true)) {
      if (code === END) this.fail("This object is never closed with `}`.", start);
      const entry = this.objectEntry();
      entries.push(entry);
      const next = this.peek();
      if (next !== LINE_FEED && next !== CLOSE_BRACE && !this.acceptSeparator(entry.value)) {
        this.fail("A comma, a new line or `}` must follow an entry of an object.");
      }
    }
    return { kind: "object", start, end: ++this.at, entries };
  }

  protected objectEntry(): ObjectEntry {
    const key = this.objectKey();
    if (!this.accept(EQUALS)) this.expect(COLON, "An `=` must follow the key of an object.");
    return { key, value: this.expression() };
  }

  /** Reads what stands between the items of a list or an object. */
  protected acceptSeparator(_previous: Expression): boolean {
    return this.accept(COMMA);
  }

  private objectKey(): Expression {
    const key = this.expression();
    const isKeyword = key.kind === "literal" && (key.value === null || typeof key.value === "boolean");
    if (!isKeyword && !(key.kind === "reference" && key.steps.length === 0)) return key;
    return textNode(key.start, key.end, this.normalized(this.text.slice(key.start, key.end)), "bare", key.start, 0);
  }

  private loop(start: number, makesObject: boolean): For {
    const header = this.loopHeader();
    this.expect(COLON, "A `:` must follow the collection of a `for`.");
    const key = makesObject ? this.expression() : undefined;
    if (makesObject && !this.acceptSymbol("=>")) this.fail("A `for` in braces needs `key => value`.");
    const value = this.expression();
    const grouped = makesObject && this.acceptSymbol("...");
    const condition = this.acceptKeyword("if") ? this.expression() : undefined;
    if (makesObject) this.expect(CLOSE_BRACE, "A `}` must close the `for` here.");
    else this.expect(CLOSE_BRACKET, "A `]` must close the `for` here.");
    return { kind: "for", start, end: this.at, ...header, key, value, condition, grouped };
  }
}
