import type * as Jsonc from "jsonc-parser";
import { lazyModule } from "../../support/lazy.js";
import { LIMITS, type Budget } from "../../support/limits.js";
import { isInfinite } from "../values/arithmetic.js";
import { asNumber, asString } from "../values/convert.js";
import { isNumeric } from "../values/number.js";
import { sortedKeys } from "../values/ordering.js";
import { sameType, typeOf } from "../values/types.js";
import { isUnknown, type Maybe } from "../values/unknown.js";
import { Mapping, Sequence, tooDeep, ValueError, weightOf, type Value } from "../values/value.js";
import { asSequence } from "./parameters.js";
import { TextBuilder } from "./text-builder.js";
import { normalized } from "./unicode.js";

const jsonc = lazyModule<typeof Jsonc>("jsonc-parser");

/** Any character may need an escape, so writing costs more than a walk. */
const STEPS_PER_WEIGHT = 16;
/** An empty object already takes a few hundred bytes. */
const STEPS_PER_MEMBER = 4;

/** JSON as Go writes it. The text around unknown members stays known. */
export function encodeJson(value: Value, budget: Budget): Maybe<string> {
  budget.spend(weightOf(value) * STEPS_PER_WEIGHT);
  const output = new TextBuilder(budget);
  write(value, output);
  return output.finish();
}

function write(value: Value, output: TextBuilder): void {
  if (value instanceof Sequence) writeArray(asSequence(value), output);
  else if (value instanceof Mapping) writeObject(value, output);
  else if (typeof value === "string") writeString([value], output);
  else if (isUnknown(value) && value.parts.length > 0) writeString(value.parts, output);
  else if (isUnknown(value)) output.add(value.derived());
  else if (isNumeric(value) && isInfinite(value)) throw new ValueError("JSON cannot hold an infinite number.");
  else output.add(value === null ? "null" : asString(value));
}

function writeArray(array: Maybe<Sequence>, output: TextBuilder): void {
  if (isUnknown(array)) return output.add(array);
  output.add("[");
  for (const [index, item] of array.items.entries()) {
    if (index > 0) output.add(",");
    write(item, output);
  }
  output.add("]");
}

function writeObject(object: Mapping, output: TextBuilder): void {
  output.add("{");
  for (const [index, key] of sortedKeys(object).entries()) {
    output.add(`${index > 0 ? "," : ""}"${escape(key)}":`);
    write(object.entries.get(key) ?? null, output);
  }
  output.add("}");
}

function writeString(parts: readonly Maybe<string>[], output: TextBuilder): void {
  output.add('"');
  for (const part of parts) output.add(isUnknown(part) ? part.derived() : escape(part));
  output.add('"');
}

/** Go also escapes what would be unsafe inside HTML. */
function escape(text: string): string {
  return JSON.stringify(text)
    .slice(1, -1)
    .replace(/[<>&\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Reads strict JSON, keeping every digit of its numbers. */
export function decodeJson(source: string, budget: Budget): Value {
  // The members read so far of each open array or object; an object's keys and values alternate.
  const enclosing: Value[][] = [];
  let members: Value[] = [];
  const add = (value: Value): void => {
    budget.spend(STEPS_PER_MEMBER);
    members.push(value);
  };
  const open = (): void => {
    if (enclosing.push(members) > LIMITS.nesting) throw tooDeep();
    members = [];
  };
  const close = (collection: Value): void => {
    members = enclosing.pop() ?? [];
    add(collection);
  };
  const visitor: Jsonc.JSONVisitor = {
    onArrayBegin: open,
    onObjectBegin: open,
    onArrayEnd: () => close(new Sequence("tuple", members)),
    onObjectEnd: () => close(objectOf(members)),
    onObjectProperty: (key) => add(normalized(key)),
    onLiteralValue(literal: string | number | boolean | null, offset, length) {
      if (typeof literal === "number") add(asNumber(source.slice(offset, offset + length)));
      else add(typeof literal === "string" ? normalized(literal) : literal);
    },
    onError(_code, _offset, _length, line, column) {
      throw new ValueError(`This text is not valid JSON: see its line ${line + 1}, column ${column + 1}.`, 0);
    },
  };
  jsonc().visit(source, visitor, { disallowComments: true });
  return members[0] ?? null;
}

function objectOf(keysAndValues: readonly Value[]): Mapping {
  const entries = new Map<string, Value>();
  for (let index = 0; index < keysAndValues.length; index += 2) {
    const [key, value] = keysAndValues.slice(index, index + 2) as [string, Value];
    const earlier = entries.get(key);
    if (earlier !== undefined && !sameType(typeOf(earlier), typeOf(value))) {
      throw new ValueError("This JSON gives one key two values of different types.", 0);
    }
    entries.set(key, value);
  }
  return new Mapping("object", entries);
}
