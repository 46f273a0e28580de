import type { Reference } from "../../hcl/ast.js";
import type { Evaluator } from "../../hcl/evaluator/evaluator.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { Mapping, Sequence, type Value } from "../../hcl/values/value.js";
import type { Problem } from "../../support/problem.js";
import type { Module } from "./module.js";

/** The value of a reference such as `module.db.port`, unless that module's instances or files are not all known. */
export function outputAt(parent: Module, { steps }: Reference, evaluator: Evaluator): Value | undefined {
  const modules = parent.called(String(steps[0]?.key), evaluator.problems);
  const [first] = modules;
  const key = first?.caller?.instance.key;
  if (!first || key instanceof Unknown || first.configuration.isOpen) return undefined;
  const wanted = steps[key === undefined ? 1 : 2]?.key;
  const objects = modules.map((module) => outputsOf(module, wanted, evaluator.problems));
  const byKey = new Map(modules.map(({ caller }, at) => [String(caller?.instance.key), objects[at] ?? null]));
  const all = typeof key === "number" ? new Sequence("tuple", objects) : new Mapping("object", byKey);
  return evaluator.traverse(key === undefined ? (objects[0] ?? null) : all, steps, 1);
}

/** If one output is `wanted`, the others are not worked out. */
function outputsOf(module: Module, wanted: unknown, problems: Problem[]): Mapping {
  const entries = new Map<string, Value>();
  for (const [name, { settings }] of module.configuration.all("output")) {
    const setting = wanted === undefined || wanted === name ? settings.get("value") : undefined;
    const unknown = new Unknown(module.address + name, "variable");
    const work = (own: Problem[]): Value => (setting ? module.evaluate(setting, own) : unknown);
    entries.set(name, setting ? module.once(`output.${name}`, problems, unknown, work) : unknown);
  }
  return new Mapping("object", entries);
}
