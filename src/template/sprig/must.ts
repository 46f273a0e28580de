import type { FunctionTable } from "../functions/definition.js";

/** Adds `mustAppend` for `append`, and so on. One panics where the other returns an error, and both fail the template. */
export function withMustForms(table: FunctionTable): FunctionTable {
  const forms = Object.entries(table).map(([name, each]) => [
    `must${name.charAt(0).toUpperCase()}${name.slice(1)}`,
    each,
  ]);
  return { ...table, ...(Object.fromEntries(forms) as FunctionTable) };
}
