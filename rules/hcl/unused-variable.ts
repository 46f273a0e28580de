import type { Attribute, Expression } from "../../src/hcl/ast.js";
import { walkAttributes, walkExpression } from "../../src/hcl/walk.js";
import { nameOf } from "../../src/jobspec/decode/syntax.js";
import { defineRule } from "../api.js";

const REPLICAS = 'variable "replicas" {\n  default = 3\n}';

export default defineRule({
  id: "hcl/unused-variable",
  category: "practice",
  evidence: "observed",
  level: "note",
  summary: "Every variable and local is used.",
  explanation:
    "Whoever sets a variable that nothing reads believes that it has an effect. Nomad also refuses to run the job until " +
    "such a variable has a value.",
  examples: { bad: { top: REPLICAS, group: "count = 2" }, good: { top: REPLICAS, group: "count = var.replicas" } },
  check({ document: { file, tree, status, source }, reportAt }) {
    const { variables, locals } = source.scope;
    if (!tree || status === "partial" || variables.size + locals.size === 0) return;
    // `var.x`, all of `var`, or a bare `x`, for which `hcl/missing-var-prefix` has the better finding.
    const used = new Set<string>();
    const note = (node: Expression): void => {
      if (node.kind !== "reference") return;
      used.add(
        node.root === "var" || node.root === "local" ? `${node.root}.${String(node.steps[0]?.key ?? "*")}` : node.root,
      );
    };
    const visit = ({ value }: Attribute): void => walkExpression(value, note);
    for (const block of tree.body.blocks) if (block.type !== "variable") walkAttributes(block.body, visit);
    const isUnused = (root: string, name: string): boolean =>
      !used.has(`${root}.${name}`) && !used.has(`${root}.*`) && !used.has(name);

    for (const { name, declaration } of variables.values()) {
      if (!isUnused("var", name)) continue;
      const message = `Nothing uses \`var.${name}\`, so setting it has no effect.`;
      reportAt(file.at(declaration), `var.${name}`, {
        message,
        help: "Use it, or remove it here and from your var files.",
      });
    }
    for (const [name, { attribute }] of locals) {
      if (!isUnused("local", name)) continue;
      reportAt(file.at(nameOf(attribute)), `local.${name}`, {
        message: `Nothing uses \`local.${name}\`.`,
        help: "Remove it.",
      });
    }
  },
});
