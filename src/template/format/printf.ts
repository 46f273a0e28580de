import { GAP } from "../../hcl/values/unknown.js";
import type { Budget } from "../../support/limits.js";
import { plainOf, Unknown, type Value } from "../values/value.js";
import { formatValue, joinWithin, withType } from "./print.js";

const VERB = /%([-+# 0]*)(?:(\[\d+\])?(\*)|(\d*))(?:(\.)(?:(\[\d+\])?(\*)|(\d*)))?(\[[^\]]*\])?(.?)/gsu;
const WIDEST = 1_000_000;

/** Go's `fmt.Sprintf`. */
export function sprintf(format: string, values: readonly Value[], budget: Budget): string {
  const parts: string[] = [];
  let [next, copied, isReordered] = [0, 0, false];
  // A gap may hold verbs of its own, if there are more values than the known text has verbs for.
  const verbs = [...format.matchAll(VERB)];
  const hasHiddenVerbs = format.includes(GAP) && verbs.filter((verb) => verb[10] !== "%").length !== values.length;
  if (hasHiddenVerbs || verbs.some((verb) => verb[10] === GAP)) return format.replace(/%.*/s, GAP);

  for (const verb of verbs) {
    budget.spend(4);
    const [whole, , widthAt, widthStar, widthDigits, point, precisionAt, precisionStar, precisionDigits, at] = verb;
    const letter = verb[10] ?? "";
    let [flags = "", isBadIndex, isOpen] = [verb[1], false, false];
    const seek = (index: string | undefined): void => {
      if (!index) return;
      const position = Number(index.slice(1, -1));
      isReordered = true;
      if (Number.isInteger(position) && position >= 1 && position <= values.length) next = position - 1;
      else isBadIndex = true;
    };
    const starred = (index: string | undefined, complaint: string): number | undefined => {
      seek(index);
      const value = next < values.length ? plainOf(values[next++]) : undefined;
      if (typeof value === "bigint" && Math.abs(Number(value)) <= WIDEST) return Number(value);
      if (value instanceof Unknown) isOpen = true;
      else parts.push(complaint);
      return undefined;
    };
    parts.push(format.slice(copied, verb.index));
    copied = verb.index + whole.length;
    let width = widthStar ? starred(widthAt, "%!(BADWIDTH)") : Number(widthDigits);
    if (width && width < 0) [width, flags] = [-width, `${flags}-`];
    const precision = precisionStar ? starred(precisionAt, "%!(BADPREC)") : point ? Number(precisionDigits) : undefined;
    seek(at);
    if (letter === "") parts.push("%!(NOVERB)");
    else if (letter === "%") parts.push("%");
    else if (isBadIndex) parts.push(`%!${letter}(BADINDEX)`);
    else if (next >= values.length) parts.push(`%!${letter}(MISSING)`);
    else {
      const text = formatValue(values[next++], { letter, flags, width, precision }, budget);
      parts.push(isOpen ? GAP : text);
    }
  }
  parts.push(format.slice(copied));
  if (!isReordered && next < values.length) {
    const extra = values.slice(next).map((value) => withType(value, budget));
    parts.push(`%!(EXTRA ${joinWithin(extra, ", ", budget)})`);
  }
  return joinWithin(parts, "", budget);
}
