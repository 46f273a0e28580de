import type { Details, RuleContext } from "../../engine/rule.js";
import type { Block, Body, Expression } from "../../hcl/ast.js";
import type { Unknown } from "../../hcl/values/unknown.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import { headerOf } from "../../jobspec/decode/syntax.js";
import type { JobDocument } from "../../jobspec/document.js";
import type { Path } from "../../jobspec/source/source-map.js";
import type { Span } from "../../support/source-file.js";
import { Node } from "../node.js";
import { rootShape } from "../shape.js";

/** A job as a policy reads it, with the way back to the file. */
export interface View {
  readonly root: Node;
  /** The block around a node, such as `job "shop" > group "web"`. */
  subject(node: Node): string;
  report(node: Node, details: Details): void;
}

/** Nothing is evaluated in the as-written view, so only the model can hold unknown values. */
export interface ModelView extends View {
  unverified(node: Node, value: Unknown): void;
}

export function modelView(
  { job, document: { source }, report, unverified }: RuleContext,
  interpolates: boolean,
): ModelView {
  // The path was found in the job, so it starts with one of its keys.
  const pathOf = (node: Node): ["ID"] => node.path as ["ID"];
  return {
    root: new Node(job, rootShape("model"), source, undefined, undefined, interpolates),
    subject: (node) => source.subject(source.locate(job, node.path, undefined, false).block),
    report: (node, details) => report(job, pathOf(node), details),
    unverified: (node, value) => unverified(job, pathOf(node), value),
  };
}

/** Undefined for a file that has no as-written form. */
export async function sourceView({ document, reportAt }: RuleContext): Promise<View | undefined> {
  const { file, tree } = document;
  const json = await (await import("../as-written.js")).asWritten(document);
  if (!tree || json === undefined) return undefined;
  return {
    root: new Node(json, rootShape("source")),
    subject: (node) => subjectOf(document, locate(tree.body, node.path, []).blocks),
    report(node, details) {
      const { span, blocks } = locate(tree.body, node.path, []);
      const about = node.path.filter((key) => typeof key === "string").join(".");
      const placed = { ...details, fallbackValue: node.value, subject: subjectOf(document, blocks) };
      reportAt(file.at(span ?? headerAround(document, blocks)), about, placed);
    },
  };
}

interface Spot {
  /** Absent for what is missing from the innermost block. */
  readonly span?: Span | undefined;
  readonly blocks: readonly Block[];
}

function locate(body: Body, [name, ...rest]: Path, around: readonly Block[]): Spot {
  const attribute = findAttribute(body, String(name));
  if (attribute) return { span: locateInside(attribute.value, rest) ?? attribute, blocks: around };
  const candidates = findBlocks(body, String(name));
  const depth = candidates[0]?.labels.length ?? 0;
  const labels = rest.slice(0, depth);
  const labelled = candidates.filter((each) => labels.every((label, index) => each.labels[index]?.value === label));
  const block = labelled[Number(rest[depth] ?? 0)];
  return block ? locate(block.body, rest.slice(depth + 1), [...around, block]) : { blocks: around };
}

function locateInside(expression: Expression, [key, ...rest]: Path): Span | undefined {
  if (expression.kind === "tuple") {
    const item = expression.items[Number(key)];
    return item && (locateInside(item, rest) ?? item);
  }
  if (expression.kind !== "object") return undefined;
  const entry = expression.entries.find((each) => each.key.kind === "text" && each.key.value === key);
  return entry && (locateInside(entry.value, rest) ?? { start: entry.key.start, end: entry.value.end });
}

function headerAround({ source, job }: JobDocument, blocks: readonly Block[]): Span {
  const block = blocks.at(-1);
  return block ? headerOf(block) : source.locate(job, []).location;
}

function subjectOf({ source, job }: JobDocument, blocks: readonly Block[]): string {
  const headers = blocks.map(({ type, labels }) =>
    [type, ...labels.map(({ value }) => JSON.stringify(value))].join(" "),
  );
  return headers.join(" > ") || source.subject(job);
}
