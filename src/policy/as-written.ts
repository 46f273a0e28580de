import type { Body } from "../hcl/ast.js";
import { asWrittenView } from "../hcl/hcl2json.js";
import type { Document } from "../jobspec/document.js";
import type { SourceFile } from "../support/source-file.js";

const conversions = new WeakMap<SourceFile, Promise<unknown>>();

/** The file as JSON, with nothing evaluated. Undefined for JSON, a template, and HCL that hcl2json cannot convert. */
export async function asWritten({ file, tree, syntax, hasHoles }: Document): Promise<unknown> {
  if (syntax === "hcl-json" || syntax === "api-json" || hasHoles) return undefined;
  if (tree && hasNameClash(tree.body)) return undefined;
  if (!conversions.has(file)) conversions.set(file, asWrittenView(file.text));
  return conversions.get(file);
}

/** hcl2json fails on a block and an attribute of one name, or drops the block without a word. */
function hasNameClash({ attributes, blocks }: Body): boolean {
  const names = new Set(attributes.map(({ name }) => name));
  return blocks.some(({ type, body }) => names.has(type) || hasNameClash(body));
}
