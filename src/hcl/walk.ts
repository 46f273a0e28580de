import type { Attribute, Block, Body, Expression } from "./ast.js";

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "template":
      return node.parts;
    case "template-if":
      return [node.condition, ...node.whenTrue, ...node.whenFalse];
    case "template-for":
      return [node.collection, ...node.parts];
    case "tuple":
      return node.items;
    case "object":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "access":
      return [node.target];
    case "index":
      return [node.target, node.key];
    case "splat":
      return [node.target, node.each];
    case "call":
      return node.args;
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "for":
      return [node.collection, node.key, node.value, node.condition].filter((child) => child !== undefined);
    case "parentheses":
      return [node.inner];
    default:
      return NO_CHILDREN;
  }
}

const NO_CHILDREN: readonly Expression[] = [];

/** Visits an expression and all that it holds, outermost first. */
export function walkExpression(node: Expression, visit: (node: Expression) => void): void {
  visit(node);
  for (const child of childrenOf(node)) walkExpression(child, visit);
}

export function findAttribute(body: Body, name: string): Attribute | undefined {
  return body.attributes.find((attribute) => attribute.name === name);
}

export function findBlocks(body: Body, type: string): Block[] {
  return body.blocks.filter((block) => block.type === type);
}

/** Visits the attributes of a body and of all the blocks inside it. */
export function walkAttributes(body: Body, visit: (attribute: Attribute) => void): void {
  for (const attribute of body.attributes) visit(attribute);
  for (const block of body.blocks) walkAttributes(block.body, visit);
}
