import type { Span } from "../../support/source-file.js";
import type { Expression, Text } from "../ast.js";
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  CLOSE_BRACE,
  COMMA,
  DOLLAR,
  END,
  identifierEnd,
  LINE_FEED,
  MINUS,
  OPEN_BRACE,
  PERCENT,
  QUOTE,
  skipWhiteSpace,
  TILDE,
} from "./characters.js";
import { Scanner } from "./scanner.js";
import { type LoopHeader, nestDirectives, type Sequence } from "./template-directives.js";
import { heredocTexts, quotedText, type Run, textNode } from "./template-text.js";

const HEREDOC_STOP = /\n|[$%]\{|\r(?!\n)/g;
const SEQUENCE_START = /[$%]\{/g;

interface Pieces {
  /** One more than there are sequences. */
  readonly runs: readonly Run[];
  readonly sequences: readonly Sequence[];
}

/** Reads quoted strings, heredocs and the templates inside them. */
export abstract class TemplateParser extends Scanner {
  protected abstract expression(): Expression;

  /** Reads the whole text as a template without quotes, which is what a string of HCL-JSON is. */
  bareTemplate(): Expression {
    this.at = 0;
    const pieces = this.pieces(() => this.bareRunEnd());
    return this.template(0, pieces, heredocTexts(this.text, pieces.runs, false));
  }

  protected quoted(): Expression {
    const text = this.text;
    const start = this.at;
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.at = at + 1;
        return textNode(start, at + 1, this.normalized(text.slice(start + 1, at)), "quoted", start + 1, 0);
      }
      if (code === OPEN_BRACE || code === BACKSLASH || code === LINE_FEED || code === CARRIAGE_RETURN) break;
    }
    this.at++;
    const pieces = this.pieces(() => this.quotedRunEnd(start));
    this.at++;
    const texts = pieces.runs.map((run) => quotedText(text, run));
    return this.template(start, pieces, texts);
  }

  protected heredoc(): Expression {
    const start = this.at;
    const flush = this.codeAt(start + 2) === MINUS;
    const markerStart = start + (flush ? 3 : 2);
    const markerEnd = identifierEnd(this.text, markerStart);
    const lineEnd = this.codeAt(markerEnd) === CARRIAGE_RETURN ? markerEnd + 1 : markerEnd;
    if (markerEnd === markerStart || this.codeAt(lineEnd) !== LINE_FEED) {
      this.fail("A heredoc starts with `<<`, a name and then the end of the line.", start, markerEnd);
    }
    const marker = this.text.slice(markerStart, markerEnd);
    const opening = { start, end: markerEnd };
    this.at = lineEnd + 1;
    const pieces = this.pieces(() => this.heredocRunEnd(marker, opening));
    this.at = this.text.indexOf("\n", this.at);
    if (this.codeAt(this.at - 1) === CARRIAGE_RETURN) this.at--;
    return this.template(start, pieces, heredocTexts(this.text, pieces.runs, flush));
  }

  /** What follows `for`, in expressions and directives alike. */
  protected loopHeader(): LoopHeader {
    const first = this.identifier("A variable name must follow `for`.");
    const second = this.accept(COMMA) ? this.identifier("A second variable name must follow the comma.") : undefined;
    if (!this.acceptKeyword("in")) this.fail("The keyword `in` must follow the variable names of a `for`.");
    return {
      keyName: second === undefined ? undefined : first,
      valueName: second ?? first,
      collection: this.expression(),
    };
  }

  /** `runEnd` finds the next sequence or the end of the template, where the position is left. */
  private pieces(runEnd: () => number): Pieces {
    const runs: Run[] = [];
    const sequences: Sequence[] = [];
    for (let stripStart = false; ; stripStart = this.codeAt(this.at - 2) === TILDE) {
      const start = this.at;
      const end = (this.at = runEnd());
      const hasSequence = this.startsSequence(end);
      runs.push({ start, end, stripStart, stripEnd: hasSequence && this.codeAt(end + 2) === TILDE });
      if (!hasSequence) return { runs, sequences };
      sequences.push(this.sequence());
    }
  }

  private template(start: number, { runs, sequences }: Pieces, rawTexts: readonly Text[]): Expression {
    if (sequences.length === 0) {
      const { value, spelling, contentStart, indent } = rawTexts[0] as Text;
      return textNode(start, this.at, this.normalized(value), spelling, contentStart, indent);
    }
    const texts = rawTexts.map((text) => {
      const value = this.normalized(text.value);
      return value === text.value ? text : { ...text, value };
    });
    const { parts, levels } = nestDirectives(texts, sequences);
    for (let level = 0; level < levels; level++) this.lengthenChain();
    const passthrough = sequences.length === 1 && runs.every((run) => run.start === run.end);
    return { kind: "template", start, end: this.at, parts, passthrough };
  }

  /** Whether an unescaped `${` or `%{` is here. */
  private startsSequence(offset: number): boolean {
    const sign = this.codeAt(offset);
    if ((sign !== DOLLAR && sign !== PERCENT) || this.codeAt(offset + 1) !== OPEN_BRACE) return false;
    return offset === 0 || this.codeAt(offset - 1) !== sign;
  }

  private quotedRunEnd(opening: number): number {
    let escaped = false;
    for (let at = this.at; ; at++) {
      const code = this.codeAt(at);
      if (code === LINE_FEED || code === CARRIAGE_RETURN || code === END) {
        this.fail("This string is not closed before the end of the line.", opening, at);
      }
      if (!escaped && (code === QUOTE || this.startsSequence(at))) return at;
      escaped = !escaped && code === BACKSLASH;
    }
  }

  private heredocRunEnd(marker: string, opening: Span): number {
    for (let at = this.at; ;) {
      if (this.codeAt(at - 1) === LINE_FEED && this.isClosingLine(at, marker) && !this.hasLoneReturn(at)) return at;
      HEREDOC_STOP.lastIndex = at;
      if (!HEREDOC_STOP.test(this.text)) {
        this.fail(`This heredoc never ends: no complete line holds only \`${marker}\`.`, opening.start, opening.end);
      }
      at = HEREDOC_STOP.lastIndex;
      const stop = this.codeAt(at - 1);
      if (stop === CARRIAGE_RETURN) this.fail("A carriage return is only allowed before a line feed.", at - 1);
      if (stop === OPEN_BRACE && this.startsSequence(at - 2)) return at - 2;
    }
  }

  protected isClosingLine(lineStart: number, marker: string): boolean {
    const lineEnd = this.text.indexOf("\n", lineStart);
    const wordStart = skipWhiteSpace(this.text, lineStart, lineEnd);
    if (!this.text.startsWith(marker, wordStart)) return false;
    return skipWhiteSpace(this.text, wordStart + marker.length, lineEnd) === lineEnd;
  }

  /** A carriage return counts as white space, but HCL allows one only before the line feed. */
  private hasLoneReturn(lineStart: number): boolean {
    return this.text.slice(lineStart, this.text.indexOf("\n", lineStart) - 1).includes("\r");
  }

  private bareRunEnd(): number {
    SEQUENCE_START.lastIndex = this.at;
    while (SEQUENCE_START.test(this.text)) {
      if (this.startsSequence(SEQUENCE_START.lastIndex - 2)) return SEQUENCE_START.lastIndex - 2;
    }
    return this.text.length;
  }

  private sequence(): Sequence {
    const start = this.at;
    const outerMultiline = this.multiline;
    this.multiline = true;
    this.at += this.codeAt(start + 2) === TILDE ? 3 : 2;
    const sequence = this.codeAt(start) === DOLLAR ? this.interpolation(start) : this.directive(start);
    this.multiline = outerMultiline;
    return sequence;
  }

  private interpolation(start: number): Sequence {
    const value = this.expression();
    return { keyword: "", start, end: this.closeSequence(), value };
  }

  private directive(start: number): Sequence {
    const message = "A `%{` directive must start with `if`, `else`, `endif`, `for` or `endfor`.";
    const keyword = this.identifier(message);
    if (keyword === "if") {
      const value = this.expression();
      return { keyword, start, end: this.closeSequence(), value };
    }
    if (keyword === "for") {
      const header = this.loopHeader();
      return { keyword, start, end: this.closeSequence(), header };
    }
    if (keyword !== "else" && keyword !== "endif" && keyword !== "endfor") this.fail(message, this.at - keyword.length);
    return { keyword, start, end: this.closeSequence() };
  }

  private closeSequence(): number {
    if (!this.acceptSymbol("~}")) this.expect(CLOSE_BRACE, "A `}` must close the `${` or `%{` here.");
    return this.at;
  }
}
