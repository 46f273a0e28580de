import type { Expression, Reference } from "../../hcl/ast.js";
import { parseTemplate } from "../../hcl/parser/parse.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { GAP } from "../../hcl/values/unknown.js";
import { childrenOf } from "../../hcl/walk.js";
import { memoiseText } from "../../support/memo.js";
import type { Span } from "../../support/source-file.js";

export interface NameInText extends Span {
  readonly name: string;
}

/** A `${` or `%{` that is not HCL, or a call of a function that the client lacks. */
export type ConfigFault = Span & ({ readonly marker: "$" | "%" } | { readonly unknownFunction: string });

export interface ConfigText {
  readonly names: readonly NameInText[];
  readonly fault?: ConfigFault | undefined;
}

export const CLIENT_FUNCTIONS: readonly string[] =
  "abs coalesce concat hasindex int jsondecode jsonencode length lower max min reverse strlen substr upper".split(" ");

/** Reads a string of a driver's `config` as the client does: as an HCL template, a second time. */
export const readConfigText = memoiseText((text): ConfigText => {
  try {
    return collect(parseTemplate(text), text);
  } catch (error) {
    if (!(error instanceof HclSyntaxError)) throw error;
    return { names: [], fault: malformedSequence(text, error.start) };
  }
});

/** The sequence in which the parser stopped, unless a part of it is not known. */
function malformedSequence(text: string, stop: number): ConfigFault | undefined {
  const start = Math.max(text.lastIndexOf("${", stop), text.lastIndexOf("%{", stop), 0);
  const closing = text.indexOf("}", start);
  const end = closing === -1 ? text.length : closing + 1;
  if (text.slice(Math.max(start - 1, 0), Math.max(end, stop + 1)).includes(GAP)) return undefined;
  return { start, end, marker: text[start] === "%" ? "%" : "$" };
}

function collect(template: Expression, text: string): ConfigText {
  const names: NameInText[] = [];
  let fault: ConfigFault | undefined;
  const visit = (node: Expression): void => {
    if (node.kind === "reference") names.push(nameIn(node, text));
    else if (node.kind === "call" && !CLIENT_FUNCTIONS.includes(node.name))
      fault ??= { start: node.start, end: node.end, unknownFunction: node.name };
    // Only these parts are sure to be evaluated, with no names of their own.
    else if (node.kind === "conditional" || node.kind === "template-if") visit(node.condition);
    else if (node.kind === "for" || node.kind === "template-for") visit(node.collection);
    else childrenOf(node).forEach(visit);
  };
  visit(template);
  return { names: names.filter(({ name }) => !/^(?:|node|attr|meta|secret)$/.test(name)), fault };
}

/** `env["X"]` is `X`, and `node.attr.x` is `attr.x`. The span takes in the braces around a lone name. */
function nameIn({ root, steps, start, end }: Reference, text: string): NameInText {
  const keys = steps.map(({ key }) => String(key));
  const isAlias = root === "env" || (root === "node" && (keys[0] === "attr" || keys[0] === "meta"));
  const name = (isAlias ? keys : [root, ...keys]).join(".");
  return text.startsWith("${", start - 2) && text[end] === "}"
    ? { name, start: start - 2, end: end + 1 }
    : { name, start, end };
}
