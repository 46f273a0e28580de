import type { Expression, Template, TemplateFor, TemplateIf } from "../ast.js";
import { asString } from "../values/convert.js";
import { joinText, Unknown, type Maybe } from "../values/unknown.js";
import type { Value } from "../values/value.js";
import type { Bindings } from "./bindings.js";
import type { Evaluator } from "./evaluator.js";
import { roundsOf } from "./loops.js";

export function evaluateTemplate(
  evaluator: Evaluator,
  node: Template | TemplateIf | TemplateFor,
  bindings: Bindings,
): Value {
  if (node.kind === "template") {
    return node.passthrough
      ? evaluator.evaluate(node.parts[0] as Expression, bindings)
      : render(evaluator, node.parts, [bindings]);
  }
  if (node.kind === "template-if") {
    const condition = evaluator.condition(node.condition, bindings);
    if (condition instanceof Unknown) return condition.derived();
    return render(evaluator, condition ? node.whenTrue : node.whenFalse, [bindings]);
  }
  const rounds = roundsOf(evaluator, node, bindings);
  return rounds instanceof Unknown ? rounds : render(evaluator, node.parts, rounds);
}

/** The text of one part of a template. */
export function textOfPart(evaluator: Evaluator, part: Expression, bindings: Bindings): Maybe<string> {
  return part.kind === "text" ? part.value : evaluator.evaluateAs(part, bindings, asString, "put into text");
}

function render(evaluator: Evaluator, parts: readonly Expression[], rounds: readonly Bindings[]): Maybe<string> {
  const { budget } = evaluator.environment.host;
  const pieces: Maybe<string>[] = [];
  let length = 0;
  for (const round of rounds) {
    budget.spend(parts.length);
    for (const part of parts) {
      const piece = textOfPart(evaluator, part, round);
      pieces.push(piece);
      if (typeof piece === "string") length += piece.length;
      else for (const inner of piece.parts) length += typeof inner === "string" ? inner.length : GAP_COST;
    }
  }
  budget.spendOnText(length);
  return joinText(pieces);
}

/** A gap is an array element, which costs as much to copy as many characters do. */
const GAP_COST = 64;
