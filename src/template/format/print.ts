import { GAP } from "../../hcl/values/unknown.js";
import type { Budget } from "../../support/limits.js";
import { descend } from "../values/unknowns.js";
import { Dict, isNil, isUntyped, List, NilPointer, Scalar, Struct, typeOf, Unknown } from "../values/value.js";
import type { Value } from "../values/value.js";
import { formatScalar, LETTERS, pad, type Verb } from "./scalars.js";

const PLAIN: Verb = { letter: "v", flags: "" };

/** Joins texts without passing the limit on the way. */
export function joinWithin(texts: readonly string[], separator: string, budget: Budget): string {
  budget.spendOnText(texts.reduce((sum, { length }) => sum + length + separator.length, 0));
  return texts.join(separator);
}

export const typeNameOf = (value: Value): string =>
  isNil(value) ? "<nil>" : isUntyped(value) ? GAP : typeOf(value).name;

/** How Go shows an argument that does not fit the format. */
export const withType = (value: Value, budget: Budget): string =>
  isNil(value) ? "<nil>" : `${typeNameOf(value)}=${formatValue(value, PLAIN, budget)}`;

function formatCollection(value: Value, verb: Verb, budget: Budget, depth: number): string {
  const { name, kind } = typeOf(value);
  const isSource = verb.letter === "v" && verb.flags.includes("#");
  const isLabelled = isSource || (verb.letter === "v" && verb.flags.includes("+"));
  const inner = descend(depth, budget);
  const part = (item: Value): string =>
    isNil(item) ? (isSource ? "interface {}(nil)" : "<nil>") : formatValue(item, verb, budget, inner);
  let parts = [GAP];
  if (value instanceof List) parts = value.items.map(part);
  else if (value instanceof Dict) parts = value.sorted().map(([key, item]) => `${part(key)}:${part(item)}`);
  else if (value instanceof Struct)
    parts = value.entries().map(([key, item]) => (isLabelled ? `${key}:` : "") + part(item));
  const text = joinWithin(parts, isSource ? ", " : " ", budget);
  if (isSource) return `${name.replace(/^\*/, "")}{${text}}`;
  return kind === "struct" ? `{${text}}` : kind === "map" ? `map[${text}]` : `[${text}]`;
}

/** One operand of Go's `fmt`. */
export function formatValue(given: Value, verb: Verb, budget: Budget, depth = 0): string {
  const value = given instanceof Dict ? (given.blurred ?? given) : given;
  const { letter } = verb;
  budget.spendOnText(64 + (verb.width ?? 0) + (verb.precision ?? 0));
  // Quoting looks at each character, and rounding at each of up to a thousand digits.
  if (verb !== PLAIN && typeof value === "string" && letter !== "s") budget.spend(value.length);
  if (verb !== PLAIN && typeof value === "number")
    budget.spend(20 + Math.min(Math.abs(Math.log2(Math.abs(value) || 1)), 1100));
  if (letter === "T") return pad(typeNameOf(value), verb);
  if (isNil(value)) return letter === "v" ? pad("<nil>", verb) : `%!${letter}(<nil>)`;
  if (isUntyped(value)) return letter === "q" ? `"${GAP}"` : GAP;
  if (value instanceof NilPointer) return pad("<nil>", verb);
  const { kind, isPointer, text } = typeOf(value);
  if (text && "vsqxX".includes(letter)) return formatScalar(value instanceof Unknown ? GAP : text(value), verb);
  if (kind === "chan" || (isPointer && depth > 0)) return `0x${GAP}`;
  if (kind === "slice" || kind === "map" || kind === "struct" || kind === "any")
    return (isPointer ? "&" : "") + formatCollection(value, verb, budget, depth);
  if (letter !== "v" && !LETTERS[kind].includes(letter)) return `%!${letter}(${withType(value, budget)})`;
  if (value instanceof Unknown) return kind === "string" ? formatScalar(value.text, verb) : GAP;
  return formatScalar(value instanceof Scalar ? value.value : (value as string | boolean | bigint | number), verb);
}

/** A value as `%v` shows it. */
export const show = (value: Value, budget: Budget): string =>
  typeof value === "string" ? value : formatValue(value, PLAIN, budget);

/** What an action prints for a value. */
export function printed(value: Value, budget: Budget): string {
  if (isNil(value)) return "<no value>";
  const text = show(value, budget);
  const { isPointer, text: ownText } = typeOf(value);
  return isPointer && !ownText ? text.replace(/^&/, "") : text;
}

/** Go's `fmt.Sprint`, which puts a space between two operands if neither is a string. */
export function sprint(values: readonly Value[], budget: Budget): string {
  const isText = (value: Value): boolean => typeOf(value).kind === "string" || isUntyped(value);
  const spaced = (value: Value, index: number): string =>
    (index > 0 && !isText(value) && !isText(values[index - 1]) ? " " : "") + show(value, budget);
  return joinWithin(values.map(spaced), "", budget);
}
