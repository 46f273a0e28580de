import { GAP } from "../../hcl/values/unknown.js";
import type { Span } from "../../support/source-file.js";
import type { LiteralText, Output, Print } from "./model.js";

/** One way in which a line of the output can come out. */
export interface RenderedLine {
  /** With one `GAP` for each print. */
  readonly text: string;
  readonly pieces: readonly (LiteralText | Print)[];
}

/** A line so far, last piece first, so that its variants share their start. */
interface OpenLine {
  readonly piece: LiteralText | Print;
  readonly before: OpenLine | undefined;
}

type Variants = readonly (OpenLine | undefined)[];

/** Each choice on a line doubles its variants. */
const MOST_VARIANTS = 64;
const LINE_START: Variants = [undefined];

const textOf = (piece: LiteralText | Print): string => (piece.kind === "text" ? piece.text : GAP);

class LineCollector {
  readonly lines: RenderedLine[] = [];
  isComplete = true;

  follow(output: readonly Output[], from: Variants): Variants {
    let open = from;
    for (const piece of output) {
      if (!this.isComplete) break;
      if (piece.kind === "text") open = this.addText(piece, open);
      else if (piece.kind === "print") open = open.map((before) => ({ piece, before }));
      else open = this.choose(piece.alternatives, open);
    }
    return open;
  }

  close(open: Variants): void {
    for (const last of open) {
      if (!last) continue;
      const pieces: (LiteralText | Print)[] = [];
      let text = "";
      for (let each: OpenLine | undefined = last; each; each = each.before) {
        pieces.push(each.piece);
        text = textOf(each.piece) + text;
      }
      this.lines.push({ text, pieces: pieces.reverse() });
    }
  }

  private choose(alternatives: readonly (readonly Output[])[], from: Variants): Variants {
    const open = new Set<OpenLine | undefined>();
    for (const output of alternatives) for (const line of this.follow(output, from)) open.add(line);
    if (open.size <= MOST_VARIANTS) return Array.from(open);
    this.isComplete = false;
    return LINE_START;
  }

  private addText(literal: LiteralText, from: Variants): Variants {
    let open = from;
    let { start } = literal;
    for (const text of literal.text.split("\n")) {
      if (start > literal.start) {
        this.close(open);
        open = LINE_START;
      }
      const piece: LiteralText = { kind: "text", text, start, end: start + text.length };
      // Indentation changes nothing, and would keep apart the variants of nested blocks.
      const isBlank = text.trim() === "";
      if (text !== "") open = open.map((before) => (isBlank && !before ? undefined : { piece, before }));
      start = piece.end + 1;
    }
    return open;
  }
}

/** Every variant of every line that is not blank, taking each `range` at most once. Undefined if there are too many. */
export function renderedLines(output: readonly Output[]): readonly RenderedLine[] | undefined {
  const collector = new LineCollector();
  collector.close(collector.follow(output, LINE_START));
  return collector.isComplete ? collector.lines : undefined;
}

/** Each piece of a line, with the offset in the line's text at which it starts. */
export function placedPieces(line: RenderedLine): { piece: LiteralText | Print; offset: number }[] {
  let end = 0;
  return line.pieces.map((piece) => {
    const offset = end;
    end += textOf(piece).length;
    return { piece, offset };
  });
}

/** Where a range of a line stands in the template, as far as the end of the piece in which it starts. */
export function spanInTemplate(line: RenderedLine, { start, end }: Span): Span {
  let span: Span = { start: 0, end: 0 };
  for (const { piece, offset } of placedPieces(line)) {
    if (offset > start) break;
    const shift = piece.start - offset;
    span = piece.kind === "text" ? { start: start + shift, end: Math.min(end + shift, piece.end) } : piece;
  }
  return span;
}
