import type { Expression, Reference } from "../../hcl/ast.js";
import type { Evaluator, Resolver } from "../../hcl/evaluator/evaluator.js";
import { lookUp, type Bindings } from "../../hcl/evaluator/bindings.js";
import { childrenOf } from "../../hcl/walk.js";
import type { Location, SourceFile } from "../../support/source-file.js";

/** An expression, with the file and the names that it is written among. */
export interface Written {
  readonly node: Expression;
  readonly file: SourceFile;
  readonly names?: Names | undefined;
}

type Key = Reference["steps"][number]["key"];

/** What the expressions of a module, or of a template, can refer to. */
export interface Names extends Required<Resolver> {
  /** Reports a name that is not there, and tells whether it is. */
  check(reference: Reference, evaluator: Evaluator): boolean;
  /** What gives the first of these keys its value, and the keys that are left. */
  definitionOf(keys: readonly Key[]): [Written, readonly Key[]] | undefined;
}

/** Terraform looks at every name before it evaluates anything, so one in a branch that is not taken counts too. */
export function checkNames(node: Expression, names: Names, evaluator: Evaluator, bindings: Bindings): void {
  const visit = (each: Expression, bound: readonly (string | undefined)[]): void => {
    if (each.kind === "reference" && !bound.includes(each.root) && lookUp(bindings, each.root) === undefined)
      names.check(each, evaluator);
    const isLoop = each.kind === "for" || each.kind === "template-for";
    for (const child of childrenOf(each))
      visit(child, isLoop && child !== each.collection ? [...bound, each.keyName, each.valueName] : bound);
  };
  visit(node, []);
}

/** What to write for a name that is meant for Nomad or a shell. */
export function escapeHelp(reference: Reference, { text }: SourceFile): string {
  return `If Nomad or the task is to fill it in, write \`$\${${text.slice(reference.start, reference.end)}}\`.`;
}

const LONGEST_CHAIN = 50;

/** Follows a value through variables, locals and the arguments of `templatefile` to where it is spelt out. */
export function originOf(start: Written, bindings: Bindings): Location {
  let { node, file, names } = start;
  let keys: readonly Key[] = [];
  const isBound = node.kind === "reference" && lookUp(bindings, node.root) !== undefined;
  for (let step = 0; step < LONGEST_CHAIN && !isBound; step++) {
    if (node.kind === "reference") {
      const definition = names?.definitionOf([node.root, ...node.steps.map(({ key }) => key), ...keys]);
      if (!definition) break;
      [{ node, file, names }, keys] = definition;
    } else if (keys.length > 0) {
      const member = memberOf(node, keys[0] ?? null);
      if (!member) break;
      [node, keys] = [member, keys.slice(1)];
    } else if (node.kind === "text" || node.kind === "literal") return file.at(node);
    else break;
  }
  return start.file.at(start.node);
}

export function memberOf(node: Expression, key: Key): Expression | undefined {
  if (node.kind === "tuple") return node.items[Number(key)];
  if (node.kind !== "object") return undefined;
  return node.entries.findLast((entry) => entry.key.kind === "text" && entry.key.value === key)?.value;
}
