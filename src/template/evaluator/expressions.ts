import type { Span } from "../../support/source-file.js";
import { goFunctions } from "../functions/go.js";
import { numberOf } from "../syntax/literals.js";
import type { Command, FunctionNode, Operand as OperandNode, Pipeline, VariableNode } from "../syntax/tree.js";
import { entryOf } from "../values/types.js";
import { fromText, oneOf } from "../values/unknowns.js";
import { Dict, truthOf, Unknown, type Value } from "../values/value.js";
import { Invocation, invoke, type Operand } from "./calls.js";
import { readField } from "./fields.js";
import type { Run } from "./run.js";

const NO_ARGUMENTS: readonly Operand[] = [];

const current = (value: Value): Value => (value instanceof Dict ? (value.blurred ?? value) : value);

/** How `if` takes a value, under the run's assumptions. Undefined if it is open. */
export function decide(run: Run, value: Value, at: Span): boolean | undefined {
  const { assume, settle } = run.options;
  const truth = truthOf(value) ?? (value instanceof Unknown ? settle?.(value, false) : undefined);
  if (truth !== undefined || !assume || !(value instanceof Unknown)) return truth;
  return value.type.element && !value.type.isPointer ? assume.items > 0 : assume.truth(value, run.place(at));
}

export function bind(run: Run, variable: VariableNode, assigns: boolean, value: Value): void {
  const { variables } = run.frame;
  if (!assigns) variables.declare(variable, value);
  else if (variables.has(variable)) variables.assign(variable, value);
  else run.fail(variable, "undefined", `\`${variable.name}\` is assigned with \`=\`, but never declared with \`:=\`.`);
}

export function evaluatePipeline(run: Run, pipeline: Pipeline, dot: Value): Value {
  let piped: Operand | undefined;
  for (const command of pipeline.commands) {
    // Between commands, Go makes no difference between nil and no value.
    const value = evaluateCommand(run, command, dot, piped) ?? undefined;
    piped = { value, start: command.start, end: command.end, isConstant: false };
  }
  for (const variable of pipeline.variables) bind(run, variable, pipeline.assigns, piped?.value);
  return piped?.value;
}

function evaluateCommand(run: Run, command: Command, dot: Value, piped: Operand | undefined): Value {
  const { head } = command;
  if (head.kind === "function" && (head.name === "and" || head.name === "or") && (piped || command.args.length > 0))
    return shortCircuit(run, command, head.name === "or", dot, piped);
  const args = command.args.map((node): Operand => {
    return { value: evaluate(run, node, dot), start: node.start, end: node.end, isConstant: node.kind === "number" };
  });
  if (piped) args.push(piped);
  if (head.kind === "nil") return run.fail(head, "nil", "`nil` can only be the argument of a function.");
  const value = evaluate(run, head, dot, args);
  if (head.kind === "function" && head.name === "index" && value instanceof Unknown)
    run.options.watch?.select?.(value, command);
  if (args.length === 0 || head.kind === "function" || head.kind === "chain") return value;
  return run.fail(head, "count", "This is not a function, so it takes no arguments.");
}

/** `and` and `or` evaluate an argument only if those before it have not settled the result. */
function shortCircuit(run: Run, command: Command, stopsAt: boolean, dot: Value, piped: Operand | undefined): Value {
  const { doubts } = run;
  const possible: Value[] = [];
  const count = command.args.length + (piped ? 1 : 0);
  for (let index = 0; index < count; index++) {
    const node = command.args[index];
    const value = node ? evaluate(run, node, dot) : piped?.value;
    const truth = index === count - 1 ? stopsAt : decide(run, value, node ?? command);
    if (truth === !stopsAt) continue;
    possible.push(value);
    if (truth === stopsAt) break;
    run.doubts = doubts + 1;
  }
  run.doubts = doubts;
  return oneOf(possible, run.budget);
}

function callFunction(run: Run, node: FunctionNode, args: readonly Operand[]): Value {
  const call = new Invocation(run, node.name, node, args, undefined);
  run.options.watch?.call?.(call);
  const definition = run.options.dialect(node.name) ?? entryOf(goFunctions(), node.name);
  if (definition) return invoke(run, definition, call);
  return call.unknown(run.fail(node, "undefined", `There is no function \`${node.name}\`.`, undefined, node.name).type);
}

function evaluate(run: Run, node: OperandNode, dot: Value, args: readonly Operand[] = NO_ARGUMENTS): Value {
  run.budget.spend(1);
  switch (node.kind) {
    case "string":
      return fromText(node.value);
    case "boolean":
      return node.text === "true";
    case "nil":
      return undefined;
    case "dot":
      return current(dot);
    case "number": {
      const number = numberOf(node.text);
      if (typeof number !== "bigint" || number < 2n ** 63n) return number ?? new Unknown();
      return run.fail(node, "value", "This number is too large for an `int`.");
    }
    case "variable":
      if (run.frame.variables.has(node)) return current(run.frame.variables.get(node));
      return run.fail(node, "undefined", `\`${node.name}\` has no value here.`);
    case "function":
      return current(callFunction(run, node, args));
    case "pipeline": {
      run.enter();
      const value = evaluatePipeline(run, node, dot);
      run.leave();
      return value;
    }
    case "chain": {
      let value = evaluate(run, node.target, dot);
      run.budget.spend(node.fields.length);
      if (value === undefined) run.options.watch?.miss?.(node);
      node.fields.forEach((name, index) => {
        value = current(readField(run, value, name, node, index === node.fields.length - 1 ? args : NO_ARGUMENTS));
      });
      if (value instanceof Unknown) run.options.watch?.select?.(value, node);
      return value;
    }
  }
}
