import type * as Re2 from "re2js";
import { lazyModule } from "../support/lazy.js";
import type { Problem, Refusal } from "./problem.js";

const re2 = lazyModule<typeof Re2>("re2js");

export interface Regexp {
  /** Whether the pattern matches anywhere in the text. Takes linear time. */
  test(text: string): boolean;
  /** It names a group as `(?<name>…)`, which Nomad refuses before `SHORT_GROUP_NAME_SINCE`. */
  readonly hasShortGroupName: boolean;
}

export interface RegexpProblem extends Problem {
  /** Go may well accept a `too-costly` pattern; it was not compiled. */
  readonly cause: "invalid" | "too-costly";
}

export type RegexpResult = { readonly ok: true; readonly regexp: Regexp } | Refusal<RegexpProblem>;

/** The first Nomad built with Go 1.22. */
export const SHORT_GROUP_NAME_SINCE = "1.6.9";

const LONGEST_PATTERN = 10_000;
const LONGEST_PLAIN_PATTERN = 500;
const HIGHEST_COST = 50_000;
const MOST_REPEATS = 1000;
/** What a Unicode table, or a range beyond ASCII that may have its case folded, costs next to a plain character. */
const WIDE_CLASS_COST = 1000;

/** Quoted text, an escape, a class, the opening of a named group, a count or any other character. */
const TOKEN =
  /\\Q.*?(?:\\E|$)|\\[pPx]\{\^?\w*\}|\\.|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.?|[^\]\\])*\]?|\(\?P?<\w+>|\{\d+(?:,\d*)?\}|./gsu;
/** An anchor, a bar, the opening of a group, or a simple atom with at most one `*`, `+` or `?`. */
const PLAIN_PIECE =
  /[|^$]|(\()(?:\?:)?|(?:(\))|[\w .,:;/@=<>#%&~!"'-]|\\[dswDSW.*+?^$|(){}[\]\\/-]|\[\^?(?:a-[fz]|A-[FZ]|[01]-9|[\w./])+-?\])(?:[*+?]\??)?/y;

const CAUSES: Readonly<Record<string, string>> = {
  "invalid character class range": "has a range or class name that does not exist",
  "invalid escape sequence": "has an escape that Go does not know",
  "invalid named capture": "has a group whose name is not letters, digits and `_`",
  "invalid or unsupported Perl syntax": "has a kind of group that Go does not know",
  "invalid nested repetition operator": "has one repetition straight after another",
  "invalid repeat count": `has a count that runs backwards or repeats more than ${MOST_REPEATS} times in all`,
  "missing closing ]": "has a `[` that is never closed",
  "missing closing )": "has a `(` that is never closed",
  "unexpected )": "has a `)` that closes nothing",
  "missing argument to repetition operator": "has a repetition with nothing to repeat; any text is `.*`, not `*`",
  "trailing backslash at end of expression": "ends in a lone backslash",
};

/** True only for patterns that are sure to compile, so that most jobs never load the engine. */
function isPlain(pattern: string): boolean {
  if (pattern.length > LONGEST_PLAIN_PATTERN) return false;
  let depth = 0;
  for (PLAIN_PIECE.lastIndex = 0; PLAIN_PIECE.lastIndex < pattern.length;) {
    const piece = PLAIN_PIECE.exec(pattern);
    if (!piece) return false;
    if (piece[1]) depth++;
    if (piece[2] && --depth < 0) return false;
  }
  return depth === 0;
}

/** Roughly the size of the compiled program, in which counts are written out. */
function estimateCost(tokens: readonly string[]): number {
  const groupStarts: number[] = [];
  let [size, lastSize, tables] = [0, 0, 0];
  for (const token of tokens) {
    if (token.length > 1 && token.startsWith("{")) {
      // The engine refuses a larger count before it builds anything.
      const count = Math.max(...token.slice(1, -1).split(",").map(Number), 1);
      if (count <= MOST_REPEATS) size += Math.min(lastSize * (count - 1), MOST_REPEATS * tokens.length);
      continue;
    }
    if (token.startsWith("(")) groupStarts.push(size);
    lastSize = token === ")" ? size - (groupStarts.pop() ?? 0) : 1;
    size += token.startsWith("\\Q") ? token.length : 1;
    tables += token.match(/\\[pP]|-(?:\\x\{|[^\0-\x7f])/g)?.length ?? 0;
  }
  return size + tables * WIDE_CLASS_COST;
}

function explain(error: Re2.RE2JSSyntaxException, pattern: string): RegexpProblem {
  const description = error.getDescription();
  const fragment = error.getPattern() ?? "";
  let reason = CAUSES[description] ?? `is refused by Go: ${description}`;
  if (/^\(\?<?[=!]/.test(fragment) && !description.includes(")")) reason = "looks ahead or behind, which Go cannot do";
  if (/^\\[1-9]$/.test(fragment)) reason = "refers back to a group, which Go cannot do";
  // The engine gives the offending text but not its place, which is clear only if the text occurs once.
  const index = pattern.indexOf(fragment);
  const isPlaced = fragment !== "" && index >= 0 && index === pattern.lastIndexOf(fragment);
  const [start, end] = isPlaced ? [index, index + fragment.length] : [0, pattern.length];
  return { cause: "invalid", message: `The regular expression ${reason}.`, start, end };
}

/** Compiles a pattern as Go's regexp package does. */
export function compileRegexp(pattern: string): RegexpResult {
  if (isPlain(pattern)) {
    let compiled: Re2.RE2JS | undefined;
    const test = (text: string): boolean => (compiled ??= re2().RE2JS.compile(pattern)).test(text);
    return { ok: true, regexp: { test, hasShortGroupName: false } };
  }
  const tokens = pattern.length > LONGEST_PATTERN ? undefined : (pattern.match(TOKEN) ?? []);
  if (!tokens || estimateCost(tokens) > HIGHEST_COST) {
    const message = "The regular expression is too large for nomad-lint to compile.";
    return { ok: false, error: { cause: "too-costly", message, start: 0, end: pattern.length } };
  }
  try {
    // Go lets two groups share a name and re2js does not. Nothing here reads groups, so the names can go.
    const compiled = re2().RE2JS.compile(tokens.map((token) => (token.startsWith("(?") ? "(?:" : token)).join(""));
    const hasShortGroupName = tokens.some((token) => token.startsWith("(?<"));
    return { ok: true, regexp: { test: (text) => compiled.test(text), hasShortGroupName } };
  } catch (error) {
    if (error instanceof re2().RE2JSSyntaxException) return { ok: false, error: explain(error, pattern) };
    throw error;
  }
}
