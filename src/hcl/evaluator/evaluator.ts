import { LimitError, LIMITS } from "../../support/limits.js";
import type { Problem, ProblemKind } from "../../support/problem.js";
import type { SourceFile, Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import type { Binary, Conditional, Expression, ObjectLiteral, Reference, Splat, Step, Tuple } from "../ast.js";
import type { Dialect } from "../functions/definition.js";
import type { FunctionHost } from "../functions/host.js";
import { getAttribute, getIndex } from "../values/collections.js";
import { asBool, asString } from "../values/convert.js";
import { applyBinary, applyUnary, chooseBranch } from "../values/operators.js";
import { typeOf } from "../values/types.js";
import { Unknown, type Maybe } from "../values/unknown.js";
import { Mapping, Sequence, ValueError, weightOf, type Value } from "../values/value.js";
import { bind, lookUp, type Bindings } from "./bindings.js";
import { evaluateCall } from "./calls.js";
import { evaluateFor } from "./loops.js";
import { evaluateTemplate } from "./templates.js";

/** What stands in for a value whose mistake has been reported, so that it causes no further one. */
export const FAILED: Unknown = new Unknown("a value with an error", "error");

/** No identifier can be spelt like this. */
const SPLAT_ITEM = "*";
const ELEMENTS_PER_STEP = 8;

/** What expressions can reach. */
export interface Resolver {
  readonly host: FunctionHost;
  /** The default is Nomad's. */
  readonly dialect?: Dialect;
  /** The value of a reference whose root nothing binds. Without this, expressions must be constants. */
  readonly resolve?: (reference: Reference, evaluator: Evaluator) => Value;
}

/** Turns expressions into values. A mistake adds to `problems` and gives `FAILED`, so that all are found in one pass. */
export class Evaluator {
  constructor(
    readonly file: SourceFile,
    readonly environment: Resolver,
    readonly problems: Problem[],
  ) {}

  evaluate(node: Expression, bindings?: Bindings): Value {
    if (node.kind === "text" || node.kind === "literal") return node.value;
    try {
      this.environment.host.budget.spend(1);
      return this.compute(node, bindings);
    } catch (error) {
      if (error instanceof ValueError) return this.fail(node, error.message);
      if (error instanceof LimitError) error.offset = node.start;
      throw error;
    }
  }

  /** Evaluates without reporting anything. */
  peek(node: Expression, bindings?: Bindings): Value {
    const reported = this.problems.length;
    const value = this.evaluate(node, bindings);
    this.problems.length = reported;
    return value;
  }

  fail(
    span: Span,
    message: string,
    help?: string,
    kind: ProblemKind = "expression",
    related?: Problem["related"],
  ): Unknown {
    if (this.problems.length >= LIMITS.problems) {
      throw new LimitError(
        `This file has more mistakes than the limit of 1,000. The first: ${this.problems[0]?.message}`,
        this.problems[0]?.location.start,
      );
    }
    this.problems.push({ kind, location: this.file.at(span), message, help, related });
    return FAILED;
  }

  /** Evaluates and converts, blaming `node` when the value does not fit. */
  evaluateAs<T>(node: Expression, bindings: Bindings, as: (value: Value) => T, role: string): Maybe<T> {
    const value = this.evaluate(node, bindings);
    if (value instanceof Unknown) return value;
    try {
      return as(value);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      return this.fail(node, `This cannot be ${role}. ${error.message}`);
    }
  }

  condition(node: Expression, bindings: Bindings): Maybe<boolean> {
    return this.evaluateAs(node, bindings, asBool, "a condition");
  }

  /** Charges for an operation that walks the whole value. */
  chargeFor(value: Value): void {
    if (typeof value === "object") this.environment.host.budget.spend(weightOf(value) / ELEMENTS_PER_STEP);
    else if (typeof value === "string") this.environment.host.budget.spendOnText(value.length);
  }

  traverse(start: Value, steps: readonly Step[], from: number = 0): Value {
    let value = start;
    for (let index = from; index < steps.length; index++) value = this.step(value, steps[index] as Step);
    return value;
  }

  private step(target: Value, step: Step): Value {
    try {
      return step.by === "attribute" ? getAttribute(target, step.key as string) : getIndex(target, step.key);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const isName = target instanceof Mapping && typeof step.key === "string";
      return this.fail(step, error.message, isName ? didYouMean(step.key, target.entries.keys()) : undefined);
    }
  }

  private compute(node: Exclude<Expression, { kind: "text" | "literal" }>, bindings: Bindings): Value {
    switch (node.kind) {
      case "reference":
        return this.reference(node, bindings);
      case "template":
      case "template-if":
      case "template-for":
        return evaluateTemplate(this, node, bindings);
      case "tuple":
        return this.tuple(node, bindings);
      case "object":
        return this.object(node, bindings);
      case "call":
        return evaluateCall(this, node, bindings);
      case "conditional":
        return this.conditional(node, bindings);
      case "binary":
        return this.binary(node, bindings);
      case "unary":
        return applyUnary(node.operator, this.evaluate(node.operand, bindings));
      case "access":
        return this.step(this.evaluate(node.target, bindings), node.step);
      case "index":
        return getIndex(this.evaluate(node.target, bindings), this.evaluate(node.key, bindings));
      case "splat":
        return this.splat(node, bindings);
      case "splat-item":
        return lookUp(bindings, SPLAT_ITEM) ?? null;
      case "for":
        return evaluateFor(this, node, bindings);
      case "parentheses":
        return this.evaluate(node.inner, bindings);
      case "hole":
        return new Unknown(node.text, "template");
    }
  }

  private reference(node: Reference, bindings: Bindings): Value {
    const bound = lookUp(bindings, node.root);
    if (bound !== undefined) return this.traverse(bound, node.steps);
    if (this.environment.resolve) return this.environment.resolve(node, this);
    const help = "Put text in double quotes, and write `$${` for a `${` that is meant as text.";
    return this.fail(node, "Only a constant can stand here, and this is a reference.", help);
  }

  private tuple({ items }: Tuple, bindings: Bindings): Value {
    return new Sequence(
      "tuple",
      items.map((item) => this.evaluate(item, bindings)),
    );
  }

  private object(node: ObjectLiteral, bindings: Bindings): Value {
    const entries = new Map<string, Value>();
    let unknownKey: Unknown | undefined;
    for (const entry of node.entries) {
      const key = this.objectKey(entry.key, bindings);
      const value = this.evaluate(entry.value, bindings);
      if (typeof key === "string") entries.set(key, value);
      else unknownKey ??= key.derived();
    }
    return unknownKey ?? new Mapping("object", entries);
  }

  private objectKey(node: Expression, bindings: Bindings): Maybe<string> {
    if (node.kind !== "reference") return this.evaluateAs(node, bindings, asString, "a key");
    const help = "Put it in quotes if it is text, or in parentheses if it is a reference.";
    return this.fail(node, "A key with a dot or an index is ambiguous.", help);
  }

  private binary({ operator, left, right }: Binary, bindings: Bindings): Value {
    let [first, second] = [this.evaluate(left, bindings), this.evaluate(right, bindings)];
    if (operator === "==" || operator === "!=") {
      // A job that tests for "" has a meaning for its empty default, so the default is what counts.
      if (second === "" && first instanceof Unknown && first.cause === "empty-default") first = "";
      if (first === "" && second instanceof Unknown && second.cause === "empty-default") second = "";
      this.chargeFor(first);
    }
    return applyBinary(operator, first, second);
  }

  /** Mistakes in the branch that is not taken do not count, but its type does. */
  private conditional(node: Conditional, bindings: Bindings): Value {
    const condition = this.condition(node.condition, bindings);
    if (typeof condition !== "boolean") return condition.derived();
    const chosen = this.evaluate(condition ? node.whenTrue : node.whenFalse, bindings);
    const other = this.peek(condition ? node.whenFalse : node.whenTrue, bindings);
    if (typeof chosen === "string" && typeof other === "string") return chosen;
    this.chargeFor(chosen);
    this.chargeFor(other);
    return chooseBranch(chosen, other);
  }

  private splat(node: Splat, bindings: Bindings): Value {
    const target = this.evaluate(node.target, bindings);
    if (target instanceof Unknown) return target.derived();
    const items = target instanceof Sequence ? target.items : target === null ? [] : [target];
    const results = items.map((item) => this.evaluate(node.each, bind(bindings, SPLAT_ITEM, item)));
    const [first] = results;
    if (!(target instanceof Sequence) || target.kind === "tuple") return new Sequence("tuple", results);
    return new Sequence("list", results, first === undefined ? "any" : typeOf(first));
  }
}
