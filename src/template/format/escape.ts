import { GAP } from "../../hcl/values/unknown.js";
import { toBytes } from "../values/bytes.js";
import { hex, isPrintable } from "./quote.js";

const ENTITIES: Readonly<Record<string, string>> = {
  '"': "&#34;",
  "'": "&#39;",
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
};

export const escapeHtml = (text: string): string =>
  text.replace(/["'&<>\0]/g, (character) => ENTITIES[character] ?? "\uFFFD");

export function escapeJavaScript(text: string): string {
  return text.replace(/[\\'"<>&=]|[^ -\x7f]/gu, (character) => {
    if ("\\'\"".includes(character)) return `\\${character}`;
    if (character > "\x7f" && isPrintable(character)) return character;
    return `\\u${hex(character.codePointAt(0) ?? 0, 4).toUpperCase()}`;
  });
}

/** Writes each byte of what `unsafe` matches as `%XX`. */
export function escapePercent(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (character) =>
    character === GAP ? GAP : Array.from(toBytes(character), (byte) => `%${hex(byte, 2).toUpperCase()}`).join(""),
  );
}

export const escapeQuery = (text: string): string => escapePercent(text, /[^\w.~ -]/gu).replaceAll(" ", "+");
