import type { Attribute, Expression } from "../hcl/ast.js";
import type { Bindings } from "../hcl/evaluator/bindings.js";
import { walkAttributes, walkExpression } from "../hcl/walk.js";
import type { SourceMap } from "../jobspec/source/source-map.js";
import { memoise } from "../support/memo.js";

/** The value of an attribute that is more than a literal. */
export interface ComputedValue {
  readonly expression: Expression;
  /** The names that are bound around it. */
  readonly bindings: Bindings;
  /** The expression and all that it holds, outermost first, without the literals. */
  readonly nodes: readonly Expression[];
}

const isLiteral = ({ kind }: Expression): boolean => kind === "text" || kind === "literal";

/** The computed values of the job and its locals. A list of literals is not computed. */
export const computedValues = memoise((source: SourceMap): readonly ComputedValue[] => {
  const values: ComputedValue[] = [];
  let bindings: Bindings;
  const offer = ({ value: expression }: Attribute): void => {
    if (isLiteral(expression) || (expression.kind === "tuple" && expression.items.every(isLiteral))) return;
    const nodes: Expression[] = [];
    walkExpression(expression, (node) => {
      if (!isLiteral(node)) nodes.push(node);
    });
    values.push({ expression, bindings, nodes });
  };
  source.scope.locals.forEach(({ attribute }) => offer(attribute));
  source.blocks.forEach(({ origin }) => {
    if (!origin.node || origin.uncertain) return;
    bindings = origin.bindings;
    if (origin.schema) origin.node.body.attributes.forEach(offer);
    else walkAttributes(origin.node.body, offer);
  });
  return values;
});
