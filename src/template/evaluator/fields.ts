import type { Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { codeList } from "../../support/words.js";
import { entryOf, type Type } from "../values/types.js";
import { partOf } from "../values/unknowns.js";
import { Dict, isUntyped, NilPointer, Struct, typeOf, Unknown, zeroOf, type Value } from "../values/value.js";
import { Invocation, invoke, type Operand } from "./calls.js";
import type { Run } from "./run.js";

function adviceFor(name: string, type: Type): string | undefined {
  if (entryOf(type.element?.fields, name)) return "Its elements have one: go through them with `range`.";
  const names = Object.keys(type.fields ?? {});
  const guess = didYouMean(name, [...names, ...Object.keys(type.methods ?? {})]);
  return guess ?? (names.length > 0 ? `It has ${codeList(names, "and")}.` : undefined);
}

/** `.name` of a value: a method, a field or a map's entry, in that order. */
export function readField(run: Run, receiver: Value, name: string, at: Span, args: readonly Operand[]): Value {
  const { missingKey } = run.options;
  if (receiver === undefined && missingKey !== "error") return undefined;
  if (receiver === undefined) return run.fail(at, "key", `There is no data here to read \`${name}\` from.`);
  if (receiver === null || receiver instanceof NilPointer)
    return run.fail(at, "nil", `\`${name}\` is read from a value that is nil.`);
  if (isUntyped(receiver)) return args.length > 0 ? new Unknown(receiver.type, receiver.from) : partOf(receiver, name);

  const type = typeOf(receiver);
  const method = entryOf(type.methods, name);
  if (method) {
    const result = invoke(run, method, new Invocation(run, name, at, args, receiver));
    return receiver instanceof Unknown ? partOf(receiver, name, method.result) : result;
  }
  const hasNames = type.key?.kind === "string" || type.key?.kind === "any";
  const fieldType = hasNames ? type.element : entryOf(type.fields, name);
  if (!fieldType) {
    const message = `${type.noun.replace(/^./, (letter) => letter.toUpperCase())} has no field \`${name}\`.`;
    return run.fail(at, "field", message, adviceFor(name, type));
  }
  if (args.length > 0) return run.fail(at, "count", `\`${name}\` is not a method, so it takes no arguments.`);
  if (receiver instanceof Struct) return receiver.get(name);
  if (!(receiver instanceof Dict)) return receiver instanceof Unknown ? partOf(receiver, name, fieldType) : undefined;
  run.options.watch?.entry?.(receiver, name, run.place(at));
  if (receiver.entries.has(name)) return receiver.entries.get(name) ?? null;
  const standIn = run.options.standIn?.(receiver, name, run.place(at));
  if (standIn !== undefined) return standIn;
  if (missingKey === "error") return run.fail(at, "key", `The map has no entry \`${name}\`.`);
  return missingKey === "zero" ? zeroOf(fieldType) : undefined;
}
