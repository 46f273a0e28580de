import type { TemplateFunction } from "../functions/definition.js";
import type { Dict, List, Scalar, Value } from "./value.js";

export type Kind = "any" | "bool" | "string" | "int" | "uint" | "float" | "slice" | "chan" | "map" | "struct";

/** A Go type. `Held` is how a function receives a value of it. */
export interface Type<Held = unknown> {
  /** As `%T` prints it. Two types of one name are the same. */
  readonly name: string;
  readonly kind: Kind;
  /** What a message calls it, with its article. */
  readonly noun: string;
  /** A pointer to the struct or map that the rest describes. Go follows it wherever it must. */
  readonly isPointer?: boolean;
  /** The unnamed type that it can stand in for. */
  readonly underlying?: string;
  readonly key?: Type;
  readonly element?: Type;
  readonly fields?: Readonly<Record<string, Type>>;
  readonly methods?: Readonly<Record<string, TemplateFunction>>;
  /** Its `String` method. */
  readonly text?: (value: Value) => string;
  /** Its `MarshalJSON` method. */
  readonly json?: (value: Value) => string;
  /** As a parameter: how much of the argument may be unknown with the function still called. */
  readonly tolerates?: "parts" | "all";
  /** Only for the compiler. */
  readonly held?: Held;
}

export const ANY: Type<Value> = { name: "interface {}", kind: "any", noun: "a value" };
export const BOOL: Type<boolean> = { name: "bool", kind: "bool", noun: "a boolean" };
export const STRING: Type<string> = { name: "string", kind: "string", noun: "a string" };
export const INT: Type<bigint> = { name: "int", kind: "int", noun: "an `int`" };
export const INT64: Type<Scalar<bigint>> = { name: "int64", kind: "int", noun: "an `int64`" };
export const UINT64: Type<Scalar<bigint>> = { name: "uint64", kind: "uint", noun: "a `uint64`" };
export const BYTE: Type<Scalar<bigint>> = { name: "uint8", kind: "uint", noun: "a byte" };
export const FLOAT: Type<number> = { name: "float64", kind: "float", noun: "a `float64`" };

export function sliceOf(element: Type, noun: string = "a list"): Type<List> {
  return { name: `[]${element.name}`, kind: "slice", noun, element };
}

export function mapOf(element: Type, key: Type = STRING, noun: string = "a map"): Type<Dict> {
  return { name: `map[${key.name}]${element.name}`, kind: "map", noun, key, element };
}

/** A name that starts with `*` makes it a pointer. */
export function structOf(name: string, noun: string, fields: Readonly<Record<string, Type>>): Type {
  return { name, kind: "struct", noun, fields, isPointer: name.startsWith("*") };
}

export const LIST = sliceOf(ANY, "a list of any values");
export const STRINGS = sliceOf(STRING, "a list of strings");
export const DICT = mapOf(ANY, STRING, "a map of any values");
export const STRING_MAP = mapOf(STRING, STRING, "a map of strings");

/** A parameter whose argument must be known itself, but may have unknown elements. */
export const partly = <Held>(type: Type<Held>): Type<Held> => ({ ...type, tolerates: "parts" });

/** A parameter that takes any value, known or not. */
export const HELD: Type<Value> = { ...ANY, tolerates: "all" };

/** A string parameter that takes an unknown too, as its text with a `GAP` for each unknown part. */
export const TEXT: Type<string> = { ...STRING, tolerates: "all" };

export const isNumeric = ({ kind }: Type): boolean => kind === "int" || kind === "uint" || kind === "float";

export const canBeNil = ({ kind, isPointer }: Type): boolean =>
  isPointer === true || kind === "any" || kind === "slice" || kind === "map" || kind === "chan";

/** Looks a name from a template up in a table, where `constructor` is a name like any other. */
export function entryOf<Entry>(table: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
