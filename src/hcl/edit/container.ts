import type { Span } from "../../support/source-file.js";
import type { Body, Expression, ObjectLiteral } from "../ast.js";

/** An attribute, an entry of an object or a JSON property. */
export interface Setting extends Span {
  readonly name: string;
  readonly nameEnd: number;
  readonly value: Expression;
}

/** A pair of braces, with what is written directly between them. */
export interface Container extends Span {
  readonly form: "block" | "object" | "json";
  readonly settings: readonly Setting[];
  readonly blocks: readonly (Span & { readonly type: string })[];
}

export function blockContainer({ start, end, attributes, blocks }: Body): Container {
  return { form: "block", start, end, settings: attributes, blocks };
}

/** `offset` is the place in the file from which the object's spans count. */
export function objectContainer(
  object: ObjectLiteral,
  form: Container["form"],
  offset: number = 0,
): Container | undefined {
  const inFile = ({ start, end }: Span): Span => ({ start: start + offset, end: end + offset });
  const settings: Setting[] = [];
  for (const { key, value } of object.entries) {
    // A computed key could be the very one that a fix is about.
    if (key.kind !== "text") return undefined;
    const span = inFile({ start: key.start, end: value.end });
    settings.push({ ...span, name: key.value, nameEnd: key.end + offset, value: { ...value, ...inFile(value) } });
  }
  return { ...inFile(object), form, settings, blocks: [] };
}
