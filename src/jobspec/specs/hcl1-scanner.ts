import type { Comment, Expression, Text } from "../../hcl/ast.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { textNode } from "../../hcl/parser/template-text.js";
import { BYTE_ORDER_MARK } from "../../support/source-file.js";

const SPACE = /[ \t\r\n]*/y;
const LINE_COMMENT = /(?:#|\/\/)([^\r\n]*)/y;
const WORD = /[\p{L}_][\p{L}\p{Nd}_.-]*/uy;
const NUMBER = /-?0[xX][\da-fA-F]+|(?:-?\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const HEREDOC_START = /<<-?([\p{L}\p{Nd}_]+)\r?\n/uy;
const ESCAPE = /\\(?:[abfnrtv\\"]|[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|U0010[\da-fA-F]{4})/y;
const ESCAPED_LETTERS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function unescape(sequence: string): string {
  const letter = sequence[1] as string;
  if (sequence.length === 2) return ESCAPED_LETTERS[letter] ?? letter;
  return String.fromCodePoint(/\d/.test(letter) ? parseInt(sequence.slice(1), 8) : parseInt(sequence.slice(2), 16));
}

/** The tokens of HCL1. Each method reads one if it comes next, and the space and comments after it. */
export class Hcl1Scanner {
  readonly comments: Comment[] = [];
  at: number;

  constructor(readonly text: string) {
    this.at = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.skipSpace();
  }

  take(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at += 1;
    this.skipSpace();
    return true;
  }

  key(): Text | undefined {
    const start = this.at;
    const word = this.match(WORD)?.[0];
    return word === undefined ? this.quoted() : this.ended(textNode(start, this.at, word, "bare", start, 0));
  }

  scalar(): Expression | undefined {
    const start = this.at;
    const word = (this.match(NUMBER) ?? this.match(WORD))?.[0];
    if (word === undefined) return this.quoted() ?? this.heredoc();
    if (word === "true" || word === "false")
      return this.ended({ kind: "literal", start, end: this.at, value: word === "true" });
    if (/^[-.\d]/.test(word)) return this.ended({ kind: "literal", start, end: this.at, value: Number(word) });
    const help = "Put text in double quotes. This kind of file has no variables, functions or `null`.";
    throw new HclSyntaxError("A bare word is not a value here.", start, this.at, help);
  }

  fail(message: string, start: number = this.at): never {
    // A mistake at the end of the file is shown on its last line of text.
    const place = Math.max(0, Math.min(start, this.text.trimEnd().length - 1));
    throw new HclSyntaxError(message, place, place + 1);
  }

  /** Nothing evaluates a `${ }`, but quotes and line breaks inside one do not end the string. */
  private quoted(): Text | undefined {
    const { text, at: start } = this;
    if (text[start] !== '"') return undefined;
    let value = "";
    let depth = 0;
    for (this.at += 1; depth > 0 || text[this.at] !== '"';) {
      const character = text[this.at];
      if (character === undefined || (character === "\n" && depth === 0))
        this.fail("This string is never closed.", start);
      if (character === "\\") {
        value += unescape(
          this.match(ESCAPE)?.[0] ?? this.fail("This backslash starts no escape sequence. Write it twice."),
        );
        continue;
      }
      if (character === "{" && (depth > 0 || text[this.at - 1] === "$")) depth += 1;
      else if (character === "}" && depth > 0) depth -= 1;
      value += character;
      this.at += 1;
    }
    return this.ended(textNode(start, ++this.at, value, "quoted", start + 1, 0));
  }

  private heredoc(): Text | undefined {
    const { text, at: start } = this;
    const [opening, marker] = this.match(HEREDOC_START) ?? [];
    if (opening === undefined) return undefined;
    const contentStart = this.at;
    const closing = new RegExp(`^[ \\t]*${marker}\\r*$`, "gm");
    closing.lastIndex = contentStart;
    const content = text.slice(
      contentStart,
      closing.exec(text)?.index ?? this.fail("This heredoc is never closed.", start),
    );
    this.at = closing.lastIndex;
    const value = opening.startsWith("<<-") ? content.replace(/^[ \t]+/gm, "") : content;
    return this.ended(textNode(start, this.at, value, "heredoc", contentStart, 0));
  }

  private ended<Node extends Expression>(node: Node): Node {
    this.skipSpace();
    return node;
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private skipSpace(): void {
    for (;;) {
      this.match(SPACE);
      const start = this.at;
      const text = this.match(LINE_COMMENT)?.[1] ?? this.blockComment();
      if (text === undefined) return;
      this.comments.push({ start, end: this.at, text });
    }
  }

  private blockComment(): string | undefined {
    const { text, at: start } = this;
    if (!text.startsWith("/*", start)) return undefined;
    const end = text.indexOf("*/", start + 2);
    if (end < 0) this.fail("This comment is never closed with `*/`.");
    this.at = end + 2;
    return text.slice(start + 2, end);
  }
}
