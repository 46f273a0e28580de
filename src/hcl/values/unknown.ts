// A registered symbol, because a plugin may load another copy of this module than the command did.
const BRAND: unique symbol = Symbol.for("nomad-lint.unknown");

/**
 * Why a value is not known: a variable with no value, a variable left at `default = ""`, a file that was not read,
 * a random function, an option that a rule lacks, a hole of an outside templating tool, or a mistake that has been
 * reported already.
 */
export type UnknownCause = "variable" | "empty-default" | "file" | "random" | "option" | "template" | "error";

/** A value that arrives at deploy time. It is set, so it is never the same as absent. */
export class Unknown {
  constructor(
    /** What would have to be supplied, such as `var.tag`. */
    readonly source: string,
    readonly cause: UnknownCause,
    /** For a partly known string: its known text and its gaps, in order. Otherwise empty. */
    readonly parts: readonly (string | Unknown)[] = [],
  ) {}

  get [BRAND](): true {
    return true;
  }

  /** The text that the value is known to start with. */
  get prefix(): string {
    const [first] = this.parts;
    return typeof first === "string" ? first : "";
  }

  /** The text that the value is known to end with. */
  get suffix(): string {
    const last = this.parts.at(-1);
    return typeof last === "string" ? last : "";
  }

  /** The unknown result of a computation on this value: nothing of its text is known any more. @internal */
  derived(): Unknown {
    return this.parts.length === 0 && this.cause !== "empty-default"
      ? this
      : new Unknown(this.source, this.cause === "empty-default" ? "variable" : this.cause);
  }

  toJSON(): { $unknown: string } {
    return { $unknown: this.source };
  }
}

/** A value of type `T`, or one that is not known yet. */
export type Maybe<T> = T | Unknown;

export function isUnknown(value: unknown): value is Unknown {
  return typeof value === "object" && value !== null && (value as Unknown)[BRAND] === true;
}

/** The value if it is set and known. Use it only where unknown and absent call for the same silence. */
export function known<T>(value: Maybe<T> | undefined): T | undefined {
  return isUnknown(value) ? undefined : value;
}

/** The known items of a list. */
export function knownItems<T>(list: Maybe<readonly Maybe<T>[]> | undefined): T[] {
  return known(list)?.filter((item): item is T => !isUnknown(item)) ?? [];
}

/** Joins pieces of text; the result is unknown, with its known parts kept, if any piece is. */
export function joinText(pieces: readonly Maybe<string>[]): Maybe<string> {
  const gap = pieces.find(isUnknown);
  if (gap === undefined) return pieces.join("");
  const parts: Maybe<string>[] = [];
  for (const piece of pieces.flatMap((each) => (isUnknown(each) && each.parts.length > 0 ? each.parts : [each]))) {
    const last = parts.at(-1);
    if (typeof piece === "string" && typeof last === "string") parts[parts.length - 1] = last + piece;
    else if (piece !== "") parts.push(piece);
  }
  return parts.length === 1 ? gap : new Unknown(gap.source, gap.derived().cause, parts);
}

/** Stands for each gap in `textWithGaps`. */
export const GAP = "\uFFFC";

/** The text of a string that may be partly unknown, with one `GAP` character for each unknown part. */
export function textWithGaps(value: Maybe<string>): string {
  if (typeof value === "string") return value;
  return value.parts.length === 0 ? GAP : value.parts.map((part) => (typeof part === "string" ? part : GAP)).join("");
}
