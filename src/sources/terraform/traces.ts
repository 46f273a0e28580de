import type { Text } from "../../hcl/ast.js";
import { textWithGaps, joinText, Unknown, type Maybe } from "../../hcl/values/unknown.js";
import type { Budget } from "../../support/limits.js";
import type { Location, SourceFile } from "../../support/source-file.js";
import type { RenderedText } from "../rendered/rendered-text.js";
import { piecesOfText, realign, type Piece } from "./pieces.js";

/** An unknown value decides between these texts. */
interface Choice {
  readonly origin: Location;
  readonly alternatives: readonly (readonly Piece[])[];
}

const LONG_LINE = 80;

export function isLong(value: unknown): value is Maybe<string> {
  const text = typeof value === "string" || value instanceof Unknown ? textWithGaps(value) : "";
  return text.length > LONG_LINE || text.includes("\n");
}

/**
 * Remembers how texts were made, by their value, so that one can be traced after it has passed through locals, maps and
 * modules. That is safe for a long text, which does not arise twice by chance.
 */
export class Traces {
  private readonly made = new Map<Maybe<string>, () => readonly Piece[]>();
  private readonly files = new Map<Maybe<string>, SourceFile>();
  private readonly choices = new Map<Unknown, Choice>();
  private readonly literals = new Map<SourceFile, Map<Text, readonly Piece[]>>();

  constructor(private readonly budget: Budget) {}

  /** Cut up once, however often a loop writes it. Files with equal text share their tree. */
  literal(node: Text, file: SourceFile): readonly Piece[] {
    const known = this.literals.get(file) ?? new Map<Text, readonly Piece[]>();
    if (!known.has(node)) this.literals.set(file, known.set(node, piecesOfText(node, file)));
    return known.get(node) ?? [];
  }

  note(value: Maybe<string>, pieces: () => readonly Piece[]): void {
    this.made.set(value, pieces);
  }

  /** `value` is the whole of a file, or stands for it. */
  noteFile(value: Maybe<string>, file: SourceFile): void {
    this.files.set(value, file);
    this.note(value, () => [
      { text: value, origin: file.at({ start: 0, end: file.text.length }), literal: typeof value === "string" },
    ]);
  }

  /** A function made `value`, and has probably left most lines of `inputs` as they were. */
  noteDerived(value: Maybe<string>, inputs: readonly Maybe<string>[], origin: Location): void {
    if (this.made.has(value)) return;
    const traces = inputs.flatMap((input) => this.made.get(input) ?? []);
    let pieces: readonly Piece[] | undefined;
    this.note(
      value,
      () =>
        (pieces ??= realign(
          value,
          traces.map((trace) => trace()),
          origin,
        )),
    );
  }

  /** The text that pieces add up to. */
  join(pieces: readonly Piece[]): Maybe<string> {
    const texts = pieces.map(({ text }) => text);
    this.budget.spend(texts.reduce((sum, text) => sum + (typeof text === "string" ? 1 : 1 + text.parts.length), 0));
    this.budget.spendOnText(texts.reduce((sum, text) => sum + textWithGaps(text).length, 0));
    const value = joinText(texts);
    if (isLong(value)) this.note(value, () => pieces);
    return value;
  }

  choice(condition: Unknown, origin: Location, alternatives: readonly (readonly Piece[])[]): Piece {
    const text = new Unknown(condition.source, condition.derived().cause);
    this.choices.set(text, { origin, alternatives });
    return { text, origin, literal: false };
  }

  fileOf(value: Maybe<string>): SourceFile | undefined {
    return this.files.get(value);
  }

  piecesOf(value: Maybe<string>): readonly Piece[] | undefined {
    return this.made.get(value)?.();
  }

  write(pieces: readonly Piece[], output: RenderedText): void {
    this.budget.spend(pieces.length);
    for (const { text, origin, literal, indent } of pieces) {
      if (literal) output.copy(origin, indent);
      else
        for (const part of typeof text === "string" || text.parts.length === 0 ? [text] : text.parts)
          this.print(part, origin, output);
    }
  }

  private print(part: Maybe<string>, origin: Location, output: RenderedText): void {
    const choice = part instanceof Unknown && this.choices.get(part);
    if (!choice) return output.print(part, origin);
    const writers = choice.alternatives.map((pieces) => () => this.write(pieces, output));
    output.choice(part, choice.origin, writers);
  }
}
