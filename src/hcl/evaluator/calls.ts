import { didYouMean } from "../../support/suggest.js";
import type { Call, Expression } from "../ast.js";
import { callFunction, functionNames, isFunction } from "../functions/index.js";
import { convert } from "../values/convert.js";
import { typeFromExpression } from "../values/types.js";
import { Unknown, type Maybe } from "../values/unknown.js";
import { Sequence, ValueError, type Value } from "../values/value.js";
import type { Bindings } from "./bindings.js";
import type { Evaluator } from "./evaluator.js";

/** What to write for the Terraform functions that people reach for. */
const SUBSTITUTES: ReadonlyMap<string, string> = new Map([
  ["tostring", "Use `convert(value, string)`."],
  ["tonumber", "Use `convert(value, number)`."],
  ["tobool", "Use `convert(value, bool)`."],
  ["tolist", "Use `convert(value, list(string))`."],
  ["toset", "Use `convert(value, set(string))`."],
  ["tomap", "Use `convert(value, map(string))`."],
  ["uuid", "Use `uuidv4()`."],
  ["templatefile", "Use `file()` in a `template` block."],
  ["env", "Declare a variable, and set it with `NOMAD_VAR_<name>`."],
]);

export function evaluateCall(evaluator: Evaluator, node: Call, bindings: Bindings): Value {
  const { name } = node;
  if (!evaluator.environment.resolve) {
    return evaluator.fail(node, "Only a constant can stand here, and this is a function call.", "Use a local.");
  }
  const { dialect } = evaluator.environment;
  if (!isFunction(name, dialect)) {
    const help = dialect
      ? didYouMean(name, dialect.names())
      : (SUBSTITUTES.get(name) ?? didYouMean(name, functionNames()));
    return evaluator.fail(
      { start: node.start, end: node.start + name.length },
      `There is no function \`${name}\`.`,
      help,
    );
  }
  try {
    if (name === "try") return evaluateTry(evaluator, node, bindings);
    if (name === "can") return evaluateCan(evaluator, node, bindings);
    if (name === "convert") return evaluateConvert(evaluator, node, bindings);
    const args = evaluateArguments(evaluator, node, bindings);
    return args instanceof Unknown ? args : apply(evaluator, node, args);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const culprit = error.argument === undefined ? undefined : node.args[error.argument];
    return evaluator.fail(culprit ?? node, `The call to \`${name}\` fails. ${error.message}`);
  }
}

function evaluateArguments(evaluator: Evaluator, node: Call, bindings: Bindings): Maybe<Value[]> {
  const args = node.args.map((argument) => evaluator.evaluate(argument, bindings));
  if (!node.expandLast) return args;
  const last = args.pop();
  if (last instanceof Unknown) return last.derived();
  if (!(last instanceof Sequence)) throw new ValueError("Only a list can be expanded with `...`.", args.length);
  return args.concat(last.items);
}

function apply(evaluator: Evaluator, node: Call, args: readonly Value[]): Value {
  const result = callFunction(node.name, args, evaluator.environment.host, evaluator.environment.dialect);
  const readsFile = node.name === "file" || node.name === "filebase64";
  if (readsFile && result instanceof Unknown && typeof args[0] === "string") {
    const message = "This file was not found in the project, so its content is not checked.";
    const help = "It is looked for beside the job, then in the working directory, and never outside the project.";
    evaluator.fail(node, message, help, "missing-file");
  }
  return result;
}

/** The value of an expression, or undefined if it has a mistake. */
function attempt(evaluator: Evaluator, node: Expression, bindings: Bindings): Value | undefined {
  const reported = evaluator.problems.length;
  const value = evaluator.evaluate(node, bindings);
  return evaluator.problems.splice(reported).some(({ kind }) => kind !== "missing-file") ? undefined : value;
}

function evaluateTry(evaluator: Evaluator, node: Call, bindings: Bindings): Value {
  for (const argument of node.args) {
    const value = attempt(evaluator, argument, bindings);
    if (value !== undefined) return value;
  }
  throw new ValueError(node.args.length === 0 ? "It needs at least one argument." : "Every argument has an error.");
}

function evaluateCan(evaluator: Evaluator, node: Call, bindings: Bindings): Value {
  const [argument, surplus] = node.args;
  if (!argument || surplus) throw new ValueError("It takes exactly one argument.");
  const value = attempt(evaluator, argument, bindings);
  return value instanceof Unknown ? value.derived() : value !== undefined;
}

function evaluateConvert(evaluator: Evaluator, node: Call, bindings: Bindings): Value {
  const [argument, type, surplus] = node.args;
  if (!argument || !type || surplus) throw new ValueError("It takes a value and a type.");
  const value = evaluator.evaluate(argument, bindings);
  evaluator.chargeFor(value);
  return convert(value, typeFromExpression(type, true));
}
