// What is kept out of reports for where it stands or how it looks, though it is too uncertain for a finding.
import { CREDENTIAL_HINT, credentialLikelihood } from "../../analysis/secrets/names.js";
import { mayBeCredential } from "../../analysis/secrets/values.js";
import type { Span } from "../../support/source-file.js";

const NAME_AND_SIGN = /(?<![\w.`-])([\w.-]{1,200})\\?["']?[ \t]{0,80}(?::=|=(?!=)|:(?=[ \t]))[ \t]{0,80}/g;
const MISSPELT = /pa?s+w[or]{1,2}d|secert|toekn/i;
const ACTION = /\{\{(?:(?!\}\}|\{\{).){0,2000}\}\}|\[\[(?:(?!\]\]).){0,2000}\]\]|\$\{[^{}\n]{0,2000}\}/g;
const LITERAL = /\\"((?:[^"\\]|\\[^"]){0,2000})\\"|"((?:[^"\\]|\\.){0,2000})"|`([^`]{0,2000})`/g;
/** What follows such a word says where a secret is kept. */
const LOOK_UP =
  /\b(?:key\w*|env\w*|secrets?|nomadVar\w*|file|printf|var|index \S+|eq \S+|ne \S+|ls|tree|service)[ (]+$|\[$/;
const NEXT_SETTING = /\\n|[,\s]+\\?["']?[\w.-]+\\?["']?[ \t]*[=:]/;
const WORD = /[A-Za-z\d][\w!@#%^&*+.~-]{7,255}/g;
const LOGIN = /(?<![\w/:.-])[\w.-]{1,100}:([^\s:@/"'${}]{3,256})@(?!sha\d)[\w-]+[.:/]/dg;
const SHORT_FLAG = /"-p((?![\d:./-]+(?:\/\w+)?"|[a-z-]+(?:=[^"]*)?")[^"\s$]{4,256})"/dg;

const LONGEST_VALUE = 1000;

/** Letters of both cases and digits, in no order that a person would choose. */
function looksRandom(word: string): boolean {
  if (!/[a-z]/.test(word) || !/[A-Z]/.test(word) || /^\d{4}-\d\d-\d\dT/.test(word)) return false;
  const runs = word.match(/[A-Z][a-z]{2,}|[A-Z]+|[a-z]+|\d+/g) ?? [];
  const letters = runs.join("").length;
  return (
    letters >= (/\d/.test(word) ? 10 : 14) &&
    letters / runs.length < 2.5 &&
    (word.match(/[._-]/g)?.length ?? 0) * 5 < letters
  );
}

/** The fallbacks in an action, such as the second text of `keyOrDefault`. */
function literalsIn(action: string, offset: number, found: Span[]): void {
  for (const { 0: whole, 1: escaped, 2: quoted, 3: raw, index } of action.matchAll(LITERAL)) {
    const text = escaped ?? quoted ?? raw ?? "";
    const start = offset + index + (whole.length - text.length) / 2;
    if (mayBeCredential(text) && !LOOK_UP.test(action.slice(0, index))) found.push({ start, end: start + text.length });
  }
}

/** In the value of a credential's name: the fallbacks of its actions, and all of it if it does not hold together. */
function valueAt(line: string, start: number, offset: number, isMisspelt: boolean, found: Span[]): void {
  const rest = line.slice(start, start + LONGEST_VALUE);
  const blanked = rest.replace(ACTION, (action) => "\0".repeat(action.length));
  const value = blanked.slice(0, NEXT_SETTING.exec(blanked)?.index).trimEnd();
  for (const { 0: action, index } of rest.slice(0, value.length).matchAll(ACTION))
    literalsIn(action, offset + start + index, found);
  const isBroken = /\{\{|\$\{|%\{|^"(?:[^"\\]|\\.)*"[^\s,\]})]/.test(value);
  const isAfterAction = value.includes("\0") && !/^"?\0*(?:\/|$)/.test(value);
  if (!isBroken && !isAfterAction && !(isMisspelt && /^["']/.test(value))) return;
  for (const { 0: piece, index } of value.matchAll(isBroken ? /[^\0]+/g : /[^\0\s"',\]}]{4,}/g)) {
    const from = offset + start + index + (piece.startsWith('"') ? 1 : 0);
    found.push({ start: from, end: offset + start + index + piece.length });
  }
}

function findInLine(line: string, offset: number, found: Span[]): void {
  const comment = /(?:^|\s)(?:#|\/\/)/.exec(line)?.index ?? Infinity;
  for (const { 0: lead, 1: name = "", index } of line.matchAll(NAME_AND_SIGN)) {
    const isNamed = credentialLikelihood(name) !== undefined;
    if (!isNamed && !MISSPELT.test(name)) continue;
    const start = index + lead.length;
    valueAt(line, start, offset, !credentialLikelihood(name) && !/file|path/i.test(name), found);
    // In a comment, any word may come before the name.
    const word =
      index > comment ? /^[^\s"']{4,}(?=\s*$|\s+[(#-])/.exec(line.slice(start, start + LONGEST_VALUE))?.[0] : undefined;
    if (word && mayBeCredential(word)) found.push({ start: offset + start, end: offset + start + word.length });
  }
  for (const { 0: action, index } of line.matchAll(ACTION)) {
    const names = action.match(/[A-Za-z][\w-]*/g) ?? [];
    if (
      /\b(?:or|coalesce|try|\w*default)\b/i.test(action) &&
      names.some((name) => credentialLikelihood(name) === "likely" && name !== "secret")
    )
      literalsIn(action, offset + index, found);
  }
}

/** The stretches of any text that may be secret. Its time is linear in the text. */
export function suspectsIn(text: string): Span[] {
  const found: Span[] = [];
  if (/[A-Z]/.test(text))
    for (const { 0: word, index } of text.matchAll(WORD))
      if (looksRandom(word)) found.push({ start: index, end: index + word.length });
  for (const pattern of [text.includes("@") && LOGIN, text.includes('"-p') && SHORT_FLAG]) {
    for (const { indices } of pattern ? text.matchAll(pattern) : []) {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      found.push({ start, end });
    }
  }
  if (!CREDENTIAL_HINT.test(text) && !MISSPELT.test(text)) return found;
  for (const { 0: line, index } of text.matchAll(/.+/g)) findInLine(line, index, found);
  return found;
}
