import type { Text } from "../../hcl/ast.js";
import { TextWalker } from "../../hcl/parser/text-offset.js";
import { textWithGaps, type Maybe } from "../../hcl/values/unknown.js";
import type { Location, SourceFile } from "../../support/source-file.js";

/** Some of a text, and what a person wrote to get it. */
export interface Piece {
  readonly text: Maybe<string>;
  readonly origin: Location;
  /** The text is a copy of `origin`. */
  readonly literal: boolean;
  readonly indent?: string | undefined;
}

/** The literal text of a template, cut wherever an escape or a heredoc's indentation was taken out. */
export function piecesOfText(node: Text, file: SourceFile): Piece[] {
  const { value, spelling } = node;
  const source = file.text;
  const walker = new TextWalker(node, source);
  const pieces: Piece[] = [];
  let index = 0;
  // An escaped sign is a piece of its own, so that no fix reaches over it.
  for (const text of value.split(node.indent > 0 || spelling !== "heredoc" ? /(?<=\n)|([$%]\{)/ : /([$%]\{)/)) {
    if (!text) continue;
    const from = walker.offsetOf(index);
    const end = walker.offsetOf((index += text.length));
    const start = source.startsWith(text, from) || !/^[$%]\{$/.test(text) ? from : from + 1;
    // Between quotes, an edit would need escapes.
    const literal = spelling === "heredoc" && source.startsWith(text, start);
    const lineStart = node.indent > 0 ? source.lastIndexOf("\n", start - 1) + 1 : 0;
    const indent = /^[ \t]*/.exec(source.slice(lineStart, lineStart + node.indent))?.[0];
    pieces.push({ text, origin: { file, start, end: literal ? start + text.length : end }, literal, indent });
  }
  return pieces;
}

function linesOf(pieces: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const piece of pieces) {
    const parts = typeof piece.text === "string" || piece.text.parts.length === 0 ? [piece.text] : piece.text.parts;
    let { start } = piece.origin;
    for (const text of parts.flatMap<Maybe<string>>((part) =>
      typeof part === "string" ? part.split(/(?<=\n)/) : part,
    )) {
      const origin = piece.literal
        ? piece.origin.file.at({ start, end: (start += (text as string).length) })
        : piece.origin;
      lines.at(-1)?.push({ ...piece, text, origin });
      if (typeof text === "string" && text.endsWith("\n")) lines.push([]);
    }
  }
  return lines.filter((line) => line.length > 0);
}

const textOf = (line: readonly Piece[]): string => line.map(({ text }) => textWithGaps(text)).join("");

/** How far ahead a line is looked for. Further on, an equal line is more likely another one. */
const REACH = 200;

/** Traces what a function such as `indent` or `replace` made, line by line, to the texts that it was given. */
export function realign(value: Maybe<string>, inputs: readonly (readonly Piece[])[], origin: Location): Piece[] {
  const before = inputs.flatMap(linesOf);
  const trimmed = before.map((line) => textOf(line).trim());
  const after = linesOf([{ text: value, origin, literal: false }]);
  let next = 0;
  return after.flatMap((line, index) => {
    const text = textOf(line);
    const ahead =
      before.length === after.length ? index - next : trimmed.slice(next, next + REACH).indexOf(text.trim());
    const same = before[next + Math.max(0, ahead)];
    if (ahead >= 0) next += ahead + 1;
    if (same && textOf(same) === text && line.every((piece) => typeof piece.text === "string")) return same;
    const place = same?.find((piece) => textOf([piece]).trim() !== "");
    if (!place) return line;
    const margin = place.literal ? textOf([place]).search(/\S/) : 0;
    return line.map((piece) => ({ ...piece, origin: { ...place.origin, start: place.origin.start + margin } }));
  });
}
