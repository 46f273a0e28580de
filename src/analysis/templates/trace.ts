import { GAP } from "../../hcl/values/unknown.js";
import type { Span } from "../../support/source-file.js";
import type { Command, ControlNode, FunctionNode, Operand, Pipeline, Statement } from "../../template/index.js";
import { dataSourceOf, resultOf } from "./functions.js";
import {
  ANY_FIELD,
  type Choice,
  type Output,
  type PlacedValue,
  type Print,
  type TemplateCall,
  type TemplateTrace,
  type TemplateValue,
} from "./model.js";
import { fieldOf, literal, NO_DATA, OPAQUE, originsOf } from "./values.js";

const at = ({ start, end }: Span, value: TemplateValue): PlacedValue => ({ start, end, value });

/** Runs a template once through every branch, on what is known of its values. */
class Tracer {
  private readonly calls: TemplateCall[] = [];
  private readonly selections: PlacedValue[] = [];
  private readonly prints: Print[] = [];
  private readonly variables = new Map<number | undefined, TemplateValue>();
  private readonly definitions = new Map<string, readonly Statement[]>();
  /** The named templates that are run, each with its first dot. */
  private readonly invoked = new Map<string, { dot: TemplateValue; isConditional: boolean }>();
  private isConditional = false;

  trace(body: readonly Statement[]): TemplateTrace {
    const output = this.run(body, NO_DATA);
    for (const [name, { dot, isConditional }] of this.invoked) {
      this.isConditional = isConditional;
      this.run(this.definitions.get(name) ?? [], dot);
    }
    return { calls: this.calls, selections: this.selections, prints: this.prints, output };
  }

  private run(body: readonly Statement[], dot: TemplateValue): Output[] {
    const output: Output[] = [];
    for (const node of body) {
      switch (node.kind) {
        case "text":
          output.push(node);
          break;
        case "action": {
          const value = this.pipeline(node.pipeline, dot);
          if (node.pipeline.variables.length > 0) break;
          const print: Print = { kind: "print", start: node.pipeline.start, end: node.pipeline.end, value };
          this.prints.push(print);
          output.push(print);
          break;
        }
        case "if":
        case "with":
        case "range":
          output.push(this.control(node, dot));
          break;
        case "define":
        case "block":
        case "template":
          if (node.body) this.definitions.set(node.name, node.body);
          if (node.kind === "define") break;
          this.invoke(node.name, node.pipeline ? this.pipeline(node.pipeline, dot) : OPAQUE);
          output.push({ kind: "print", ...at(node, OPAQUE) });
          break;
        case "break":
        case "continue":
          return output;
        case "comment":
      }
    }
    return output;
  }

  private invoke(name: string, dot: TemplateValue): void {
    if (!this.invoked.has(name)) this.invoked.set(name, { dot, isConditional: this.isConditional });
  }

  private control({ kind, branches, otherwise = [] }: ControlNode, dot: TemplateValue): Choice {
    const { isConditional } = this;
    const alternatives: Output[][] = [];
    let isDecided = false;
    for (const { pipeline, body } of branches) {
      const value = kind === "range" ? this.element(pipeline, dot) : this.pipeline(pipeline, dot);
      if (value.truth === false) continue;
      this.isConditional ||= kind === "if" && !value.truth;
      alternatives.push(this.run(body, kind === "if" ? dot : value));
      this.isConditional = true;
      isDecided = value.truth === true;
      if (isDecided) break;
    }
    if (!isDecided) alternatives.push(this.run(otherwise, dot));
    this.isConditional = isConditional;
    return { kind: "choice", alternatives };
  }

  private element(pipeline: Pipeline, dot: TemplateValue): TemplateValue {
    const element = fieldOf(this.commands(pipeline, dot), [ANY_FIELD]);
    this.bind(pipeline, element);
    return element;
  }

  private pipeline(pipeline: Pipeline, dot: TemplateValue): TemplateValue {
    const value = this.commands(pipeline, dot);
    this.bind(pipeline, value);
    return value;
  }

  private bind({ variables, assigns }: Pipeline, value: TemplateValue): void {
    const declaredAt = variables.at(-1)?.declaredAt;
    if (declaredAt === undefined) return;
    // An assignment may not run, so afterwards the variable holds either value.
    const before = assigns ? this.variables.get(declaredAt) : undefined;
    this.variables.set(declaredAt, before ? { text: GAP, from: originsOf([before, value]) } : value);
  }

  private commands({ commands }: Pipeline, dot: TemplateValue): TemplateValue {
    let piped: PlacedValue | undefined;
    for (const command of commands) piped = at(command, this.command(command, dot, piped));
    return piped?.value ?? OPAQUE;
  }

  private command(command: Command, dot: TemplateValue, piped: PlacedValue | undefined): TemplateValue {
    const { head } = command;
    const args = command.args.map((operand) => at(operand, this.operand(operand, dot)));
    if (piped) args.push(piped);
    if (head.kind !== "function") {
      const value = this.operand(head, dot);
      return args.length === 0 ? value : { text: GAP, from: value.from };
    }
    const target = args[0];
    if (head.name !== "index" || !target) return this.call(head, args);
    const fields = args.slice(1).map(({ value }) => (value.text.includes(GAP) ? ANY_FIELD : value.text));
    return this.select(command, target.value, fields);
  }

  private call({ name, start, end }: FunctionNode, args: readonly PlacedValue[]): TemplateValue {
    const call = { name, start, end, args, source: dataSourceOf(name), isConditional: this.isConditional };
    this.calls.push(call);
    if (name === "executeTemplate" && args[0]) this.invoke(args[0].value.text, args[1]?.value ?? OPAQUE);
    return resultOf(call);
  }

  private select(span: Span, target: TemplateValue, fields: readonly string[]): TemplateValue {
    const value = fieldOf(target, fields);
    if (value.data) this.selections.push(at(span, value));
    return value;
  }

  private operand(operand: Operand, dot: TemplateValue): TemplateValue {
    switch (operand.kind) {
      case "string":
        return literal(operand.value);
      case "boolean":
        return { text: operand.text, from: [], truth: operand.text === "true" };
      case "number":
        return /^[1-9]\d*$/.test(operand.text) ? literal(operand.text) : OPAQUE;
      case "dot":
        return dot;
      case "variable":
        return this.variables.get(operand.declaredAt) ?? OPAQUE;
      case "chain":
        return this.select(operand, this.operand(operand.target, dot), operand.fields);
      case "pipeline":
        return this.pipeline(operand, dot);
      case "function":
        return this.call(operand, []);
      default:
        return OPAQUE;
    }
  }
}

export function traceTemplate(body: readonly Statement[]): TemplateTrace {
  return new Tracer().trace(body);
}
