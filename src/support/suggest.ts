import type * as Levenshtein from "fastest-levenshtein";
import { lazyModule } from "./lazy.js";

const levenshtein = lazyModule<typeof Levenshtein>("fastest-levenshtein");

/** A hostile file could otherwise pit thousands of slips against thousands of names. */
const MOST_CANDIDATES = 1000;

const simplify = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, "");
const sortedLetters = (name: string): string => [...name].sort().join("");

/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = simplify(name);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor(wanted.length / 3)) + 1;
  let tried = 0;
  for (const candidate of candidates) {
    if (++tried > MOST_CANDIDATES) break;
    const other = simplify(candidate);
    if (candidate === name || Math.abs(other.length - wanted.length) >= bestDistance) continue;
    let distance = levenshtein().distance(wanted, other);
    // Two swapped letters are one slip, not two.
    if (distance === 2 && sortedLetters(wanted) === sortedLetters(other)) distance = 1;
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A "Did you mean" sentence, if a candidate is close enough. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const match = closest(name, candidates);
  return match === undefined ? undefined : `Did you mean \`${match}\`?`;
}

/** The candidate that such a sentence in the text names. */
export function suggestedIn(text: string): string | undefined {
  return /Did you mean `([^`]+)`\?/.exec(text)?.[1];
}
