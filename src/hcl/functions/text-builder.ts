import { LIMITS, type Budget } from "../../support/limits.js";
import { isUnknown, joinText, type Maybe } from "../values/unknown.js";

/** A gap takes about as much memory as this many characters. */
const LENGTH_OF_GAP = 64;

function lengthOf(piece: Maybe<string>): number {
  return isUnknown(piece)
    ? piece.parts.reduce((sum: number, part) => sum + lengthOf(part), LENGTH_OF_GAP)
    : piece.length;
}

/** Collects text that may have gaps, and stops as soon as it grows past the limits. */
export class TextBuilder {
  private readonly pieces: Maybe<string>[] = [];
  private length = 0;

  constructor(private readonly budget: Budget) {}

  add(piece: Maybe<string>): void {
    this.length += lengthOf(piece);
    if (this.length > LIMITS.stringLength) this.budget.spendOnText(this.length);
    this.pieces.push(piece);
  }

  finish(): Maybe<string> {
    this.budget.spendOnText(this.length);
    return joinText(this.pieces);
  }
}
