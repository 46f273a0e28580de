// Finds `name = value` where the name is a credential's, in HCL, JSON, YAML, env files, queries and command lines alike.
// The text may be a fragment, or not parse at all. Each character is read a bounded number of times.
import { isInComment } from "../comments.js";
import { CREDENTIAL_HINT, credentialLikelihood } from "./names.js";
import type { Sighting } from "./shapes.js";
import { INTERPOLATION, isCredential, mayBeCredential } from "./values.js";

const HINTS = new RegExp(CREDENTIAL_HINT, "gi");
const NAME_CHARACTER = /[\w.-]/;
const REST_OF_NAME = /[\w.-]*/y;
const LOOK_AROUND = 80;

const SIGN = /\\?["']?\]?[ \t]{0,80}(?::=|=>|=(?!=)|:(?=[ \t"'[\\]))[ \t]{0,80}(?:\[(?=\\?"))?/y;
const AFTER_FLAG = /\\?",\s{0,80}(?=\\?")|[ \t]{1,8}(?![-\s])/y;
/** As in `requirepass word`, or in HCL that lacks its `=`. */
const SPACE_TO_LAST_WORD = /[ \t]{1,80}(?=(?:"[^"\n]{1,256}"|[^\s"]{1,256});?[ \t]{0,80}(?:\r?\n|$))/y;
const XML_CONTENT = />(?=[^<\n]{1,256}<\/)/y;

const STARTS_LINE = /(?:^|\n)[-+]?[ \t]*(?:export |- )?$/;
const STARTS_ENTRY = /(?:["'{,#]|\\n)[ \t]*$/;

/** The text of a value by its opening quote, as far as the closing one or the line's end. */
const QUOTED: Readonly<Record<string, string>> = {
  '"': String.raw`[^"\\\n]|\\.`,
  "'": String.raw`[^'\n]`,
  '\\"': String.raw`[^"\\\n]|\\[^"]`,
};
const REST_OF_LINE = String.raw`[^\s"'\\]|["'\\](?=[^\s,\]}])|[ \t](?![ \t#\\]|\w{1,80}=|[\w./-]{0,80} ?-)`;
const WORD = String.raw`[^\s"'\`&;<\\]|[&;<](?![\w .-]{1,80}=|[\s"'&/]|$)`;
const AUTHORIZATION_SCHEME = /(?:Bearer|Basic|Token) /y;
const CODE =
  /^(?:(?:var|local|each|env|meta|attr|node|secret|self|os|process)[.[]|\w+\.(?:value|key)\b|!?[\w.]+[([]|<<|[[{(|>`]|\$[{(]|\.[A-Za-z]|\$[A-Z_]+\s|(?:string|number|bool|any)(?![^\s,})]))/;
/** One match over megabytes would overflow the stack of the regular expression engine. */
const CHUNK = 4096;

const readers = new Map<string, RegExp>();

/** Reads a run of `unit`, stopping where something is filled in. */
function readValue(text: string, start: number, unit: string): { value: string; isWhole: boolean } {
  const reader = readers.get(unit) ?? new RegExp(`(?:(?!${INTERPOLATION.source})(?:${unit})){0,${CHUNK}}`, "y");
  readers.set(unit, reader);
  let end = start;
  for (let chunk; (chunk = matchAt(reader, text, end));) end += chunk.length;
  return { value: text.slice(start, end).trimEnd(), isWhole: text.slice(end, end + 3).search(INTERPOLATION) !== 0 };
}

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0];
}

/** What stands between a name and its value, if a value follows. */
function separatorAt(text: string, end: number, name: string, before: string): string | undefined {
  const sign = matchAt(SIGN, text, end);
  // In a sentence or a Go template a colon may follow any word.
  if (sign !== undefined)
    return !sign.startsWith(":") || STARTS_LINE.test(before) || STARTS_ENTRY.test(before) ? sign : undefined;
  if (name.startsWith("-")) return matchAt(AFTER_FLAG, text, end);
  if (before.endsWith("<")) return matchAt(XML_CONTENT, text, end);
  const space = name === "secret" ? undefined : matchAt(SPACE_TO_LAST_WORD, text, end);
  return space !== undefined && STARTS_LINE.test(before) ? space : undefined;
}

function assignmentAt(text: string, nameStart: number, nameEnd: number): Sighting | undefined {
  const name = text.slice(nameStart, nameEnd);
  const from = Math.max(0, nameStart - LOOK_AROUND);
  const before = text.slice(from, nameStart);
  const separator = separatorAt(text, nameEnd, name, before);
  if (separator === undefined) return undefined;
  const inQuery = /[?&]$/.test(before);
  const likelihood = credentialLikelihood(name) ?? (inQuery && name === "key" ? "possible" : undefined);
  if (!likelihood) return undefined;

  const opening = nameEnd + separator.length;
  const mark = text.startsWith('\\"', opening) ? '\\"' : text.charAt(opening);
  const quoted = QUOTED[mark];
  // In `"PASSWORD=", x` the quote closes a string.
  if (quoted && separator === "=" && /^\\?["'][,\]\s]/.test(text.slice(opening, opening + 3))) return undefined;
  const content = quoted ? opening + mark.length : opening;
  const start = content + (matchAt(AUTHORIZATION_SCHEME, text, content)?.length ?? 0);
  // After `$name :=` in a Go template, only quoted text is literal.
  if (!quoted && (before.endsWith("$") || CODE.test(text.slice(start, start + LOOK_AROUND)))) return undefined;
  const fillsLine = STARTS_LINE.test(before) && !name.startsWith("-");
  const { value, isWhole } = readValue(text, start, quoted ?? (fillsLine ? REST_OF_LINE : WORD));
  if (!mayBeCredential(value.replace(/[,;]$/, ""))) return undefined;
  const mayBeName = !quoted && separator !== "=" && (value === name || /^[a-z_]+(?:\.[a-z_]+)+[,;]?$|\s/i.test(value));
  const isSure = isWhole && !mayBeName && !isInComment(text, nameStart) && isCredential(name, likelihood, value);
  return { start, end: start + value.length, what: `the value of \`${name}\``, isSure };
}

/** Adds the literal values of names that speak of credentials to `found`. */
export function findAssignments(text: string, found: Sighting[]): void {
  let position = 0;
  for (;;) {
    HINTS.lastIndex = position;
    const hint = HINTS.exec(text);
    if (!hint) return;
    let start = hint.index;
    while (start > position && NAME_CHARACTER.test(text.charAt(start - 1))) start -= 1;
    // The `n` of an escaped line break is not part of the name.
    if (text.startsWith("\\n", start - 1) && start > 0) start += 1;
    position = hint.index + (matchAt(REST_OF_NAME, text, hint.index)?.length ?? 1);
    const sighting = assignmentAt(text, start, position);
    if (!sighting) continue;
    found.push(sighting);
    position = sighting.end;
  }
}
