import { mapping } from "../../hcl/functions/parameters.js";
import { asString, convert } from "../../hcl/values/convert.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { Mapping, type Value } from "../../hcl/values/value.js";
import type { Problem } from "../../support/problem.js";
import type { Module } from "./module.js";
import { render } from "./templates.js";

const NONE = new Mapping("object", new Map());

/** The providers of Nomad and of templates take a map of strings, and leave a null out. */
export function textMap(value: Value): Mapping {
  const { entries } = value === null ? NONE : (mapping.read(value) as Mapping);
  const present = new Mapping("object", new Map([...entries].filter(([, member]) => member !== null)));
  return convert(present, { kind: "map", element: "string" }) as Mapping;
}

/** The result of a `template_file` data source, which came before `templatefile` and needs nothing but its arguments. */
export function renderedByProvider(module: Module, key: string, problems: Problem[]): Value | undefined {
  const settings = module.configuration.declarations.get(key)?.settings;
  const template = settings?.get("template");
  if (!settings || !template) return undefined;
  const { file, attribute } = template;
  const evaluator = module.evaluator(file, problems);
  const text = evaluator.evaluateAs(attribute.value, undefined, asString, "a template");
  if (text instanceof Unknown) return text.derived();
  const vars = settings.get("vars");
  const values = vars
    ? evaluator.at(vars.file).evaluateAs(vars.attribute.value, undefined, textMap, "the variables of a template")
    : NONE;
  return render(evaluator, text, {
    values,
    node: vars?.file === file ? vars.attribute.value : undefined,
    call: attribute.value,
  });
}
