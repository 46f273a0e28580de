import type { For, TemplateFor } from "../ast.js";
import { entriesOf } from "../values/collections.js";
import { asString } from "../values/convert.js";
import { Unknown, type Maybe } from "../values/unknown.js";
import { Mapping, Sequence, type Value } from "../values/value.js";
import { bind, type Bindings } from "./bindings.js";
import type { Evaluator } from "./evaluator.js";

/** The bindings for each round of a loop. */
export function roundsOf(evaluator: Evaluator, node: For | TemplateFor, bindings: Bindings): Maybe<Bindings[]> {
  const entries = evaluator.evaluateAs(node.collection, bindings, entriesOf, "looped over");
  if (entries instanceof Unknown) return entries.derived();
  evaluator.environment.host.budget.spend(entries.length);
  return entries.map(([key, value]) => bind(bind(bindings, node.keyName, key), node.valueName, value));
}

export function evaluateFor(evaluator: Evaluator, node: For, bindings: Bindings): Value {
  const rounds = roundsOf(evaluator, node, bindings);
  if (rounds instanceof Unknown) return rounds;
  const items: Value[] = [];
  const groups = new Map<string, Value[]>();
  for (const round of rounds) {
    const included = node.condition === undefined || evaluator.condition(node.condition, round);
    if (included instanceof Unknown) return included.derived();
    if (!included) continue;
    const value = evaluator.evaluate(node.value, round);
    if (node.key === undefined) {
      items.push(value);
      continue;
    }
    const key = evaluator.evaluateAs(node.key, round, asString, "a key");
    if (key instanceof Unknown) return key.derived();
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [value]);
    else if (node.grouped) group.push(value);
    else return evaluator.fail(node.key, "Two items give the same key.", "Put `...` after the value to group them.");
  }
  return node.key === undefined ? new Sequence("tuple", items) : objectOf(groups, node.grouped);
}

function objectOf(groups: ReadonlyMap<string, Value[]>, grouped: boolean): Mapping {
  const entries = new Map<string, Value>();
  for (const [key, values] of groups) entries.set(key, grouped ? new Sequence("tuple", values) : (values[0] as Value));
  return new Mapping("object", entries);
}
