import { GAP, textWithGaps, type Maybe, type Unknown } from "../hcl/values/unknown.js";
import { RunError } from "../support/run-error.js";
import { compileRegexp, type Regexp } from "../syntax/regexp.js";

/** `.*` or `.+`, an escape, a class, the opening of a group, a count or any other character. */
const PIECE =
  /\.[*+]\??|\\[pPx]\{\^?\w*\}|\\x\w\w|\\[pP]\w|\\[0-7]{1,3}|\\.|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]\\])*\]|\(\?P?<\w+>|\(\?[a-zA-Z-]*[:)]|\{\d+(?:,\d*)?\}|./gsu;
const STRUCTURE = /^(?:[()|*+?^$]|\{\d|\\[Az]$)/;
const NOTHING = String.raw`[^\s\S]`;

/** An RE2 pattern that can also be put to text of which only parts are known. */
export class Pattern {
  private readonly whole: Regexp;
  private partial: Record<"always" | "start" | "end", Regexp | undefined> | undefined;

  /** Throws a `RunError`, with no place, if RE2 refuses it. */
  constructor(private readonly text: string) {
    const compiled = compileRegexp(text);
    if (!compiled.ok) {
      const help = text.includes("(?!") ? " To forbid a match, put its `pattern` under `not`." : "";
      throw new RunError(`${compiled.error.message} Patterns are RE2.${help}`);
    }
    this.whole = compiled.regexp;
  }

  /** Undefined if the answer depends on what fills the gaps. */
  test(value: Maybe<string>): boolean | undefined {
    return typeof value === "string" ? this.whole.test(value) : this.testPartly(value);
  }

  private testPartly(value: Unknown): boolean | undefined {
    this.partial ??= {
      always: this.rewrite(acrossGaps),
      start: this.rewrite((piece) => orEdge(piece, String.raw`\z`)),
      end: this.rewrite((piece) => orEdge(piece, String.raw`\A`)),
    };
    const { always, start, end } = this.partial;
    if (always?.test(textWithGaps(value))) return true;
    return start?.test(value.prefix) === false || end?.test(value.suffix) === false ? false : undefined;
  }

  private rewrite(change: (piece: string) => string): Regexp | undefined {
    // Quoted text is not made of pieces, and in multi-line mode an anchor says nothing about the ends.
    if (/\\Q|\(\?[a-zA-Z]*m/.test(this.text)) return undefined;
    const compiled = compileRegexp(this.text.replace(PIECE, change));
    return compiled.ok ? compiled.regexp : undefined;
  }
}

/** Lets the text run out at any piece, so that the pattern matches whatever could begin, or end, a match. */
function orEdge(piece: string, edge: string): string {
  return STRUCTURE.test(piece) ? piece : `(?:${piece}|${edge})`;
}

/** Lets only `.*` pass over a gap, so that a match holds whatever fills it. */
function acrossGaps(piece: string): string {
  if (piece.startsWith(".*") || STRUCTURE.test(piece)) return piece;
  if (piece.startsWith(".+")) return `(?:.*[^\\n${GAP}].*)`;
  if (piece === ".") return `[^\\n${GAP}]`;
  if (/^\\[SWD]$/.test(piece)) return `[^${piece.toLowerCase()}${GAP}]`;
  if (/^\[\^[^\]-]/.test(piece)) return `[^${GAP}${piece.slice(2)}`;
  if (/^\\[bB]$/.test(piece)) return NOTHING;
  const alone = compileRegexp(piece);
  return alone.ok && !alone.regexp.test(GAP) ? piece : NOTHING;
}

/** The pattern that matches this text and nothing else. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Whether a value that is not wholly known could turn out to be `candidate`. */
export function mayEqual(value: Unknown, candidate: unknown): boolean {
  if (value.parts.length === 0) return true;
  // HCL turns text into the number or boolean that a field wants.
  const text = String(candidate);
  let offset = 0;
  for (const part of value.parts) {
    if (typeof part !== "string") continue;
    const index = text.indexOf(part, offset);
    if (index === -1) return false;
    offset = index + part.length;
  }
  return text.startsWith(value.prefix) && text.endsWith(value.suffix);
}
