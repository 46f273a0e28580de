import type { BigFloat } from "./big-float.js";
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

/** The items of a set are distinct and in the order in which HCL iterates them. Any item may be unknown. */
export class Sequence {
  constructor(
    readonly kind: "tuple" | "list" | "set",
    readonly items: readonly Value[],
    /** The element type of a list or set. */
    readonly element: Type = "any",
  ) {}
}

/** Entries are in no particular order; HCL iterates them sorted by key. Any value may be unknown. */
export class Mapping {
  constructor(
    readonly kind: "object" | "map",
    readonly entries: ReadonlyMap<string, Value>,
    /** The element type of a map. */
    readonly element: Type = "any",
  ) {}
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
