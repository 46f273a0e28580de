import type { ObjectLiteral, Expression } from "../../hcl/ast.js";
import { parseJson } from "../../hcl/parser/json.js";
import { findAttribute } from "../../hcl/walk.js";
import type { Syntax } from "../../jobspec/document.js";
import type { SourceMap } from "../../jobspec/source/source-map.js";
import type { Span } from "../../support/source-file.js";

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

/** The braces that hold a block of the model, if it is written out in the job's own text. */
export function containerOf(source: SourceMap, block: object, syntax: Syntax): Container | undefined {
  const { node, parent, name, schema } = source.originOf(block);
  if (!node) {
    const body = !schema && parent ? source.originOf(parent).node?.body : undefined;
    const value = body && findAttribute(body, name)?.value;
    return value?.kind === "object" ? objectContainer(value, syntax === "hcl" ? "object" : "json") : undefined;
  }
  const { start, end, attributes, blocks } = node.body;
  if (syntax === "hcl") return { form: "block", start, end, settings: attributes, blocks };
  const { text } = source.file;
  if (text[start] !== "{") return undefined;
  // The tree leaves out the properties that mean nothing to Nomad, such as those that are null.
  return objectContainer(parseJson(text.slice(start, end)) as ObjectLiteral, "json", start);
}

/** `offset` is the place in the file from which the object's spans count. */
function objectContainer(object: ObjectLiteral, form: Container["form"], offset: number = 0): Container | undefined {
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
