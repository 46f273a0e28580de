import type { Budget } from "../../support/limits.js";
import type { Dialect } from "../functions/definition.js";
import type { Operand, Statement, VariableNode } from "../syntax/tree.js";
import { ANY } from "../values/types.js";
import { oneOf, originsOf } from "../values/unknowns.js";
import { Unknown, type Value } from "../values/value.js";

const ROOT = -1;

const slotOf = ({ name, declaredAt }: VariableNode): number | undefined =>
  declaredAt ?? (name === "$" ? ROOT : undefined);

/** The variables of one named template, by the place that declares each. */
export class Variables {
  private readonly values = new Map<number | undefined, Value>();
  /** Inside an undecided branch: what the variables that it has assigned held before. */
  private before: Map<number | undefined, Value> | undefined;

  constructor(root: Value) {
    this.values.set(ROOT, root);
  }

  has(node: VariableNode): boolean {
    return this.values.has(slotOf(node));
  }

  get(node: VariableNode): Value {
    return this.values.get(slotOf(node));
  }

  declare(node: VariableNode, value: Value): void {
    this.values.set(slotOf(node), value);
  }

  assign(node: VariableNode, value: Value): void {
    this.store(slotOf(node), value);
  }

  /** Runs each alternative from the same state. Afterwards a variable holds what any of them may have left in it. */
  branch(alternatives: readonly (() => void)[], budget: Budget): void {
    const outer = this.before;
    const outcomes = alternatives.map((run) => {
      const changed = (this.before = new Map<number | undefined, Value>());
      run();
      for (const [slot, old] of changed) {
        changed.set(slot, this.values.get(slot));
        this.values.set(slot, old);
      }
      return changed;
    });
    this.before = outer;
    for (const slot of new Set(outcomes.flatMap((changed) => [...changed.keys()]))) {
      const values = outcomes.map((changed) => (changed.has(slot) ? changed : this.values).get(slot));
      budget.spend(values.length);
      this.store(slot, oneOf(values, budget));
    }
  }

  /** Before a loop of unknown length, forgets the variables that a turn may change for the next. */
  forgetChanged(body: readonly Statement[], dialect: Dialect, budget: Budget): void {
    const forget = (operand: Operand | undefined): void => {
      const node = operand?.kind === "chain" ? operand.target : operand;
      if (node?.kind === "variable" && this.has(node))
        this.assign(node, new Unknown(ANY, originsOf([this.get(node)], budget)));
    };
    const visitOperand = (operand: Operand | undefined): void => {
      budget.spend(1);
      if (operand?.kind === "chain") visitOperand(operand.target);
      if (operand?.kind !== "pipeline") return;
      if (operand.assigns) operand.variables.forEach(forget);
      for (const { head, args } of operand.commands) {
        if (head.kind === "function" && dialect(head.name)?.changesMap) forget(args[0]);
        visitOperand(head);
        args.forEach(visitOperand);
      }
    };
    const visit = (node: Statement): void => {
      if ("pipeline" in node) visitOperand(node.pipeline);
      if (!("branches" in node)) return;
      for (const branch of node.branches) {
        visitOperand(branch.pipeline);
        branch.body.forEach(visit);
      }
      node.otherwise?.forEach(visit);
    };
    body.forEach(visit);
  }

  private store(slot: number | undefined, value: Value): void {
    if (this.before && !this.before.has(slot)) this.before.set(slot, this.values.get(slot));
    this.values.set(slot, value);
  }
}
