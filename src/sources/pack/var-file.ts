import type { Expression, ObjectEntry } from "../../hcl/ast.js";
import { parseJson } from "../../hcl/parser/json.js";
import { parseExpression } from "../../hcl/parser/parse.js";
import type { Value } from "../../hcl/values/value.js";
import type { Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import { BYTE_ORDER_MARK, SourceFile, type Location, type Span } from "../../support/source-file.js";
import { constantsIn, parseProblem } from "../go/constants.js";
import { writtenIn, type Written } from "../go/values.js";

export interface Setting {
  /** With the aliases that lead to a dependency's variable. */
  readonly name: string;
  readonly location: Location;
  readonly value: Value;
  readonly written: Written;
}

/** What a var file sets. An object under one of `packNames` holds the values for that pack, as in the first generation. */
export function settingsIn(
  file: SourceFile,
  packNames: ReadonlySet<string>,
  budget: Budget,
  problems: Problem[],
): Setting[] {
  // In a run on several tools' jobs, these are Levant's or Terraform's.
  if (/\.(?:ya?ml|tf|tfvars)$/i.test(file.path)) return [];
  const isJson = /\.json$/i.test(file.path);
  // nomad-pack reads the file as the inside of an object, which is what allows `alias.name = …`.
  const [before, after] = isJson ? ["", ""] : ["{\n", "\n}"];
  const wrapped = new SourceFile(file.path, before + file.text.replace(BYTE_ORDER_MARK, " ") + after);
  const shift = (offset: number): number => Math.min(Math.max(offset - before.length, 0), file.text.length);
  const at = ({ start, end }: Span): Location => ({ file, start: shift(start), end: shift(end) });
  const own: Problem[] = [];
  const constants = constantsIn(wrapped, budget, own);
  const read = ({ key, value }: ObjectEntry, prefix: string): Setting[] => {
    const name = prefix + nameOf(key);
    if (packNames.has(name) && value.kind === "object") return value.entries.flatMap((each) => read(each, `${name}.`));
    return [{ name, location: at(key), value: constants.evaluate(value), written: writtenIn(value, { at }) }];
  };
  let root: Expression | undefined;
  try {
    root = (isJson ? parseJson : parseExpression)(wrapped.text);
  } catch (error) {
    own.push(parseProblem(wrapped, error));
  }
  if (root && root.kind !== "object") constants.fail(root, "A var file gives values by name, and this is no object.");
  const settings = root?.kind === "object" ? root.entries.flatMap((entry) => read(entry, "")) : [];
  for (const problem of own) problems.push({ ...problem, location: at(problem.location) });
  return settings;
}

function nameOf(key: Expression): string {
  if (key.kind === "reference") return [key.root, ...key.steps.map((step) => String(step.key))].join(".");
  return key.kind === "text" ? key.value : "";
}
