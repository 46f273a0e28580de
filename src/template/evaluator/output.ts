import { GAP } from "../../hcl/values/unknown.js";
import type { Span } from "../../support/source-file.js";
import type { Value } from "../values/value.js";

/** Offsets into the text of the template that was added under the name `file`. */
export interface Place extends Span {
  readonly file: string;
}

/** Text of the template itself, so an offset into `text` is one from `start`. */
export interface LiteralPiece extends Place {
  readonly kind: "text";
  readonly text: string;
}

/** What an action printed, with a `GAP` for each unknown part. The place is that of its pipeline. */
export interface PrintedPiece extends Place {
  readonly kind: "print";
  readonly text: string;
  readonly value: Value;
  /** What functions such as `include` rendered on the way to the value. */
  readonly inner: readonly Output[] | undefined;
}

export type Piece = LiteralPiece | PrintedPiece;

/** An unknown value decides which alternative is printed. For a `range`, the first is one turn, which may repeat. */
export interface Choice extends Place {
  readonly kind: "choice";
  readonly condition: Value;
  readonly alternatives: readonly (readonly Output[])[];
}

export type Output = Piece | Choice;

const isEmpty = (output: readonly Output[]): boolean =>
  output.every((each) => (each.kind === "choice" ? each.alternatives.every(isEmpty) : each.text === ""));

/** With a `GAP` for each choice that prints something. */
export function textOf(output: readonly Output[]): string {
  let text = "";
  for (const each of output) text += each.kind !== "choice" ? each.text : isEmpty([each]) ? "" : GAP;
  return text;
}

/** The pieces that a print was made of, if a function such as `indent` at most added space between their lines. */
function unfold(print: PrintedPiece, inner: readonly Output[]): Output[] | undefined {
  const pieces: Output[] = [];
  let offset = 0;
  const addSpace = (end: number): boolean => {
    const text = print.text.slice(offset, end);
    if (text) pieces.push({ ...print, text, value: text, inner: undefined });
    return end >= offset && text.trim() === "";
  };
  for (const piece of finestPieces(inner)) {
    if (piece.kind === "choice") return undefined;
    for (const { 0: text, index } of piece.text.matchAll(/[^\n]*\n|[^\n]+/g)) {
      const found = print.text.indexOf(text, offset);
      if (!addSpace(found)) return undefined;
      const start = piece.start + index;
      pieces.push(piece.kind === "text" ? { ...piece, text, start, end: start + text.length } : { ...piece, text });
      offset = found + text.length;
    }
  }
  return addSpace(print.text.length) ? pieces : undefined;
}

/** The same output, with what `include` and its like printed traced back to the templates that they ran. */
export function finestPieces(output: readonly Output[]): Output[] {
  return output.flatMap((each) => {
    if (each.kind !== "print" || !each.inner) return [each];
    return textOf(each.inner) === each.text ? finestPieces(each.inner) : (unfold(each, each.inner) ?? [each]);
  });
}

/** Where the character at an offset of `textOf(output)` comes from. Past the end, that of the last character. */
export function placeAt(output: readonly Output[], offset: number): Place | undefined {
  let place: Place | undefined;
  let left = offset;
  for (const each of output) {
    const { length } = textOf([each]);
    if (length === 0) continue;
    const start = each.start + Math.min(left, length - 1);
    place = each.kind === "text" ? { file: each.file, start, end: start + 1 } : each;
    if ((left -= length) < 0) break;
  }
  return place;
}
