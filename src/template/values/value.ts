import { GAP } from "../../hcl/values/unknown.js";
import { compareText } from "./bytes.js";
import { ANY, BOOL, DICT, FLOAT, INT, INT64, LIST, STRING, STRINGS, type Type } from "./types.js";

/** A `bigint` is an `int` and a `number` a `float64`. `null` is a nil held in a map or list, `undefined` no value at all. */
export type Value =
  undefined | null | boolean | string | bigint | number | Scalar | List | Dict | Struct | NilPointer | Unknown;

/** An integer other than `int`, or a string of a named type. */
export class Scalar<Plain extends bigint | string = bigint | string> {
  constructor(
    readonly type: Type,
    readonly value: Plain,
  ) {}
}

export class List {
  constructor(
    readonly type: Type,
    readonly items: readonly Value[],
    /** Empty, and `null` in JSON. */
    readonly isNil: boolean = false,
  ) {}
}

export type Key = string | bigint | number | boolean;

export class Dict {
  /** Set once it has been changed in a branch that may not run: what it is taken for from then on. */
  blurred: Unknown | undefined = undefined;

  constructor(
    readonly type: Type,
    readonly entries: Map<Key, Value>,
    readonly isNil: boolean = false,
  ) {}

  /** In the order of `range`. */
  sorted(): [Key, Value][] {
    return [...this.entries].sort(([a], [b]) =>
      typeof a === "string" && typeof b === "string" ? compareText(a, b) : a < b ? -1 : 1,
    );
  }
}

export class Struct {
  constructor(
    readonly type: Type,
    /** Those of the type's fields that are left out are zero. Others are private to its methods. */
    private readonly fields: Readonly<Record<string, Value>>,
  ) {}

  get(name: string): Value {
    return this.fields[name] ?? zeroOf(this.type.fields?.[name] ?? ANY);
  }

  entries(): [string, Value][] {
    return Object.keys(this.type.fields ?? {}).map((name) => [name, this.get(name)]);
  }
}

export class NilPointer {
  constructor(readonly type: Type) {}
}

/** What brought an unknown value into the template: a call, or a variable that has no value. */
export interface Source {
  readonly name: string;
}

/** In an `Origin`, a step that is not known: an element of a `range`, or a computed `index`. */
export const ANY_FIELD = "*";

/** A part of a source that went into a value. */
export interface Origin {
  readonly source: Source;
  readonly fields: readonly string[];
  /** The calls that it has passed through since, first to last. */
  readonly through: readonly Source[];
}

/** A value that is not known, though its type and parts of its text may be. */
export class Unknown {
  constructor(
    readonly type: Type = ANY,
    readonly from: readonly Origin[] = [],
    /** How it prints, with a `GAP` for each part that is not known. */
    readonly text: string = GAP,
    /** It is the very part that its one origin names. */
    readonly isExact: boolean = false,
  ) {}

  static of(source: Source, type: Type = ANY): Unknown {
    return new Unknown(type, [{ source, fields: [], through: [] }], GAP, true);
  }
}

export const int64 = (value: bigint): Scalar<bigint> => new Scalar(INT64, BigInt.asIntN(64, value));
export const list = (items: readonly Value[]): List => new List(LIST, items);
export const strings = (items: readonly Value[]): List => new List(STRINGS, items);
export const dict = (entries: Iterable<readonly [Key, Value]> = [], type: Type = DICT): Dict =>
  new Dict(type, new Map(entries));

export const isNil = (value: Value): value is null | undefined => value === undefined || value === null;

/** `ANY` for nil, and for an unknown value whose type is unknown too. */
export function typeOf(value: Value): Type {
  if (typeof value === "string") return STRING;
  if (typeof value === "object") return value?.type ?? ANY;
  if (typeof value === "bigint") return INT;
  return typeof value === "boolean" ? BOOL : typeof value === "number" ? FLOAT : ANY;
}

export const nounOf = (value: Value): string =>
  isNil(value) || value instanceof NilPointer ? "nil" : typeOf(value).noun;

/** Nothing can be held against it. */
export const isUntyped = (value: Value): value is Unknown => value instanceof Unknown && value.type.kind === "any";

export const plainOf = (value: Value): Value => (value instanceof Scalar ? value.value : value);

export function zeroOf(type: Type): Value {
  if (type.isPointer) return new NilPointer(type);
  switch (type.kind) {
    case "any":
      return null;
    case "bool":
      return false;
    case "string":
      return "";
    case "float":
      return 0;
    case "int":
    case "uint":
      return type.name === INT.name ? 0n : new Scalar(type, 0n);
    case "map":
      return new Dict(type, new Map(), true);
    case "struct":
      return new Struct(type, {});
    default:
      return new List(type, [], true);
  }
}

/** How `if` takes a value. Undefined if that is not known. */
export function truthOf(value: Value): boolean | undefined {
  if (typeof value !== "object" || value === null) return Boolean(value) || Number.isNaN(value);
  if (value instanceof Unknown) return value.text !== GAP && value.text.replaceAll(GAP, "") ? true : undefined;
  if (value instanceof Scalar) return Boolean(value.value);
  if (value instanceof List) return value.items.length > 0 || value.type.kind === "chan";
  if (value instanceof Dict) return value.entries.size > 0 || value.type.isPointer === true;
  return value instanceof Struct;
}
