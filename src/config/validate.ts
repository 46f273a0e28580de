import type { Schema, SchemaProblem } from "../support/json-schema.js";
import type { DataPath } from "../support/yaml-document.js";
import { FORMATS } from "./formats.js";
import { plainlyFits } from "./plainly-fits.js";

/** What is wrong with a value. `nameOf` gives the words for a part of it, from a path such as `overrides[0].files`. */
export async function validate(
  schema: Schema,
  value: unknown,
  nameOf: (text: string, path: DataPath) => string,
): Promise<SchemaProblem[]> {
  if (plainlyFits(schema, value)) return [];
  const { createAjv, explainErrors, pathText } = await import("../support/json-schema.js");
  // The option schemas of plugins may hold keywords and formats that mean nothing here.
  const check = createAjv(FORMATS, { strictSchema: false }).compile(schema);
  return check(value) ? [] : explainErrors(check.errors ?? [], (path) => nameOf(pathText(path), path), FORMATS);
}
