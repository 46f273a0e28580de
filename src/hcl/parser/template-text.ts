import type { Text } from "../ast.js";
import { LINE_FEED, skipWhiteSpace, skipWhiteSpaceBack } from "./characters.js";
import { unescapeMarkers, unescapeQuoted } from "./escapes.js";
import { sourceOffset } from "./text-offset.js";

/** The literal source, possibly empty, before, between or after the `${ }` and `%{ }` sequences of a template. */
export interface Run {
  readonly start: number;
  readonly end: number;
  /** The sequence before it ends in `~}`. */
  readonly stripStart: boolean;
  /** The sequence after it starts with `${~` or `%{~`. */
  readonly stripEnd: boolean;
}

export function textNode(
  start: number,
  end: number,
  value: string,
  spelling: Text["spelling"],
  contentStart: number,
  indent: number,
): Text {
  return { kind: "text", start, end, value, spelling, contentStart, indent };
}

export function quotedText(source: string, { start, end, stripStart, stripEnd }: Run): Text {
  const value = unescapeQuoted(source, start, end);
  const whole = textNode(start, end, value, "quoted", start, 0);
  if (!stripStart && !stripEnd) return whole;
  const from = stripStart ? skipWhiteSpace(value, 0, value.length) : 0;
  const to = stripEnd ? skipWhiteSpaceBack(value, from, value.length) : value.length;
  return textNode(start, end, value.slice(from, to), "quoted", sourceOffset(whole, from, source), 0);
}

/** The texts of a heredoc's runs. `flush` removes the indentation that its lines share, after stripping. */
export function heredocTexts(source: string, runs: readonly Run[], flush: boolean): Text[] {
  const stripped = runs.map((run) => strip(source, run));
  const lineStarts = flush ? stripped.map((run, index) => indentedLines(source, run, index, runs.length)) : [];
  let indent = Infinity;
  lineStarts.forEach((starts, index) => {
    const { end } = stripped[index] as Run;
    for (const start of starts) indent = Math.min(indent, skipWhiteSpace(source, start, end) - start);
  });
  if (indent === Infinity) indent = 0;

  return stripped.map(({ start, end }, index) => {
    const starts = indent > 0 ? (lineStarts[index] as number[]) : [];
    let value = "";
    let from = start;
    for (const lineStart of starts) {
      value += source.slice(from, lineStart);
      from = lineStart + indent;
    }
    value = unescapeMarkers(value + source.slice(from, end));
    return textNode(start, end, value, "heredoc", starts[0] === start ? start + indent : start, indent);
  });
}

/** HCL reads a heredoc line by line, so a strip marker reaches no further than one line. */
function strip(source: string, run: Run): Run {
  let { start, end } = run;
  if (run.stripStart) {
    const firstLineEnd = source.slice(start, end).indexOf("\n");
    start = skipWhiteSpace(source, start, firstLineEnd === -1 ? end : start + firstLineEnd + 1);
  }
  if (run.stripEnd && end > start) {
    const lastLineStart = start + source.slice(start, end - 1).lastIndexOf("\n") + 1;
    // HCL's scanner cuts a line after a sign and one more character, if the line ends there.
    const cut = /[$%][^\r\n](\r?\n)$/.exec(source.slice(lastLineStart, end));
    end = cut?.[1] ? end - cut[1].length : skipWhiteSpaceBack(source, lastLineStart, end);
  }
  return { start, end, stripStart: false, stripEnd: false };
}

/** The starts of the lines in a run that count for the shared indentation: all but the blank ones. */
function indentedLines(source: string, { start, end }: Run, index: number, runCount: number): number[] {
  const starts: number[] = [];
  let lineStart = index === 0 ? start : -1;
  for (let at = start; at < end; at++) {
    if (source.charCodeAt(at) !== LINE_FEED) continue;
    if (lineStart !== -1 && skipWhiteSpace(source, lineStart, at) < at) starts.push(lineStart);
    lineStart = at + 1;
  }
  // Only the last run ends at the closing marker; after any other, a sequence fills the line.
  if (lineStart !== -1 && index < runCount - 1) starts.push(lineStart);
  return starts;
}
