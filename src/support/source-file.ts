import { countLeading } from "./search.js";

/** A half-open range of UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A range in a particular file. */
export interface Location extends Span {
  readonly file: SourceFile;
}

/** Lines and columns start at 1; columns count UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const BYTE_ORDER_MARK = "\uFEFF";

/** Decoded text with the path that reports show for it. A byte-order mark stays in the text but takes no column. */
export class SourceFile {
  private starts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  at(span: Span): Location {
    return { file: this, start: span.start, end: span.end };
  }

  position(offset: number): Position {
    const starts = this.lineStarts();
    const line = Math.max(
      1,
      countLeading(starts, (start) => start <= offset),
    );
    return { line, column: Math.max(0, offset - (starts[line - 1] as number)) + 1 };
  }

  /** The range of a line, without its line end. */
  lineSpan(line: number): Span {
    const starts = this.lineStarts();
    const start = starts[line - 1] ?? this.text.length;
    const end = (starts[line] ?? this.text.length + 1) - 1;
    return { start, end: end > start && this.text[end - 1] === "\r" ? end - 1 : end };
  }

  lineText(line: number): string {
    const { start, end } = this.lineSpan(line);
    return this.text.slice(start, end);
  }

  private lineStarts(): number[] {
    if (this.starts) return this.starts;
    const starts = [this.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0];
    for (let at = this.text.indexOf("\n"); at !== -1; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    return (this.starts = starts);
  }
}
