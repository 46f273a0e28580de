import type { Expression, ObjectLiteral, Text } from "../../hcl/ast.js";
import { parseJson } from "../../hcl/parser/json.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { kindOfJson } from "../../jobspec/kinds.js";
import { countLeading } from "../../support/search.js";
import type { Action } from "../holes/action.js";
import { MaskedText } from "../holes/masked-text.js";
import { holeAt, withHoles } from "../holes/string-holes.js";

/** Reads API JSON around its marks. Undefined unless each stands for the value of a field, or for part of a string. */
export function parseJsonAround(text: string, marks: readonly Action[]): ObjectLiteral | undefined {
  if (marks.some(({ role }) => role !== "value")) return undefined;
  const masked = new MaskedText(text, marks);
  // Outside a string, a mark is read as a string of its own.
  const quoted = masked.text.replace(/"(?:[^"\\]|\\.)*"|(\uFDD0+)/g, (whole, mark?: string) =>
    mark ? `"${mark.slice(2)}"` : whole,
  );
  let hasUnknownKey = false;
  const cut = (node: Text): Expression =>
    marks[countLeading(marks, ({ start }) => start < node.start)]?.start === node.start
      ? holeAt(masked, node)
      : withHoles(node, masked);
  const visit = (node: Expression): Expression => {
    if (node.kind === "tuple") return { ...node, items: node.items.map(visit) };
    if (node.kind !== "object") return node.kind === "text" ? cut(node) : node;
    hasUnknownKey ||= node.entries.some(({ key }) => masked.extentsIn(key).length > 0);
    return { ...node, entries: node.entries.map(({ key, value }) => ({ key, value: visit(value) })) };
  };
  try {
    const root = visit(parseJson(quoted));
    return !hasUnknownKey && kindOfJson(root) === "api-job" ? (root as ObjectLiteral) : undefined;
  } catch (error) {
    if (error instanceof HclSyntaxError) return undefined;
    throw error;
  }
}
