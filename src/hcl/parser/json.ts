import type * as Jsonc from "jsonc-parser";
import { lazyModule } from "../../support/lazy.js";
import { LIMITS, LimitError } from "../../support/limits.js";
import { BYTE_ORDER_MARK } from "../../support/source-file.js";
import type { Expression, ObjectEntry, Text } from "../ast.js";
import { parseNumber } from "../values/number.js";
import { parseTemplate } from "./parse.js";
import { nestingError } from "./scanner.js";
import { HclSyntaxError } from "./syntax-error.js";
import { textNode } from "./template-text.js";
import { TextWalker } from "./text-offset.js";

const jsonc = lazyModule<typeof Jsonc>("jsonc-parser");

const PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: "This is not JSON: names and strings need double quotes.",
  InvalidNumberFormat: "This is not a valid JSON number.",
  PropertyNameExpected: "A name in double quotes is expected here.",
  ValueExpected: "A JSON value is expected here.",
  ColonExpected: "A `:` must follow the name.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: "An object is never closed with `}`.",
  CloseBracketExpected: "A list is never closed with `]`.",
  EndOfFileExpected: "Nothing may follow the JSON value.",
  InvalidCommentToken: "JSON does not allow comments.",
  UnexpectedEndOfComment: "JSON does not allow comments.",
  UnexpectedEndOfString: "This string is not closed before the end of the line.",
  UnexpectedEndOfNumber: "This is not a valid JSON number.",
  InvalidUnicode: "This string has a `\\u` escape without four hexadecimal digits.",
  InvalidEscapeCharacter: "This string has a backslash that starts no JSON escape sequence.",
  InvalidCharacter: "This string holds a control character, such as a tab, that JSON needs escaped.",
};

/** An object or list being read. The keys and values of an object alternate. */
interface OpenCollection {
  readonly start: number;
  readonly children: Expression[];
}

/** Reads strict JSON, keeping positions and repeated keys. Throws `HclSyntaxError` or `LimitError`. */
export function parseJson(text: string): Expression {
  const outer: OpenCollection[] = [];
  let current: OpenCollection = { start: 0, children: [] };
  const add = (node: Expression): void => void current.children.push(node);
  const addString = (value: string, start: number, length: number): void =>
    add(textNode(start, start + length, value, "json", start + 1, 0));
  const open = (start: number): void => {
    if (outer.push(current) > LIMITS.nesting) throw nestingError(start);
    current = { start, children: [] };
  };
  const close = (node: Expression): void => {
    current = outer.pop() as OpenCollection;
    add(node);
  };

  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: open,
    onArrayBegin: open,
    onObjectEnd: (at) => close({ kind: "object", start: current.start, end: at + 1, entries: pair(current.children) }),
    onArrayEnd: (at) => close({ kind: "tuple", start: current.start, end: at + 1, items: current.children }),
    onObjectProperty: addString,
    onLiteralValue(value: string | number | boolean | null, start, length) {
      if (typeof value === "string") addString(value, start, length);
      else if (typeof value === "number") add(numberNode(text, start, start + length));
      else add({ kind: "literal", start, end: start + length, value });
    },
    onError(code, start, length) {
      throw jsonError(text, jsonc().printParseErrorCode(code), start, start + length);
    },
  };
  jsonc().visit(text.startsWith(BYTE_ORDER_MARK) ? ` ${text.slice(1)}` : text, visitor, { disallowComments: true });
  return current.children[0] as Expression;
}

function pair(children: readonly Expression[]): ObjectEntry[] {
  const entries: ObjectEntry[] = [];
  for (let at = 0; at < children.length; at += 2) {
    entries.push({ key: children[at] as Expression, value: children[at + 1] as Expression });
  }
  return entries;
}

function numberNode(text: string, start: number, end: number): Expression {
  const value = parseNumber(text.slice(start, end));
  if (value === undefined) throw new HclSyntaxError("This number is out of range.", start, end);
  return { kind: "literal", start, end, value };
}

function jsonError(text: string, problem: string, start: number, end: number): HclSyntaxError {
  const before = text.slice(0, start).trimEnd();
  if (before.endsWith(",") && (text[start] === "}" || text[start] === "]")) {
    const message = "JSON does not allow a comma after the last item.";
    return new HclSyntaxError(message, before.length - 1, before.length, "Remove the comma.");
  }
  return new HclSyntaxError(PROBLEMS[problem] ?? "This is not valid JSON.", start, Math.min(end, text.length));
}

/** Reads a string of HCL-JSON as the template that it is. Spans, also of errors, point into the JSON file. */
export function parseJsonTemplate(node: Text, source: string): Expression {
  if (!node.value.includes("${") && !node.value.includes("%{")) {
    const value = node.value.normalize("NFC");
    return value === node.value ? node : { ...node, value };
  }
  const walker = new TextWalker(node, source);
  const offsets = Uint32Array.from({ length: node.value.length + 1 }, (_, index) => walker.offsetOf(index));
  const inSource = (index: number): number => offsets[index] ?? node.end;
  try {
    const template = parseTemplate(node.value);
    moveIntoJson(template, node.contentStart, inSource);
    return { ...template, start: node.start, end: node.end };
  } catch (error) {
    if (error instanceof LimitError) error.offset = node.start;
    if (!(error instanceof HclSyntaxError)) throw error;
    throw new HclSyntaxError(error.message, inSource(error.start), inSource(error.end), error.help);
  }
}

function moveIntoJson(tree: object, contentStart: number, inSource: (index: number) => number): void {
  const fields = tree as Record<string, unknown>;
  const { start, end } = tree as Expression;
  for (const [name, value] of Object.entries(fields)) {
    if (name === "start" || name === "end" || name === "contentStart") fields[name] = inSource(value as number);
    else if (name === "spelling" && value !== "bare") fields[name] = "json";
    else if (typeof value === "object" && value !== null) moveIntoJson(value, contentStart, inSource);
  }
  if (fields.kind === "reference" && fields.end !== contentStart + end)
    fields.misplaced = { start: contentStart + start, end: contentStart + end };
}
