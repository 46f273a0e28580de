import { expect } from "vitest";
import type { Expression } from "../../../src/hcl/ast.js";
import { HclSyntaxError } from "../../../src/hcl/parser/syntax-error.js";

/** An expression on one line, with its grouping made visible. */
export function show(node: Expression): string {
  const all = (nodes: readonly Expression[]) => nodes.map(show).join(" ");
  const step = ({ by, key }) => (by === "attribute" ? `.${key}` : `[${JSON.stringify(key)}]`);
  switch (node.kind) {
    case "literal":
      return String(node.value);
    case "text":
      return JSON.stringify(node.value);
    case "template":
      return `${node.passthrough ? "pass" : "join"}(${all(node.parts)})`;
    case "template-if":
      return `if(${show(node.condition)}; ${all(node.whenTrue)}; ${all(node.whenFalse)})`;
    case "template-for":
      return `each(${node.keyName} ${node.valueName}; ${show(node.collection)}; ${all(node.parts)})`;
    case "tuple":
      return `[${all(node.items)}]`;
    case "object":
      return `{${node.entries.map(({ key, value }) => `${show(key)}=${show(value)}`).join(" ")}}`;
    case "reference":
      return node.root + node.steps.map(step).join("");
    case "access":
      return `access(${show(node.target)} ${step(node.step)})`;
    case "index":
      return `index(${all([node.target, node.key])})`;
    case "splat":
      return `splat(${all([node.target, node.each])})`;
    case "splat-item":
      return "*";
    case "call":
      return `${node.name}(${all(node.args)}${node.expandLast ? "..." : ""})`;
    case "unary":
      return `(${node.operator}${show(node.operand)})`;
    case "binary":
      return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    case "conditional":
      return `(${show(node.condition)} ? ${show(node.whenTrue)} : ${show(node.whenFalse)})`;
    case "for": {
      const parts = [node.collection, node.key, node.value, node.condition].filter((part) => part !== undefined);
      return `for(${node.keyName} ${node.valueName}; ${all(parts)}${node.grouped ? "..." : ""})`;
    }
    case "parentheses":
      return `parentheses(${show(node.inner)})`;
    case "hole":
      return `<${node.text}>`;
  }
}

/** The syntax error that `read` throws, if any. */
export function syntaxErrorOf(read: () => unknown): HclSyntaxError | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof HclSyntaxError) return error;
    throw error;
  }
}

/** Checks that each span in a tree lies inside the one around it. */
export function expectNestedSpans(tree: object, start: number, end: number): void {
  const own = { start, end, ...tree };
  if (!(start <= own.start && own.start <= own.end && own.end <= end)) {
    expect.fail(`${JSON.stringify(tree)} lies outside ${start} to ${end}`);
  }
  for (const child of Object.values(tree)) {
    if (typeof child === "object" && child !== null) expectNestedSpans(child, own.start, own.end);
  }
}
