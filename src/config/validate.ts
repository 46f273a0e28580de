import { explainErrors, pathText, validatorOf, type Schema, type SchemaProblem } from "../support/json-schema.js";
import type { DataPath } from "../support/yaml-document.js";
import { FORMATS } from "./formats.js";

/** What is wrong with a value. `nameOf` gives the words for a part of it, from a path such as `overrides[0].files`. */
export function validate(
  schema: Schema,
  value: unknown,
  nameOf: (text: string, path: DataPath) => string,
): SchemaProblem[] {
  const check = validatorOf(schema, FORMATS);
  return check(value) ? [] : explainErrors(check.errors ?? [], (path) => nameOf(pathText(path), path), FORMATS);
}
