import { isAscii } from "../../support/encoding.js";
import { SourceFile, type Span } from "../../support/source-file.js";
import { passagesOf } from "./outline.js";

export interface ReferenceSyntaxError extends Span {
  readonly message: string;
}

/** Stands in HashiCorp's messages where the path would. It cannot be mistaken for a name that they quote. */
export const REFERENCE_FILE_NAME = "<job>";

const HEADING = /<job>:(\d+),(\d+)-(?:(\d+),)?(\d+): /g;
const MENTION = / at <job>:(\d+),[\d,]+-\d+(?:,\d+)?/g;
const MOST_DIAGNOSTICS = 200;

/** After these the parser carries on unharmed, so the next error is a mistake of its own. */
const SELF_CONTAINED = /^(?:Attribute redefined|Invalid escape sequence)/;
/** These point back at an opening, and are mostly the echo of an error inside. */
const UNCLOSED = /^(?:Unclosed|Unterminated)/;

/** Turns the list that hcl2json prints into the first error and those after it that do not follow from it. */
export function readDiagnostics(list: string, text: string): ReferenceSyntaxError[] {
  const file = new SourceFile("", text);
  const headings = Array.from(list.matchAll(HEADING));
  const all = headings.slice(0, MOST_DIAGNOSTICS).map((heading, index) => {
    const [whole, line, column, endLine = line, endColumn] = heading;
    const words = list.slice(heading.index + whole.length, headings[index + 1]?.index ?? -1);
    const start = offsetOf(file, Number(line), Number(column));
    return { message: tidy(words), start, end: Math.max(start, offsetOf(file, Number(endLine), Number(endColumn))) };
  });
  const causes = all.filter(({ message }) => !UNCLOSED.test(message)).sort((one, other) => one.start - other.start);
  if (causes.length === 0) return all.slice(0, 1).map((error) => atOpenHeredoc(error, text));
  const derailing = causes.findIndex(({ message }) => !SELF_CONTAINED.test(message));
  return derailing === -1 ? causes : causes.slice(0, derailing + 1);
}

/** HCL reports a heredoc that never ends at the end of the file, which does not say which one it is. */
function atOpenHeredoc(error: ReferenceSyntaxError, text: string): ReferenceSyntaxError {
  const last = error.message.startsWith("Unterminated template") ? passagesOf(text).at(-1) : undefined;
  if (last?.kind !== "heredoc" || last.end < text.length) return error;
  return { ...error, start: last.start, end: text.indexOf("\n", last.start) };
}

/** Keeps the first paragraph, and drops the two quotations that come from inside a string, which may be a secret. */
function tidy(words: string): string {
  return (words.split("\n", 1)[0] as string)
    .trim()
    .replace("; ", ". ")
    .replace(MENTION, " on line $1")
    .replace(/"[^"]*"(?= is not a valid template control keyword)/, "The word after `%{`")
    .replace(/The symbol .*(?= is not a valid escape sequence selector)/, "The symbol after the backslash");
}

/** HCL counts columns in characters as a reader sees them, which may each be several UTF-16 units. */
function offsetOf(file: SourceFile, line: number, column: number): number {
  const { start, end } = file.lineSpan(line);
  if (isAscii(file.text.slice(start, start + column))) return Math.min(start + column - 1, end);
  const character = /.[\p{M}\p{Emoji_Modifier}]*(?:\u200d\p{Extended_Pictographic}[\p{M}\p{Emoji_Modifier}]*)*/suy;
  character.lastIndex = start;
  for (let seen = 1; seen < column; seen++) {
    if (!character.test(file.text) || character.lastIndex >= end) return end;
  }
  return character.lastIndex;
}
