import { memoise } from "../../support/memo.js";
import type { Text } from "../ast.js";
import { BACKSLASH, LINE_FEED, skipWhiteSpace } from "./characters.js";
import { escapeLength } from "./escapes.js";

const LAST_ASCII = 127;
/** What can make a value and its source differ in length. */
const MAY_SHIFT = /[\\\u0080-\uffff]|\$\$\{|%%\{/;
const LONGEST_SEARCH = 8192;
const CHARACTERS_PER_MARK = 256;

/** A walker for each stretch of a text that has been asked about, so that many findings in it cost one pass in all. */
const marksOf = memoise((node: Text, source: string): TextWalker[] => [new TextWalker(node, source)]);

/** Where character `index` of a text's value was written in the source. */
export function sourceOffset(node: Text, index: number, source: string): number {
  // Most texts are short, and written just as they read.
  const isVerbatim =
    index <= Math.min(node.value.length, LONGEST_SEARCH) &&
    node.indent === 0 &&
    !MAY_SHIFT.test(source.slice(node.contentStart, node.contentStart + index + 2));
  if (isVerbatim) return Math.min(node.contentStart + index, node.end);
  const marks = marksOf(node, source);
  const wanted = Math.floor(Math.max(0, Math.min(index, node.value.length)) / CHARACTERS_PER_MARK);
  while (marks.length <= wanted) {
    const next = (marks.at(-1) as TextWalker).copy();
    next.offsetOf(marks.length * CHARACTERS_PER_MARK);
    marks.push(next);
  }
  return (marks[wanted] as TextWalker).copy().offsetOf(index);
}

/** Follows a text's value and its source side by side, so that rising indexes cost one pass in all. */
export class TextWalker {
  private index = 0;
  private at: number;

  constructor(
    private readonly node: Text,
    private readonly source: string,
  ) {
    this.at = node.contentStart;
  }

  copy(): TextWalker {
    return Object.assign(new TextWalker(this.node, this.source), this);
  }

  offsetOf(index: number): number {
    const wanted = Math.min(index, this.node.value.length);
    while (this.index < wanted && this.at < this.node.end) this.advance();
    return Math.min(this.at, this.node.end);
  }

  private advance(): void {
    const { node, source, at } = this;
    const code = source.charCodeAt(at);
    if (code === BACKSLASH && node.spelling !== "heredoc") {
      const isPair = source[at + 1] === "U" && Number.parseInt(source.slice(at + 2, at + 10), 16) > 0xffff;
      this.move(isPair ? 2 : 1, escapeLength(source, at));
    } else if (this.isAtEscapedMarker()) {
      this.move(2, 3);
    } else if (code === LINE_FEED && node.indent > 0) {
      this.move(1, isBlankLine(source, at + 1) ? 1 : 1 + node.indent);
    } else if (code > LAST_ASCII || code !== node.value.charCodeAt(this.index)) {
      this.moveOverComposedCharacter();
    } else {
      this.move(1, 1);
    }
  }

  /** A JSON string that is not read as a template keeps both signs. */
  private isAtEscapedMarker(): boolean {
    const { node, source, at } = this;
    return (source.startsWith("$${", at) || source.startsWith("%%{", at)) && node.value[this.index + 1] === "{";
  }

  /** The value is in composed form, so a letter and its accents may have become one character. */
  private moveOverComposedCharacter(): void {
    const cluster = /.[\p{M}\u1160-\u11ff]{0,30}/suy;
    cluster.lastIndex = this.at;
    const written = cluster.exec(this.source)?.[0] ?? " ";
    const kept = this.node.value.startsWith(written, this.index) ? written : written.normalize("NFC");
    this.move(kept.length, written.length);
  }

  private move(inValue: number, inSource: number): void {
    this.index += inValue;
    this.at += inSource;
  }
}

/** A `<<-` heredoc neither measures nor trims the lines that hold only white space. */
function isBlankLine(text: string, lineStart: number): boolean {
  const lineEnd = text.indexOf("\n", lineStart);
  return lineEnd !== -1 && skipWhiteSpace(text, lineStart, lineEnd) === lineEnd;
}
