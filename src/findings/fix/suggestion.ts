import { replace, type Edit } from "../../hcl/edit/edit.js";
import type { Location } from "../../support/source-file.js";
import { closest, suggestedIn } from "../../support/suggest.js";

const LONGEST_SEARCHED = 500;

/** The edit that a "Did you mean" proposes, if the slip stands in the marked text. `--fix` never makes it. */
export function suggestionFor(help: string | undefined, { file, start, end }: Location): Edit | undefined {
  const meant = help && suggestedIn(help);
  if (!meant) return undefined;
  const marked = file.text.slice(start, Math.min(end, start + LONGEST_SEARCHED));
  const words = [...marked.matchAll(/[\w./:-]+/g), ...marked.matchAll(/[\w-]+/g)];
  const slip = words.find(([word]) => closest(word, [meant]));
  return slip && replace({ start: start + slip.index, end: start + slip.index + slip[0].length }, meant);
}
