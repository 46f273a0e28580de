import { HclSyntaxError } from "./syntax-error.js";

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\" };

/** How many characters the backslash escape at `offset` takes up. */
export function escapeLength(text: string, offset: number): number {
  const letter = text[offset + 1];
  return letter === "u" ? 6 : letter === "U" ? 10 : 2;
}

/** Resolves `$${` and `%%{`, the only escapes that heredocs have. */
export function unescapeMarkers(raw: string): string {
  return raw.includes("$${") || raw.includes("%%{") ? raw.replace(/\$(?=\$\{)|%(?=%\{)/g, "") : raw;
}

/** The value of the quoted text between two offsets. */
export function unescapeQuoted(text: string, start: number, end: number): string {
  const raw = text.slice(start, end);
  let value = "";
  let from = 0;
  for (let at = raw.indexOf("\\"); at !== -1; at = raw.indexOf("\\", from)) {
    value += unescapeMarkers(raw.slice(from, at));
    from = at + escapeLength(raw, at);
    value += SIMPLE_ESCAPES[raw.charAt(at + 1)] ?? unicodeEscape(raw.slice(at, from), start + at);
  }
  return value + unescapeMarkers(raw.slice(from));
}

function unicodeEscape(escape: string, start: number): string {
  if (!/^\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})$/.test(escape)) {
    throw new HclSyntaxError("This backslash starts no valid escape sequence.", start, start + 2);
  }
  const code = Number.parseInt(escape.slice(2), 16);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    throw new HclSyntaxError("This escape sequence names no Unicode character.", start, start + escape.length);
  }
  return String.fromCodePoint(code);
}
