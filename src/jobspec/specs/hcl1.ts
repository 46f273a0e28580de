// Nomad still reads volume, namespace and variable files with HCL1. It has no expressions, but is looser than HCL2:
// keys may be quoted or repeated, items may share a line, and `a = { }` is the same as `a { }`.
import type { Attribute, Block, Body, Expression, HclFile, ObjectLiteral, Text } from "../../hcl/ast.js";
import { nestingError } from "../../hcl/parser/scanner.js";
import { LIMITS } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { Hcl1Scanner } from "./hcl1-scanner.js";

/** Gives the tree that the same settings have in HCL2. Throws `HclSyntaxError` or `LimitError`. */
export function parseHcl1(text: string): HclFile {
  const scanner = new Hcl1Scanner(text);
  return { body: readBody(scanner, undefined, 0), comments: scanner.comments };
}

/** `opening` is the offset of the body's `{`, which a file does not have. */
function readBody(scanner: Hcl1Scanner, opening: number | undefined, depth: number): Body {
  if (depth > LIMITS.nesting) throw nestingError(scanner.at);
  const attributes: Attribute[] = [];
  const blocks: Block[] = [];
  for (;;) {
    const { at, text } = scanner;
    if (opening === undefined ? at === text.length : scanner.take("}"))
      return { start: opening ?? 0, end: opening === undefined ? at : at + 1, attributes, blocks };
    if (at === text.length) scanner.fail("This `{` is never closed.", opening);
    const item = readItem(scanner, depth);
    if ("type" in item) blocks.push(item);
    else attributes.push(item);
    scanner.take(",");
  }
}

function readItem(scanner: Hcl1Scanner, depth: number): Attribute | Block {
  const key = scanner.key() ?? scanner.fail("The name of a setting is expected here.");
  const labels: Text[] = [];
  for (let label = scanner.key(); label; label = scanner.key()) labels.push(label);
  const isAssigned = labels.length === 0 && scanner.take("=");
  const opening = scanner.at;
  if (scanner.take("{")) {
    const body = readBody(scanner, opening, depth + 1);
    return { type: key.value, labels, start: key.start, headerEnd: (labels.at(-1) ?? key).end, end: body.end, body };
  }
  if (!isAssigned) scanner.fail("`=` or `{` must follow this name.", key.start);
  const value = readValue(scanner, depth);
  return { name: key.value, start: key.start, nameEnd: key.end, end: value.end, value };
}

function readValue(scanner: Hcl1Scanner, depth: number): Expression {
  const start = scanner.at;
  if (depth > LIMITS.nesting) throw nestingError(start);
  if (scanner.take("{")) return objectOf(readBody(scanner, start, depth + 1));
  if (!scanner.take("[")) return scanner.scalar() ?? scanner.fail("A value is expected here.");
  const items: Expression[] = [];
  for (let needsComma = false; ;) {
    const { at } = scanner;
    if (scanner.take("]")) return { kind: "tuple", start, end: at + 1, items };
    const isComma = scanner.take(",");
    if (!isComma && needsComma) scanner.fail("A comma or `]` is expected before this.");
    if (!isComma) items.push(readValue(scanner, depth + 1));
    needsComma = !isComma && items.at(-1)?.kind !== "tuple";
  }
}

function objectOf({ start, end, attributes, blocks }: Body): ObjectLiteral {
  const keyOf = (value: string, span: Span): Text => ({
    kind: "text",
    value,
    spelling: "bare",
    ...span,
    contentStart: span.start,
    indent: 0,
  });
  const entries = [
    ...attributes.map(({ name, start, nameEnd, value }) => ({ key: keyOf(name, { start, end: nameEnd }), value })),
    ...blocks.map(({ type, start, headerEnd, body }) => ({
      key: keyOf(type, { start, end: headerEnd }),
      value: objectOf(body),
    })),
  ];
  return { kind: "object", start, end, entries };
}

/** JSON as HCL1 takes it: an object is a block, a list of objects is several, and `null` is nothing. */
export function bodyOfObject({ start, end, entries }: ObjectLiteral): Body {
  const attributes: Attribute[] = [];
  const blocks: Block[] = [];
  for (const { key, value } of entries) {
    const name = (key as Text).value;
    const items = value.kind === "tuple" ? value.items : [value];
    if (items.length > 0 && items.every((item) => item.kind === "object")) {
      for (const item of items) {
        const header = item === value ? key : { start: item.start, end: item.start + 1 };
        blocks.push({
          type: name,
          labels: [],
          start: header.start,
          headerEnd: header.end,
          end: item.end,
          body: bodyOfObject(item),
        });
      }
    } else if (value.kind !== "literal" || value.value !== null) {
      attributes.push({ name, start: key.start, nameEnd: key.end, end: value.end, value });
    }
  }
  return { start, end, attributes, blocks };
}
