import { Budget } from "../../src/support/limits.js";
import { evaluateTemplate, parseGoTemplate, sprig, TemplateSet, textOf } from "../../src/template/index.js";
import type { Options, Value } from "../../src/template/index.js";

export function parse(text: string, delimiters = {}) {
  const parsed = parseGoTemplate(text, delimiters);
  if (!parsed.ok) throw new Error(parsed.error.message);
  return parsed;
}

/** Evaluates a template that has sprig's functions, without a prefix. */
export function run(text: string, dot?: Value, options: Partial<Options> = {}, templates = new TemplateSet()) {
  templates.add("main", parse(text));
  const result = evaluateTemplate(templates, "main", dot, { dialect: sprig(), budget: new Budget(), ...options });
  return { ...result, text: textOf(result.output), messages: result.failures.map(({ message }) => message) };
}
