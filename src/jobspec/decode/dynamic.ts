import type { Block } from "../../hcl/ast.js";
import { bind } from "../../hcl/evaluator/bindings.js";
import { FAILED, type Evaluator } from "../../hcl/evaluator/evaluator.js";
import { entriesOf } from "../../hcl/values/collections.js";
import { asString } from "../../hcl/values/convert.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { Mapping } from "../../hcl/values/value.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import type { Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import type { Instance, Surroundings } from "./instance.js";
import { headerOf, nameOf } from "./syntax.js";

const DYNAMIC_ATTRIBUTES = ["for_each", "iterator", "labels"];

/** The blocks that a `dynamic` block makes. When `for_each` is unknown, one uncertain block stands for them all. */
export function expandDynamic(
  dynamic: Block,
  type: string,
  labelled: boolean,
  outer: Surroundings,
  evaluator: Evaluator,
): Instance[] {
  const reported = evaluator.problems.length;
  const refuse = (span: Span, message: string, help?: string): void =>
    void evaluator.fail(span, message, help, "schema");
  const { body } = dynamic;
  for (const attribute of body.attributes) {
    if (DYNAMIC_ATTRIBUTES.includes(attribute.name)) continue;
    const help = didYouMean(attribute.name, DYNAMIC_ATTRIBUTES) ?? "Move it into `content`.";
    refuse(nameOf(attribute), `A \`dynamic\` block has no attribute \`${attribute.name}\`.`, help);
  }
  const [content] = findBlocks(body, "content");
  for (const block of body.blocks) {
    if (block !== content || block.labels.length > 0)
      refuse(headerOf(block), "A `dynamic` block holds one `content` block, with no label, and no other.");
  }
  if (body.blocks.length === 0) refuse(headerOf(dynamic), "A `dynamic` block needs a `content` block.");
  const forEach = findAttribute(body, "for_each");
  if (!forEach) refuse(headerOf(dynamic), "A `dynamic` block needs `for_each`.");

  const iterator = findAttribute(body, "iterator")?.value;
  const isName = iterator?.kind === "reference" && iterator.steps.length === 0;
  if (iterator && !isName) refuse(iterator, "`iterator` must be a single name, without quotes.");

  const labels = findAttribute(body, "labels");
  const labelNodes = labels?.value.kind === "tuple" ? labels.value.items : undefined;
  if (!labelled && labels) refuse(labels, `A \`${type}\` block takes no label.`, "Remove `labels`.");
  if (labelled && labelNodes?.length !== 1) {
    refuse(
      labels ?? headerOf(dynamic),
      `A \`${type}\` block takes exactly one label.`,
      `Write \`labels = [${type}.key]\`, or the like.`,
    );
  }

  const node = { ...dynamic, type, labels: [], body: content?.body ?? { ...body, attributes: [], blocks: [] } };
  const entries =
    forEach && evaluator.problems.length === reported
      ? (outer.uncertain ?? evaluator.evaluateAs(forEach.value, outer.bindings, entriesOf, "a `for_each` value"))
      : FAILED;
  if (entries instanceof Unknown) {
    const uncertain = entries.derived();
    return [{ node, label: labelled ? uncertain : undefined, bindings: outer.bindings, generated: true, uncertain }];
  }
  return entries.map(([key, value]) => {
    const item = new Mapping(
      "object",
      new Map([
        ["key", key],
        ["value", value],
      ]),
    );
    const bindings = bind(outer.bindings, isName ? iterator.root : type, item);
    const label = labelNodes?.[0] && evaluator.evaluateAs(labelNodes[0], bindings, asString, "a label");
    return { node, label, bindings, generated: true, uncertain: undefined };
  });
}
