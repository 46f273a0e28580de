import { DOLLAR, OPEN_BRACE, PERCENT } from "../../hcl/parser/characters.js";

/**
 * Whether the sticky `pattern` matches at the first brace of a `${`, `%{`, `{%` or `{{`. Every job is asked this, and
 * jumping from brace to brace is several times quicker than a search by the pattern.
 */
export function matchesAtMarker(text: string, pattern: RegExp): boolean {
  for (let at = text.indexOf("{"); at !== -1; at = text.indexOf("{", at + 1)) {
    const before = at > 0 ? text.charCodeAt(at - 1) : 0;
    const after = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
    if (before !== DOLLAR && before !== PERCENT && after !== PERCENT && after !== OPEN_BRACE) continue;
    pattern.lastIndex = at;
    if (pattern.test(text)) return true;
  }
  return false;
}
