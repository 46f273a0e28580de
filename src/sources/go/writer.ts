import { GAP, Unknown as Hole } from "../../hcl/values/unknown.js";
import type { Budget } from "../../support/limits.js";
import { BYTE_ORDER_MARK, type Location } from "../../support/source-file.js";
import { textOf, Unknown, type Output, type Place, type PrintedPiece, type Value } from "../../template/index.js";
import { RenderedText } from "../rendered/rendered-text.js";
import type { Leaf, Origins } from "./origins.js";

/** What Go prints for a value that is not there. */
export const NO_VALUE = "<no value>";

/** Turns the output of a Go template into the text of a job, with the way back to templates and values. */
export class Writer {
  readonly text: RenderedText = new RenderedText();

  constructor(
    private readonly locate: (place: Place) => Location,
    private readonly origins: Origins,
    private readonly budget: Budget,
    /** What stands in the text for `NO_VALUE`. */
    private readonly noValue: string,
  ) {}

  write(output: readonly Output[]): void {
    for (const each of output) {
      const at = this.locate(each);
      if (each.kind === "print") this.print(each, at);
      else if (each.kind === "text")
        this.text.copy(each.text[0] === BYTE_ORDER_MARK ? { ...at, start: at.start + 1 } : at);
      else if (textOf([each]) !== "") {
        const alternatives = each.alternatives.filter((alternative, index) => index === 0 || alternative.length > 0);
        const writers = alternatives.map((alternative) => () => this.write(alternative));
        this.text.choice(holeFor(each.condition, conditionAt(at)), at, writers);
      }
    }
  }

  private print(piece: PrintedPiece, at: Location): void {
    const source = at.file.text.slice(at.start, Math.min(at.end, at.start + 80));
    const text = piece.text.replaceAll(NO_VALUE, this.noValue);
    let written = 0;
    const fill = (end: number): void => {
      for (const [index, known] of text.slice(written, end).split(GAP).entries()) {
        if (index > 0) this.text.print(holeFor(piece.value, source), at);
        this.text.print(known, at);
      }
    };
    for (const leaf of this.origins.leavesOf(piece, source)) {
      const start = text.indexOf(leaf.text, written);
      this.budget.spendOnText((start < 0 ? text.length : start) - written);
      if (start < 0) continue;
      fill(start);
      this.leaf(leaf);
      written = start + leaf.text.length;
    }
    fill(text.length);
  }

  /** Line by line, since a heredoc loses its indentation and a line may have escapes. */
  private leaf({ text, location }: Leaf): void {
    const source = location.file.text.slice(location.start, location.end);
    let from = source.startsWith("<<") ? source.indexOf("\n") : 0;
    for (const [line] of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
      const found = source.indexOf(line, from);
      this.budget.spendOnText((found < 0 ? source.length : found) - from);
      const start = location.start + (found < 0 ? from : found);
      if (found < 0) this.text.print(line, { ...location, start });
      else {
        this.text.copy({ file: location.file, start, end: start + line.length });
        from = found + line.length;
      }
    }
  }
}

function conditionAt({ file, start }: Location): string {
  return /^\[\[-?\s*(?:if|with|range)\s+(.*?)\s*-?\]\]/.exec(file.text.slice(start, start + 120))?.[1] ?? "a condition";
}

/** Named after what a person would have to supply. */
function holeFor(value: Value, fallback: string): Hole {
  return new Hole((value instanceof Unknown && value.from[0]?.source.name) || fallback, "template");
}
