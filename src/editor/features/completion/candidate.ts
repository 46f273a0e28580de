import type { CompletionItem, CompletionItemKind } from "vscode-languageserver";
import type { Place } from "../../sketch/place.js";

export interface Candidate extends Omit<CompletionItem, "textEdit"> {
  /** What it inserts, if not its label. `$1` and `$0` are where the cursor stops. */
  readonly snippet?: string;
}

/** Candidates, each of which replaces the text from `start` to the cursor. */
export interface Offer {
  readonly start: number;
  readonly candidates: readonly Candidate[];
}

export function plain(labels: Iterable<string>, kind: CompletionItemKind): Candidate[] {
  return Array.from(new Set(labels), (label) => ({ label, kind }));
}

/** Where the run of such characters starts that ends at the cursor. */
export function wordStart({ text, offset }: Place, character: RegExp): number {
  let start = offset;
  while (start > 0 && character.test(text.charAt(start - 1))) start--;
  return start;
}
