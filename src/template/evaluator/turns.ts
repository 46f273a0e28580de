import { ANY, INT, type Type } from "../values/types.js";
import { partOf } from "../values/unknowns.js";
import {
  ANY_FIELD,
  Dict,
  isNil,
  List,
  NilPointer,
  plainOf,
  Scalar,
  typeOf,
  Unknown,
  type Value,
} from "../values/value.js";

export type Turn = readonly [key: Value, element: Value];

export function canRange(value: Value): boolean {
  const { kind } = typeOf(value);
  return (
    !(value instanceof NilPointer) && kind !== "bool" && kind !== "string" && kind !== "float" && kind !== "struct"
  );
}

/** Any turn through an unknown value. With `index`, that turn. */
export function unknownTurn(whole: Unknown, index?: bigint): Turn {
  const { kind, key, element } = whole.type;
  const keyType: Type = key ?? (kind === "any" ? ANY : INT);
  const isCounted = index !== undefined && !key;
  return [isCounted ? index : new Unknown(keyType), partOf(whole, ANY_FIELD, element)];
}

/** The turns of a `range`, of which an unknown value has `assumed`. */
export function* turnsOf(whole: Value, assumed: number): Generator<Turn> {
  if (isNil(whole)) return;
  const count = plainOf(whole);
  if (whole instanceof Dict) yield* whole.sorted();
  else if (whole instanceof List) for (const [index, item] of whole.items.entries()) yield [BigInt(index), item];
  else if (whole instanceof Unknown) for (let index = 0n; index < assumed; index++) yield unknownTurn(whole, index);
  else if (typeof count === "bigint") {
    for (let index = 0n; index < count; index++)
      yield [index, whole instanceof Scalar ? new Scalar(whole.type, index) : index];
  }
}
