import type { TemplateNode } from "../../src/template/index.js";

function childrenOf(node: TemplateNode): readonly TemplateNode[] {
  switch (node.kind) {
    case "action":
      return [node.pipeline];
    case "if":
    case "with":
    case "range":
      return [...node.branches, ...(node.otherwise ?? [])];
    case "branch":
    case "define":
    case "template":
    case "block":
      return [...(node.pipeline ? [node.pipeline] : []), ...(node.body ?? [])];
    case "pipeline":
      return [...node.variables, ...node.commands];
    case "command":
      return [node.head, ...node.args];
    case "chain":
      return [node.target];
    default:
      return [];
  }
}

/**
 * Visits every node in the order of the text, parents first. Return false to skip a node's children.
 * `ancestors` ends with the parent, and is only good during the call.
 */
export function walkTemplate(
  nodes: readonly TemplateNode[],
  visit: (node: TemplateNode, ancestors: readonly TemplateNode[]) => boolean | void,
): void {
  const ancestors: TemplateNode[] = [];
  const enter = (node: TemplateNode): void => {
    if (visit(node, ancestors) === false) return;
    ancestors.push(node);
    childrenOf(node).forEach(enter);
    ancestors.pop();
  };
  nodes.forEach(enter);
}
