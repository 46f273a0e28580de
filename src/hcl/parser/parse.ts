import type { Expression, HclFile } from "../ast.js";
import { BodyParser } from "./body-parser.js";

/** Reads a file in HCL's native syntax. Throws `HclSyntaxError` at the first mistake, or `LimitError`. */
export function parseHcl(text: string): HclFile {
  return new BodyParser(text).file();
}

/** Reads one expression, such as the value of `--var`. Throws as `parseHcl` does. */
export function parseExpression(text: string): Expression {
  return new BodyParser(text).loneExpression();
}

/** Reads a template that has no quotes around it. Throws as `parseHcl` does. */
export function parseTemplate(text: string): Expression {
  return new BodyParser(text).bareTemplate();
}
