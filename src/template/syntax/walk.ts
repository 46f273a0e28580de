import type { TemplateNode } from "./tree.js";

function childrenOf(node: TemplateNode): readonly TemplateNode[] {
  switch (node.kind) {
    case "action":
      return [node.pipeline];
    case "if":
    case "with":
    case "range":
      return [...node.branches, ...(node.otherwise ?? [])];
    case "branch":
      return [node.pipeline, ...node.body];
    case "template":
    case "block":
      return node.pipeline ? [node.pipeline] : [];
    case "pipeline":
      return node.commands;
    case "command":
      return [node.head, ...node.args];
    case "chain":
      return [node.target];
    default:
      return [];
  }
}

/** Every node of a body, outer ones first. The bodies that it gives a name to are not part of it. */
export function nodesIn(body: readonly TemplateNode[]): TemplateNode[] {
  const nodes = [...body];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}
