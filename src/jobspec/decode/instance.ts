import type { Block } from "../../hcl/ast.js";
import type { Bindings } from "../../hcl/evaluator/bindings.js";
import { FAILED, type Evaluator } from "../../hcl/evaluator/evaluator.js";
import { Unknown, type Maybe } from "../../hcl/values/unknown.js";
import { HOLE } from "./free-form.js";
import { headerOf } from "./syntax.js";

/** One block to decode: a written one, or one round of a `dynamic` block. */
export interface Instance {
  readonly node: Block;
  readonly label: Maybe<string> | undefined;
  readonly bindings: Bindings;
  readonly generated: boolean;
  readonly uncertain: Unknown | undefined;
}

/** What a block passes on to all that it holds. */
export type Surroundings = Pick<Instance, "bindings" | "uncertain">;

/** A block as it is written, after reporting a wrong number of labels. */
export function writtenInstance(
  node: Block,
  labelled: boolean,
  outer: Omit<Instance, "node"> | undefined,
  evaluator: Evaluator,
): Instance {
  const [first] = node.labels;
  if (node.labels.length !== Number(labelled)) {
    const message = `A \`${node.type}\` block takes ${labelled ? "exactly one label" : "no label"}.`;
    const help = labelled
      ? `Write \`${node.type} "<name>" {\`.`
      : "Remove the label. A name, where there is one, goes in `name`.";
    evaluator.fail(headerOf(node), message, help, "schema");
  }
  const uncertain = outer?.uncertain ?? (node.uncertain ? HOLE : undefined);
  const label = first === undefined ? FAILED : first.unknown ? new Unknown(first.value, "template") : first.value;
  return {
    node,
    label: labelled ? (uncertain ?? label) : undefined,
    bindings: outer?.bindings,
    generated: outer?.generated ?? false,
    uncertain,
  };
}
