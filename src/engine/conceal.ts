import type { Document } from "../jobspec/document.js";

const ASSIGNED_SECRET = /((?:password|passwd|secret|token|api_?key)\w{0,40}"?\s{0,40}[=:]\s{0,40}"?)([^\s"]+)/gi;

/** A function that masks the document's secrets in any text that is about to be shown, character for character. */
export function concealer(_document: Document): (text: string) => string {
  return (text) =>
    text.replace(ASSIGNED_SECRET, (_, before: string, secret: string) => before + "*".repeat(secret.length));
}
