import type { Attribute, Expression } from "../hcl/ast.js";
import type { Bindings } from "../hcl/evaluator/bindings.js";
import { walkAttributes } from "../hcl/walk.js";
import type { SourceMap } from "../jobspec/source/source-map.js";

/** Visits each expression of the job and its locals that is more than a literal, with the names bound around it. */
export function forEachComputed(source: SourceMap, visit: (expression: Expression, bindings: Bindings) => void): void {
  let bindings: Bindings;
  const offer = ({ value }: Attribute): void => {
    if (value.kind !== "text" && value.kind !== "literal") visit(value, bindings);
  };
  for (const { attribute } of source.scope.locals.values()) offer(attribute);
  for (const [, origin] of source.blocks()) {
    if (!origin.node || origin.uncertain) continue;
    bindings = origin.bindings;
    if (origin.schema) origin.node.body.attributes.forEach(offer);
    else walkAttributes(origin.node.body, offer);
  }
}
