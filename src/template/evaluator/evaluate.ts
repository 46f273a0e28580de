import { GAP } from "../../hcl/values/unknown.js";
import { LIMITS, LimitError } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { quote } from "../../support/words.js";
import { printed } from "../format/print.js";
import type { Call } from "../functions/definition.js";
import type { ActionNode, Branch, ControlNode, Statement } from "../syntax/tree.js";
import { STRING } from "../values/types.js";
import { Dict, nounOf, typeOf, Unknown, type Value } from "../values/value.js";
import { bind, decide, evaluatePipeline } from "./expressions.js";
import type { Failure } from "./failure.js";
import type { Output, Piece, PrintedPiece } from "./output.js";
import { Run, tooDeep, type Options } from "./run.js";
import type { NamedTemplate, TemplateSet } from "./template-set.js";
import { canRange, turnsOf, unknownTurn, type Turn } from "./turns.js";
import { Variables } from "./variables.js";

export interface Evaluation {
  readonly output: readonly Output[];
  /** In the order met. Go stops at the first that it reaches, and prints nothing. */
  readonly failures: readonly Failure[];
}

/** How a body ends. With `maybe`, an unknown value decides whether it has left the turn or the loop. */
type Flow = "on" | "break" | "continue" | "maybe";
type Alternative = (output: Output[]) => Flow;

const NOTHING: Alternative = () => "on";

class Evaluator extends Run {
  private length = 0;
  /** The templates at work, each with the number of doubts when it started. */
  private readonly active: { readonly template: NamedTemplate; readonly doubts: number }[] = [];
  /** What functions have rendered for the current action. */
  private inner: Output[] | undefined;

  override capture(name: string, dot: Value, call: Call, templates?: TemplateSet): readonly Output[] {
    const { inner, length } = this;
    const failed = this.failures.size;
    const output: Output[] = [];
    this.template(name, dot, call, output, templates);
    this.length = length;
    this.inner = templates ? inner : (inner ?? []).concat(output);
    // A text made at run time has no file of its own to point into.
    for (const [key, failure] of templates && this.failures.size > failed ? [...this.failures].slice(failed) : []) {
      if (failure.file === name) this.failures.set(key, { ...failure, ...this.place(call) });
    }
    return output;
  }

  template(name: string, dot: Value, at: Span, output: Output[], templates = this.frame.templates): void {
    const { frame, doubts, active } = this;
    const template = templates.get(name);
    if (!template && !name.includes(GAP))
      this.fail(at, "undefined", `No template ${quote(name)} is defined.`, didYouMean(name, templates.names()));
    // Where an unknown value decides how deep a recursion goes, one level shows all that the next would.
    if (!template || active.some((each) => each.template === template && each.doubts < doubts))
      return this.gap(at, output);
    this.budget.spend(4 + active.length / 8);
    if (active.push({ template, doubts }) > LIMITS.nesting) tooDeep();
    this.frame = { file: template.file, templates, variables: new Variables(dot) };
    this.body(template.body, dot, output);
    this.frame = frame;
    active.pop();
  }

  private gap(at: Span, output: Output[]): void {
    this.write({ kind: "print", ...this.place(at), text: GAP, value: new Unknown(STRING), inner: undefined }, output);
  }

  private write(piece: Piece, output: Output[]): void {
    this.budget.spend(2);
    this.length += piece.text.length;
    if (this.length > LIMITS.stringLength) throw new LimitError("A template's output grows past the limit of 10 MiB.");
    output.push(piece);
  }

  private body(body: readonly Statement[], dot: Value, output: Output[], from = 0): Flow {
    this.enter();
    let flow: Flow = "on";
    for (let index = from; index < body.length && flow === "on"; index++) {
      const node = body[index] as Statement;
      flow = this.statement(node, dot, output);
      if (flow === "maybe" && index + 1 < body.length)
        this.choose(node, new Unknown(), output, (rest) => this.body(body, dot, rest, index + 1), NOTHING);
    }
    this.leave();
    return flow;
  }

  private statement(node: Statement, dot: Value, output: Output[]): Flow {
    this.budget.spend(1);
    switch (node.kind) {
      case "text":
        this.write({ kind: "text", file: this.frame.file, start: node.start, end: node.end, text: node.text }, output);
        return "on";
      case "action":
        this.action(node, dot, output);
        return "on";
      case "if":
      case "with":
        return this.conditional(node, 0, dot, output);
      case "range":
        return this.range(node, node.branches[0] as Branch, dot, output);
      case "template":
      case "block":
        this.template(node.name, node.pipeline && evaluatePipeline(this, node.pipeline, dot), node, output);
        return "on";
      case "break":
      case "continue":
        return node.kind;
      default:
        return "on";
    }
  }

  private action({ pipeline }: ActionNode, dot: Value, output: Output[]): void {
    this.inner = undefined;
    let value = evaluatePipeline(this, pipeline, dot);
    if (pipeline.variables.length > 0) return;
    if (typeOf(value).kind === "chan") value = this.fail(pipeline, "type", `Only \`range\` can read ${nounOf(value)}.`);
    const { start, end } = pipeline;
    const text = printed(value, this.budget);
    const piece: PrintedPiece = { kind: "print", file: this.frame.file, start, end, text, value, inner: this.inner };
    this.write(piece, output);
    this.options.watch?.print?.(piece);
  }

  /** Runs both alternatives, since an unknown value decides between them. The first of an `if` is a condition too. */
  private choose(node: Statement, condition: Value, output: Output[], first: Alternative, second: Alternative): Flow {
    const { conditions } = this;
    const alternatives: Output[][] = [];
    const flows: Flow[] = [];
    const runs = [first, second].map((alternative) => () => {
      this.conditions = conditions + (node.kind === "if" || alternative === second ? 1 : 0);
      const printed: Output[] = [];
      flows.push(alternative(printed));
      alternatives.push(printed);
    });
    this.budget.spend(32);
    this.doubts++;
    this.enter();
    this.frame.variables.branch(runs, this.budget);
    this.leave();
    this.doubts--;
    this.conditions = conditions;
    output.push({ kind: "choice", file: this.frame.file, start: node.start, end: node.end, condition, alternatives });
    return flows[0] === flows[1] ? (flows[0] as Flow) : "maybe";
  }

  private conditional(node: ControlNode, from: number, dot: Value, output: Output[]): Flow {
    for (let index = from; index < node.branches.length; index++) {
      const { pipeline, body } = node.branches[index] as Branch;
      const value = evaluatePipeline(this, pipeline, dot);
      const truth = decide(this, value, pipeline);
      if (truth === false) continue;
      const taken: Alternative = (into) => this.body(body, node.kind === "with" ? value : dot, into);
      if (truth) return taken(output);
      return this.choose(node, value, output, taken, (into) => this.conditional(node, index + 1, dot, into));
    }
    return node.otherwise ? this.body(node.otherwise, dot, output) : "on";
  }

  private range(node: ControlNode, { pipeline, body }: Branch, dot: Value, output: Output[]): Flow {
    let whole = evaluatePipeline(this, pipeline, dot);
    const { kind } = typeOf(whole);
    if (!canRange(whole)) whole = this.fail(pipeline, "type", `\`range\` cannot go through ${nounOf(whole)}.`);
    else if ((kind === "int" || kind === "uint") && pipeline.variables.length > 1)
      whole = this.fail(pipeline, "count", "A `range` over a number sets only one variable.");
    const otherwise: Alternative = (into) => (node.otherwise ? this.body(node.otherwise, dot, into) : "on");
    const turn = ([key, element]: Turn, into: Output[]): Flow => {
      this.budget.spend(2);
      const { variables, assigns } = pipeline;
      variables.forEach((each, index) => bind(this, each, assigns, index === variables.length - 1 ? element : key));
      return this.body(body, element, into);
    };
    const { assume, dialect, settle } = this.options;
    if (whole instanceof Unknown && settle?.(whole, true) === false) return otherwise(output);
    if (whole instanceof Unknown && !assume) {
      const any = unknownTurn(whole);
      const loop: Alternative = (into) => {
        this.frame.variables.forgetChanged(body, dialect, this.budget);
        turn(any, into);
        return "on";
      };
      return this.choose(node, whole, output, loop, otherwise);
    }
    if (whole instanceof Dict) this.budget.spend(whole.entries.size);
    let flow: Flow | undefined;
    for (const each of turnsOf(whole, assume?.items ?? 0)) {
      if (flow !== "maybe") flow = turn(each, output);
      else this.choose(node, new Unknown(), output, (into) => turn(each, into), NOTHING);
      if (flow === "break") break;
    }
    return flow ? "on" : otherwise(output);
  }
}

/**
 * Runs the template of that name. Where an unknown value decides, every branch runs and the output holds a choice.
 * Throws `LimitError` if it takes too many steps, goes too deep or prints too much.
 */
export function evaluateTemplate(templates: TemplateSet, name: string, dot: Value, options: Options): Evaluation {
  const evaluator = new Evaluator(options, { file: name, templates, variables: new Variables(dot) });
  const output: Output[] = [];
  evaluator.template(name, dot, { start: 0, end: 0 }, output);
  return { output, failures: [...evaluator.failures.values()] };
}
