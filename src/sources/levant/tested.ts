import { nodesIn, type GoTemplate, type TemplateNode } from "../../template/index.js";

const TESTS = new Set("and or not default empty coalesce all any eq ne ternary kindIs".split(" "));

/** Where the template asks whether a field is set, as in `if .name` and `.name | default 1`, and does not count on it. */
export function testedFields({ body, definitions }: GoTemplate): Set<number> {
  const starts = new Set<number>();
  const add = (node: TemplateNode | undefined): void => {
    if (node?.kind === "chain") starts.add(node.start);
    else if (node?.kind === "command" && node.args.length === 0) add(node.head);
    else if (node?.kind === "pipeline" && node.commands.length === 1) add(node.commands[0]);
  };
  for (const node of nodesIn([...body, ...definitions.flatMap((each) => each.body ?? [])])) {
    if (node.kind === "branch") add(node.pipeline);
    if (node.kind !== "pipeline") continue;
    for (const [index, { head, args }] of node.commands.entries())
      if (head.kind === "function" && TESTS.has(head.name)) [...args, node.commands[index - 1]].forEach(add);
  }
  return starts;
}
