import type { Span } from "../../support/source-file.js";

export interface Passage extends Span {
  readonly kind: "comment" | "string" | "heredoc";
}

const OPENING = /#|\/\/|\/\*|"|<<-?([\w-]+)\r?\n/g;
const STRING_STOP = /\\.|["\n]/g;

/** The comments, strings and heredocs of a text that need not be valid HCL. Quotes inside `${ }` pair up naively. */
export function passagesOf(text: string): Passage[] {
  const passages: Passage[] = [];
  OPENING.lastIndex = 0;
  for (let match = OPENING.exec(text); match; match = OPENING.exec(text)) {
    const [opening, marker] = match;
    const from = OPENING.lastIndex;
    let passage: Passage;
    if (marker !== undefined) passage = { kind: "heredoc", start: match.index, end: heredocEnd(text, from, marker) };
    else if (opening === '"') passage = { kind: "string", start: match.index, end: stringEnd(text, from) };
    else passage = { kind: "comment", start: match.index, end: commentEnd(text, from, opening) };
    passages.push(passage);
    OPENING.lastIndex = passage.end;
  }
  return passages;
}

/** The text with each of these passages replaced by an empty string, or by a space if it is a comment. */
export function without(text: string, passages: readonly Passage[]): string {
  let rest = "";
  let from = 0;
  for (const { kind, start, end } of passages) {
    rest += text.slice(from, start) + (kind === "comment" ? " " : '""');
    from = end;
  }
  return rest + text.slice(from);
}

function heredocEnd(text: string, from: number, marker: string): number {
  for (let start = from; start < text.length;) {
    const end = lineEnd(text, start);
    if (text.slice(start, end).trim() === marker) return end;
    start = end + 1;
  }
  return text.length;
}

function stringEnd(text: string, from: number): number {
  STRING_STOP.lastIndex = from;
  for (let stop = STRING_STOP.exec(text); stop; stop = STRING_STOP.exec(text)) {
    if (stop[0] === '"') return stop.index + 1;
    if (stop[0] === "\n") return stop.index;
  }
  return text.length;
}

function commentEnd(text: string, from: number, opening: string): number {
  if (opening !== "/*") return lineEnd(text, from);
  const close = text.indexOf("*/", from);
  return close === -1 ? text.length : close + 2;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end === -1 ? text.length : end;
}
