import { GAP } from "../../hcl/values/unknown.js";
import type { Budget } from "../../support/limits.js";
import { refuse } from "../evaluator/failure.js";
import { compareText } from "../values/bytes.js";
import { descend } from "../values/unknowns.js";
import { Dict, dict, isNil, List, list, NilPointer, plainOf, Struct, typeOf, Unknown } from "../values/value.js";
import type { Value } from "../values/value.js";
import { joinWithin } from "./print.js";
import { hex } from "./quote.js";

export interface JsonStyle {
  readonly isPretty?: boolean;
  /** Leaves `<`, `>` and `&` as they are. */
  readonly isRaw?: boolean;
}

const escapeUnit = (character: string): string => `\\u${hex(character.charCodeAt(0), 4)}`;

const quoteJson = (text: string): string =>
  JSON.stringify(text).replace(/\\(?:ud[c-f]..|.)|[\u2028\u2029]/g, (found) =>
    found.length === 1 ? escapeUnit(found) : found.length === 6 ? "\\ufffd" : found,
  );

/** As Go's `encoding/json` writes it. */
export function encodeJson(root: Value, { isPretty, isRaw }: JsonStyle, budget: Budget): string {
  const wrap = (brackets: string, parts: readonly string[], depth: number): string => {
    if (parts.length === 0) return brackets;
    const line = isPretty ? `\n${"  ".repeat(depth)}` : "";
    return brackets.charAt(0) + line + joinWithin(parts, `,${line}`, budget) + line.slice(0, -2) + brackets.charAt(1);
  };
  const encode = (given: Value, depth: number): string => {
    const value = given instanceof Dict ? (given.blurred ?? given) : given;
    const inner = descend(depth, budget);
    const { kind, json, noun } = typeOf(value);
    if (kind === "chan") refuse(`cannot write ${noun} as JSON`, "type");
    if (value instanceof Unknown) return kind === "string" && !json ? quoteJson(value.text) : GAP;
    if (isNil(value) || value instanceof NilPointer) return "null";
    if (json) return json(value);
    if ((value instanceof List || value instanceof Dict) && value.isNil) return "null";
    if (value instanceof List)
      return wrap(
        "[]",
        value.items.map((item) => encode(item, inner)),
        inner,
      );
    if (value instanceof Dict || value instanceof Struct) {
      if (value.type.key?.kind === "any")
        refuse("cannot write a map from YAML as JSON, since its keys may be of any type", "type");
      const entries =
        value instanceof Struct
          ? value.entries()
          : Array.from(value.entries, ([key, item]) => [String(key), item] as const).sort(([a], [b]) =>
              compareText(a, b),
            );
      const members = entries.map(([key, item]) => `${quoteJson(key)}:${isPretty ? " " : ""}${encode(item, inner)}`);
      return wrap("{}", members, inner);
    }
    const plain = plainOf(value);
    if (typeof plain === "number" && !Number.isFinite(plain))
      refuse("cannot write a number that is not finite as JSON");
    if (typeof plain !== "string") return Object.is(plain, -0) ? "-0" : String(plain);
    budget.spendOnText(plain.length);
    return quoteJson(plain);
  };
  const text = encode(root, 0);
  return isRaw ? text : text.replace(/[<>&]/g, escapeUnit);
}

/** Plain data as Go holds it after decoding JSON. A `bigint` becomes an `int`. */
export function fromPlain(data: unknown, budget: Budget, number: (value: number) => Value = Number, depth = 0): Value {
  const inner = descend(depth, budget);
  if (typeof data === "number") return number(data);
  if (typeof data !== "object" || data === null || data instanceof Unknown) return data as Value;
  if (Array.isArray(data)) return list(data.map((item) => fromPlain(item, budget, number, inner)));
  return dict(Object.entries(data).map(([key, item]) => [key, fromPlain(item, budget, number, inner)]));
}

export function decodeJson(text: string, budget: Budget): Value {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    refuse("gets text that is not JSON", "value", 0);
  }
  return fromPlain(data, budget);
}
