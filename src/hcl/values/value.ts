import { LIMITS, LimitError } from "../../support/limits.js";
import { BigFloat } from "./big-float.js";
import type { Unknown } from "./unknown.js";

/** Safe integers and the two infinities are JavaScript numbers; every other number is a `BigFloat`. */
export type Numeric = number | BigFloat;

export type Value = string | Numeric | boolean | null | Sequence | Mapping | Unknown;

/** `any` is the type of `null`, of an unknown value and of an empty collection's elements, and accepts everything. */
export type Type =
  | "string"
  | "number"
  | "bool"
  | "any"
  | { readonly kind: "list" | "set" | "map"; readonly element: Type }
  | { readonly kind: "tuple"; readonly elements: readonly Type[] }
  | { readonly kind: "object"; readonly attributes: ReadonlyMap<string, Type> };

const CHARACTERS_PER_WEIGHT = 64;
const BITS_PER_WEIGHT = 16;

/**
 * Collections share their items, so a few lines can describe a tree too large to walk. Each one is therefore measured
 * as it is built, and refused past the limits.
 */
abstract class Collection {
  readonly weight: number = 1;
  private readonly depth: number = 1;

  constructor(members: Iterable<Value>) {
    for (const member of members) {
      this.weight += weightOf(member);
      if (member instanceof Collection) this.depth = Math.max(this.depth, member.depth + 1);
    }
    if (this.depth > LIMITS.nesting) throw tooDeep();
    if (this.weight > LIMITS.evaluationSteps) {
      throw new LimitError(`A value grows past the limit of ${LIMITS.evaluationSteps.toLocaleString("en")} elements.`);
    }
  }
}

export function tooDeep(): LimitError {
  return new LimitError(`A value is nested deeper than the limit of ${LIMITS.nesting} levels.`);
}

/** The evaluation steps that it takes to walk all of a value, as comparing or converting it does. */
export function weightOf(value: Value): number {
  if (typeof value === "string") return 1 + Math.floor(value.length / CHARACTERS_PER_WEIGHT);
  if (value instanceof BigFloat) return 1 + Math.floor(Math.abs(value.exponent) / BITS_PER_WEIGHT);
  return value instanceof Collection ? value.weight : 1;
}

/** The items of a set are distinct and in the order in which HCL iterates them. Any item may be unknown. */
export class Sequence extends Collection {
  constructor(
    readonly kind: "tuple" | "list" | "set",
    readonly items: readonly Value[],
    /** The element type of a list or set. */
    readonly element: Type = "any",
  ) {
    super(items);
  }
}

/** Entries are in no particular order; HCL iterates them sorted by key. Any value may be unknown. */
export class Mapping extends Collection {
  constructor(
    readonly kind: "object" | "map",
    readonly entries: ReadonlyMap<string, Value>,
    /** The element type of a map. */
    readonly element: Type = "any",
  ) {
    super(entries.values());
  }
}

/** An operation refused its operands. The message is a sentence, and never quotes a string value: it may be secret. */
export class ValueError extends Error {
  constructor(
    message: string,
    /** For a function call, the index of the argument at fault. */
    readonly argument?: number,
  ) {
    super(message);
  }
}
