import type { BinaryOperator, Expression, Step } from "../ast.js";
import {
  AMPERSAND,
  BANG,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  DOT,
  END,
  EQUALS,
  GREATER,
  isDigit,
  LESS,
  LINE_FEED,
  MINUS,
  OPEN_BRACKET,
  PERCENT,
  PIPE,
  PLUS,
  QUESTION,
  SLASH,
  STAR,
} from "./characters.js";
import { TermParser } from "./term-parser.js";

const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  "||": 1,
  "&&": 2,
  "==": 3,
  "!=": 3,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
};

/** Reads operators, and the `.name`, `[index]` and splat steps after a term. */
export class ExpressionParser extends TermParser {
  /** Reads the whole text as one expression. */
  loneExpression(): Expression {
    this.multiline = true;
    const expression = this.expression();
    if (this.peek() !== END) this.fail("Nothing may follow the value.");
    return expression;
  }

  protected expression(): Expression {
    const outerDeepest = this.deepest;
    this.deepest = 0;
    this.descend();
    let node = this.unary();
    const next = this.peek();
    // Most values end here.
    if (next !== LINE_FEED && next !== COMMA) node = this.conditional(this.binary(node, 0));
    this.depth--;
    if (outerDeepest > this.deepest) this.deepest = outerDeepest;
    return node;
  }

  private conditional(condition: Expression): Expression {
    if (!this.accept(QUESTION)) return condition;
    this.lengthenChain();
    const whenTrue = this.expression();
    this.expect(COLON, "A conditional needs `:` and a value for when it is false.");
    const whenFalse = this.expression();
    return { kind: "conditional", start: condition.start, end: whenFalse.end, condition, whenTrue, whenFalse };
  }

  private binary(first: Expression, outerPrecedence: number): Expression {
    for (let left = first; ;) {
      const operator = this.peekOperator();
      if (operator === undefined || PRECEDENCE[operator] <= outerPrecedence) return left;
      this.at += operator.length;
      const right = this.binary(this.unary(), PRECEDENCE[operator]);
      this.lengthenChain();
      left = { kind: "binary", start: left.start, end: right.end, operator, left, right };
    }
  }

  private peekOperator(): BinaryOperator | undefined {
    const code = this.peek();
    const next = this.codeAt(this.at + 1);
    switch (code) {
      case PLUS:
      case MINUS:
      case STAR:
      case SLASH:
      case PERCENT:
        return this.text[this.at] as BinaryOperator;
      case LESS:
        return next === EQUALS ? "<=" : "<";
      case GREATER:
        return next === EQUALS ? ">=" : ">";
      case EQUALS:
        return next === EQUALS ? "==" : undefined;
      case BANG:
        return next === EQUALS ? "!=" : undefined;
      case AMPERSAND:
        return next === AMPERSAND ? "&&" : undefined;
      case PIPE:
        return next === PIPE ? "||" : undefined;
      default:
        return undefined;
    }
  }

  private unary(): Expression {
    const code = this.peek();
    if (code !== MINUS && code !== BANG) return this.traversal(this.term());
    const start = this.at++;
    this.descend();
    const operand = this.unary();
    this.depth--;
    return { kind: "unary", start, end: operand.end, operator: code === MINUS ? "-" : "!", operand };
  }

  private traversal(term: Expression): Expression {
    for (let node = term; ;) {
      const code = this.peek();
      const start = this.at;
      if (code === OPEN_BRACKET) {
        this.at++;
        node = this.accept(STAR) ? this.fullSplat(node, start) : this.index(node, start);
      } else if (code === DOT && this.acceptDot()) {
        node = this.accept(STAR) ? this.attributeSplat(node, start) : this.withStep(node, this.dotStep(start));
      } else {
        return node;
      }
    }
  }

  private acceptDot(): boolean {
    return this.peek() === DOT && !this.text.startsWith("...", this.at) && this.accept(DOT);
  }

  private dotStep(start: number): Step {
    if (!isDigit(this.peek())) {
      const name = this.identifier("An attribute name must follow the dot.");
      return { start, end: this.at, by: "attribute", key: this.normalized(name) };
    }
    const index = this.number();
    if (this.text.slice(index.start, index.end).includes(".")) {
      this.fail("Two indexes in a row must be written in brackets, as in `[0][1]`.", index.start, index.end);
    }
    return { start, end: index.end, by: "index", key: index.value };
  }

  private index(target: Expression, start: number): Expression {
    const outerMultiline = this.multiline;
    this.multiline = true;
    const key = this.expression();
    this.expect(CLOSE_BRACKET, "A `]` must follow the index.");
    this.multiline = outerMultiline;
    if (key.kind === "literal" || key.kind === "text") {
      return this.withStep(target, { start, end: this.at, by: "index", key: key.value });
    }
    this.lengthenChain();
    return { kind: "index", start: target.start, end: this.at, target, key };
  }

  private withStep(target: Expression, step: Step): Expression {
    if (target.kind !== "reference") {
      this.lengthenChain();
      return { kind: "access", start: target.start, end: step.end, target, step };
    }
    // The reference is still being built, so nothing else holds its steps.
    (target.steps as Step[]).push(step);
    return { kind: "reference", start: target.start, end: step.end, root: target.root, steps: target.steps };
  }

  /** `[*]` applies every later step to each element. */
  private fullSplat(target: Expression, start: number): Expression {
    this.expect(CLOSE_BRACKET, "A `]` must follow `[*`.");
    this.descend();
    const each = this.traversal({ kind: "splat-item", start, end: this.at });
    this.depth--;
    this.lengthenChain();
    return { kind: "splat", start: target.start, end: each.end, target, each };
  }

  /** `.*` applies only the dotted steps that follow it to each element. */
  private attributeSplat(target: Expression, start: number): Expression {
    let each: Expression = { kind: "splat-item", start, end: this.at };
    while (this.acceptDot()) each = this.withStep(each, this.dotStep(this.at - 1));
    this.lengthenChain();
    return { kind: "splat", start: target.start, end: each.end, target, each };
  }
}
