import type { Span } from "../../support/source-file.js";

/** A message may quote only part of a long secret, so any run of this many of its characters is masked. */
const WINDOW = 12;
/** Messages quote only the start of a value. Past this, windows that lie end to end are enough. */
const QUOTABLE = 256;
const SHORTEST = 3;
const WORD_CHARACTER = /[A-Za-z\d]/;
const PLAIN_WORD = /^[A-Za-z][a-z_-]*$|^\d{1,5}$/;

/** A secret such as `postgres` is also an ordinary word, so it is masked only as a whole value or a whole line. */
function standsAlone(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - 40), start);
  const after = text.slice(end, end + 3);
  if (before.endsWith('"')) return after.startsWith('"') && !/^" ?[{:]/.test(after);
  return (/^[-+]?\s*$/.test(before) || /=\s*$/.test(before)) && /^\s*$/.test(after);
}

/** Values that must not be shown wherever they turn up. Looking for them takes time linear in the text. */
export class KnownSecrets {
  /** Short secrets, and the windows of long ones, by length. */
  private readonly pieces = new Map<number, Set<string>>();
  private readonly added = new Set<string>();

  add(secret: string): void {
    if (this.added.has(secret)) return;
    this.added.add(secret);
    for (const line of secret.split("\n")) {
      const text = line.trim();
      if (text.length < SHORTEST) continue;
      this.addSpelling(text);
      // As a quoted string spells it, in a file or in a message.
      const escaped = JSON.stringify(text).slice(1, -1);
      if (escaped !== text) this.addSpelling(escaped);
    }
  }

  findIn(text: string): Span[] {
    const found: { start: number; end: number }[] = [];
    this.pieces.forEach((pieces, length) => {
      for (let start = 0, end = length; end <= text.length; start++, end++) {
        const piece = text.slice(start, end);
        if (!pieces.has(piece) || (length < WINDOW && !this.isWhole(text, start, end))) continue;
        const last = found.at(-1);
        if (last && last.start <= start && start <= last.end) last.end = Math.max(last.end, end);
        else found.push({ start, end });
      }
    });
    return found;
  }

  private isWhole(text: string, start: number, end: number): boolean {
    if (PLAIN_WORD.test(text.slice(start, end))) return standsAlone(text, start, end);
    return !WORD_CHARACTER.test(text.charAt(start - 1)) && !WORD_CHARACTER.test(text.charAt(end));
  }

  private addSpelling(text: string): void {
    const length = Math.min(text.length, WINDOW);
    const pieces = this.pieces.get(length) ?? new Set();
    this.pieces.set(length, pieces);
    for (let start = 0; start + length < text.length; start += start < QUOTABLE ? 1 : WINDOW)
      pieces.add(text.slice(start, start + length));
    pieces.add(text.slice(-length));
  }
}
