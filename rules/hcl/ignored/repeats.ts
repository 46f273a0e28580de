import { computedValues } from "../../../src/analysis/expressions.js";
import type { Body, Expression, Text } from "../../../src/hcl/ast.js";
import { findBlocks } from "../../../src/hcl/walk.js";
import { headerOf, nameOf } from "../../../src/jobspec/decode/syntax.js";
import type { Span } from "../../../src/support/source-file.js";
import type { Group, RuleContext } from "../../api.js";

interface Named {
  readonly name: string;
  readonly span: Span;
}

/** Where the same name is given twice and Nomad keeps only the last, reports the ones that are lost. */
export function checkRepeats({ document: { file, tree, status, source }, reportAt }: RuleContext): void {
  const flagLost = (items: readonly Named[], what: string): void => {
    if (items.length < 2) return;
    const last = new Map(items.map((item) => [item.name, item]));
    for (const item of last.size < items.length ? items : []) {
      const winner = last.get(item.name) as Named;
      if (winner === item) continue;
      const message = `This ${what} is lost, because another one of its name replaces it.`;
      const related = [{ location: file.at(winner.span), label: "the other one" }];
      reportAt(file.at(item.span), `${what} ${item.name}`, { message, help: "Remove or rename one of them.", related });
    }
  };
  const namedBlocks = (body: Body, type: string): Named[] =>
    findBlocks(body, type).map((block) => ({ name: block.labels[0]?.value ?? type, span: headerOf(block) }));
  const attributesOf = (body: Body): Named[] =>
    body.attributes.map((attribute) => ({ name: attribute.name, span: nameOf(attribute) }));

  // The alternatives of an outside template may each set the same name.
  if (!tree || status === "partial") return;
  if (source.scope.locals.size > 0)
    flagLost(
      findBlocks(tree.body, "locals").flatMap(({ body }) => attributesOf(body)),
      "local",
    );
  for (const { block, origin } of source.blocks) {
    const { name, node, schema } = origin;
    if (!node || node.body.blocks.length === 0) continue;
    if (name === "group") {
      if ((block as Group).Volumes) flagLost(namedBlocks(node.body, "volume"), "`volume` block");
      flagLost(namedBlocks(node.body, "vault"), "`vault` block");
    } else if (!schema) {
      const blocks = new Map(node.body.blocks.map((each) => [each.type, { name: each.type, span: headerOf(each) }]));
      flagLost([...attributesOf(node.body), ...blocks.values()], "attribute");
    }
  }
  const checkKeys = (node: Expression): void => {
    if (node.kind !== "object") return;
    const keys = node.entries.map(({ key }) => key).filter((key): key is Text => key.kind === "text");
    flagLost(
      keys.map((key) => ({ name: key.value, span: key })),
      "key",
    );
  };

  for (const { nodes } of computedValues(source)) nodes.forEach(checkKeys);
}
