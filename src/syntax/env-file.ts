import type { Span } from "../support/source-file.js";
import { quote } from "../support/words.js";
import type { Problem } from "./problem.js";
import { trimSpan } from "./trim-span.js";

export type EnvProblemCause = "no-equals" | "key" | "control-character" | "open-quote" | "escape" | "long-line";

/** Any one fails the task. The message never repeats a value. */
export interface EnvProblem extends Problem {
  readonly cause: EnvProblemCause;
}

export interface EnvEntry {
  readonly key: string;
  readonly keySpan: Span;
  /** Without quotes, escapes and a trailing comment. */
  readonly value: string;
  /** The value as written, up to the `#` of a trailing comment. */
  readonly valueSpan: Span;
}

export interface EnvFile {
  /** In order; of two with one key, the last wins. */
  readonly entries: readonly EnvEntry[];
  /** At most one for each line. */
  readonly problems: readonly EnvProblem[];
}

/** The first Nomad that allows `/` in a key. The parser always does. */
export const SLASH_IN_ENV_KEY_SINCE = "1.9.0";

/** Go's idea of space, which unlike JavaScript's leaves a byte order mark in place. */
const SPACE = /[^\S\uFEFF]|\u0085/;
const EXPORT = "export ";
const LONGEST_LINE_BYTES = 64 * 1024 - 1;
const MOST_BYTES_PER_UNIT = 3;
/** Printable ASCII with no quote and no `#`. */
const PLAIN_VALUE = /^[ !$-&(-~]*$/;
const ESCAPE = /\\(?:["\\/bfnrt]|u(?![dD][89a-fA-F])[\da-fA-F]{4}|u[\da-fA-F]{4}\\u[\da-fA-F]{4})/y;

const problem = (cause: EnvProblemCause, message: string, start: number, end: number = start + 1): EnvProblem => ({
  cause,
  message,
  start,
  end,
});

function checkKey(key: string, start: number): EnvProblem | undefined {
  if (key === "") return problem("key", "There is no name before the `=`.", start);
  const bad = /^[^A-Za-z_]|[^\w./]/u.exec(key);
  if (!bad) return undefined;
  const message =
    bad.index === 0
      ? `A name must start with a letter or \`_\`, not ${quote(bad[0])}.`
      : `A name can hold only letters, digits, \`_\`, \`.\` and \`/\`, not ${quote(bad[0])}.`;
  return problem("key", message, start, start + key.length);
}

function readValue(text: string, { start, end }: Span): Pick<EnvEntry, "value" | "valueSpan"> | EnvProblem {
  const written = text.slice(start, end);
  if (PLAIN_VALUE.test(written)) return { value: written, valueSpan: { start, end } };
  let value = "";
  let lengthBeforeSpaces = 0;
  let openQuote: number | undefined;
  for (let offset = start; offset < end; offset++) {
    let character = text.charAt(offset);
    const quoteMark = openQuote === undefined ? undefined : text[openQuote];
    if (character < " ") {
      const what = character === "\t" ? "a tab" : "a control character";
      return problem("control-character", `A value cannot hold ${what}, even in quotes.`, offset);
    }
    if (quoteMark ? character === quoteMark : character === '"' || character === "'") {
      openQuote = quoteMark ? undefined : offset;
      continue;
    }
    if (!quoteMark && character === "#") {
      return { value: value.slice(0, lengthBeforeSpaces), valueSpan: { start, end: offset } };
    }
    if (quoteMark === '"' && character === "\\") {
      ESCAPE.lastIndex = offset;
      const escape = ESCAPE.exec(text)?.[0];
      if (!escape) return problem("escape", "In double quotes, a backslash must start one of JSON's escapes.", offset);
      character = JSON.parse(`"${escape}"`) as string;
      offset += escape.length - 1;
    }
    value += character;
    if (quoteMark || character !== " ") lengthBeforeSpaces = value.length;
  }
  return openQuote === undefined
    ? { value, valueSpan: { start, end } }
    : problem("open-quote", "This quote is not closed on its line.", openQuote);
}

function readLine(text: string, from: number, to: number): EnvEntry | EnvProblem | undefined {
  if (
    (to - from) * MOST_BYTES_PER_UNIT > LONGEST_LINE_BYTES &&
    Buffer.byteLength(text.slice(from, to)) > LONGEST_LINE_BYTES
  ) {
    return problem("long-line", "A line must be shorter than 64 KiB.", from, to);
  }
  const { start, end } = trimSpan(text, from, to, SPACE);
  if (start === end || text[start] === "#") return undefined;
  const equals = start + text.slice(start, end).indexOf("=");
  if (equals < start) return problem("no-equals", "A line must be `NAME=value`, a comment or blank.", start, end);

  const keyEnd = trimSpan(text, start, equals, SPACE).end;
  const keyStart = keyEnd - start > EXPORT.length && text.startsWith(EXPORT, start) ? start + EXPORT.length : start;
  const key = text.slice(keyStart, keyEnd);
  const value = checkKey(key, keyStart) ?? readValue(text, trimSpan(text, equals + 1, end, SPACE));
  return "cause" in value
    ? value
    : { key, keySpan: { start: keyStart, end: keyEnd }, value: value.value, valueSpan: value.valueSpan };
}

/** Reads the output of a template with `env = true` by the rules of hashicorp/go-envparse. Lines are independent. */
export function parseEnvFile(text: string): EnvFile {
  const entries: EnvEntry[] = [];
  const problems: EnvProblem[] = [];
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    const line = readLine(text, start, end);
    if (line === undefined) continue;
    if ("cause" in line) problems.push(line);
    else entries.push(line);
  }
  return { entries, problems };
}
