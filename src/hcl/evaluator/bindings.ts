import type { Value } from "../values/value.js";

/** The names that `for` expressions and dynamic blocks have introduced, innermost first. */
export type Bindings = { readonly name: string; readonly value: Value; readonly outer: Bindings } | undefined;

export function bind(outer: Bindings, name: string | undefined, value: Value): Bindings {
  return name === undefined ? outer : { name, value, outer };
}

export function lookUp(bindings: Bindings, name: string): Value | undefined {
  for (let binding = bindings; binding !== undefined; binding = binding.outer) {
    if (binding.name === name) return binding.value;
  }
  return undefined;
}
