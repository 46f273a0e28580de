import type { Binary, Call, Expression } from "../../hcl/ast.js";
import { bind, type Bindings } from "../../hcl/evaluator/bindings.js";
import { Evaluator } from "../../hcl/evaluator/evaluator.js";
import { roundsOf } from "../../hcl/evaluator/loops.js";
import { textOfPart } from "../../hcl/evaluator/templates.js";
import { Unknown, type Maybe } from "../../hcl/values/unknown.js";
import type { Value } from "../../hcl/values/value.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";
import { checkNames, originOf, type Names } from "./names.js";
import type { Piece } from "./pieces.js";
import { callOnFile, READS_TEXT } from "./templates.js";
import { isLong } from "./traces.js";
import type { Workspace } from "./workspace.js";

const STEPS_PER_PIECE = 4;

/** Evaluates as Terraform does, and notes where each text comes from. */
export class TerraformEvaluator extends Evaluator {
  /** The long texts that the arguments of the current call have come to. */
  private arguments: Maybe<string>[] | undefined;
  /** A secret that has gone into the current expression. */
  private secret: string | undefined;

  constructor(
    file: SourceFile,
    readonly names: Names,
    readonly workspace: Workspace,
    problems: Problem[],
  ) {
    super(file, names, problems);
  }

  /** Evaluates the whole value of an attribute, or a whole template. */
  evaluateWhole(node: Expression, bindings?: Bindings): Value {
    checkNames(node, this.names, this, bindings);
    return this.evaluate(node, bindings);
  }

  override evaluate(node: Expression, bindings?: Bindings): Value {
    const { arguments: outer, secret: earlier } = this;
    this.secret = undefined;
    // Only what a call is handed counts, not what that was made from.
    if (node.kind !== "tuple" && node.kind !== "for") this.arguments = node.kind === "call" ? [] : undefined;
    try {
      const value = this.traced(node, bindings);
      if (typeof value === "string") this.followSecret(node, value);
      if (outer && isLong(value)) outer.push(value);
      return value;
    } finally {
      this.arguments = outer;
      this.secret ??= earlier;
    }
  }

  private followSecret(node: Expression, text: string): void {
    const { secret, workspace } = this;
    if (secret !== undefined && (node.kind === "call" || text.includes(secret))) workspace.keepDerived(text, secret);
    this.secret = workspace.secretIn.get(text);
  }

  /** Another evaluator that reports to the same place. */
  at(file: SourceFile, names: Names = this.names): TerraformEvaluator {
    return new TerraformEvaluator(file, names, this.workspace, this.problems);
  }

  private traced(node: Expression, bindings: Bindings): Value {
    const { traces } = this.workspace;
    if (node.kind === "text" && isLong(node.value)) traces.note(node.value, () => traces.literal(node, this.file));
    if (node.kind === "template" && !node.passthrough) return traces.join(this.write(node.parts, bindings));
    if (node.kind === "template-if" || node.kind === "template-for") return traces.join(this.write([node], bindings));
    if (node.kind === "call") return this.call(node, bindings);
    if (node.kind === "binary" && (node.operator === "&&" || node.operator === "||")) return this.logic(node, bindings);
    return super.evaluate(node, bindings);
  }

  /** An operand that decides the result makes a mistake in the other harmless. */
  private logic(node: Binary, bindings: Bindings): Value {
    const decisive = node.operator === "||";
    const left = this.condition(node.left, bindings);
    if (left === decisive) return decisive;
    const right =
      left instanceof Unknown
        ? this.quietly(() => this.condition(node.right, bindings))
        : this.condition(node.right, bindings);
    if (right === decisive) return decisive;
    return left instanceof Unknown ? left.derived() : right instanceof Unknown ? right.derived() : right;
  }

  private call(node: Call, bindings: Bindings): Value {
    if (READS_TEXT.includes(node.name)) return callOnFile(this, node, bindings);
    const value = super.evaluate(node, bindings);
    if (node.name === "sensitive") this.workspace.keepSecret(value);
    if (isLong(value)) this.workspace.traces.noteDerived(value, this.arguments ?? [], this.file.at(node));
    return value;
  }

  private write(parts: readonly Expression[], bindings: Bindings): Piece[] {
    const pieces = parts.flatMap((part) => this.piecesOf(part, bindings));
    this.workspace.budget.spend(STEPS_PER_PIECE * (1 + pieces.length));
    return pieces;
  }

  private piecesOf(part: Expression, bindings: Bindings): readonly Piece[] {
    const { traces, budget } = this.workspace;
    const { file, names } = this;
    if (part.kind === "text") {
      budget.spendOnText(part.value.length);
      return traces.literal(part, file);
    }
    if (part.kind === "template-if") {
      const condition = this.condition(part.condition, bindings);
      if (!(condition instanceof Unknown)) return this.write(condition ? part.whenTrue : part.whenFalse, bindings);
      const branches = part.whenFalse.length > 0 ? [part.whenTrue, part.whenFalse] : [part.whenTrue];
      return [
        traces.choice(
          condition,
          file.at(part),
          this.quietly(() => branches.map((each) => this.write(each, bindings))),
        ),
      ];
    }
    if (part.kind === "template-for") {
      const rounds = roundsOf(this, part, bindings);
      if (!(rounds instanceof Unknown)) return rounds.flatMap((round) => this.write(part.parts, round));
      const round = bind(bind(bindings, part.keyName, rounds), part.valueName, rounds);
      return [traces.choice(rounds, file.at(part), [this.quietly(() => this.write(part.parts, round))])];
    }
    const text = textOfPart(this, part, bindings);
    const pieces = isLong(text) ? traces.piecesOf(text) : undefined;
    return pieces ?? [{ text, origin: originOf({ node: part, file, names }, bindings), literal: false }];
  }

  /** For what Terraform may never evaluate. */
  private quietly<T>(work: () => T): T {
    const reported = this.problems.length;
    const result = work();
    this.problems.length = reported;
    return result;
  }
}
