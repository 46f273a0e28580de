import type { Block, Body } from "../../hcl/ast.js";
import { walkExpression } from "../../hcl/walk.js";
import type { Span } from "../../support/source-file.js";
import { Decoder, type Draft } from "../decode/decoder.js";
import { headerOf } from "../decode/syntax.js";
import type { SourceMap } from "../source/source-map.js";
import type { NomadVersion } from "../version.js";
import { NODE_POOL } from "./fields.js";

/** A node pool is HCL2, like a job, but is evaluated with no variables, functions or dynamic blocks. */
export function decodeNodePool(root: Body, source: SourceMap, version: NomadVersion): Draft {
  const { evaluator } = source.scope;
  const refuse = (span: Span, message: string, help: string): void =>
    void evaluator.fail(span, message, help, "schema");
  const [first, ...others] = root.blocks as [Block, ...Block[]];
  const pool = new Decoder(source, version, "hcl").decodeRoot(first, NODE_POOL);
  for (const other of others)
    refuse(headerOf(other), "A file holds exactly one `node_pool` block.", "Move this block to a file of its own.");
  for (const span of computedParts(first.body)) {
    if (evaluator.problems.some(({ location }) => location.start < span.end && span.start < location.end)) continue;
    refuse(span, "A node pool file has no variables, functions or dynamic blocks.", "Write the value itself.");
  }
  return pool;
}

function computedParts({ attributes, blocks }: Body): Span[] {
  const spans = blocks.flatMap((block) => (block.type === "dynamic" ? headerOf(block) : computedParts(block.body)));
  for (const { value } of attributes) {
    const bound = new Set<string | undefined>();
    walkExpression(value, (node) => {
      if (node.kind === "for" || node.kind === "template-for") bound.add(node.keyName).add(node.valueName);
      else if (node.kind === "call" || (node.kind === "reference" && !bound.has(node.root))) spans.push(node);
    });
  }
  return spans;
}
