import type { Span } from "../../support/source-file.js";
import type { Expression, For, Text } from "../ast.js";
import { HclSyntaxError } from "./syntax-error.js";

export type LoopHeader = Pick<For, "keyName" | "valueName" | "collection">;

type Interpolation = Span & { readonly keyword: ""; readonly value: Expression };
type Opening = Span &
  ({ readonly keyword: "if"; readonly value: Expression } | { readonly keyword: "for"; readonly header: LoopHeader });
type Closing = Span & { readonly keyword: "else" | "endif" | "endfor" };

/** One `${ }` or `%{ }`. */
export type Sequence = Interpolation | Opening | Closing;

interface OpenDirective {
  readonly opening: Opening;
  readonly outerParts: Expression[];
  beforeElse: Expression[] | undefined;
}

/** Pairs up the directives among a template's texts and sequences, which alternate. `levels` is how deep they nest. */
export function nestDirectives(
  texts: readonly Text[],
  sequences: readonly Sequence[],
): { parts: Expression[]; levels: number } {
  const open: OpenDirective[] = [];
  let parts: Expression[] = [];
  let levels = 0;
  texts.forEach((text, index) => {
    if (text.value !== "") parts.push(text);
    const sequence = sequences[index];
    if (sequence === undefined) return;
    if (sequence.keyword === "") {
      parts.push(sequence.value);
    } else if (sequence.keyword === "if" || sequence.keyword === "for") {
      levels = Math.max(levels, open.push({ opening: sequence, outerParts: parts, beforeElse: undefined }));
      parts = [];
    } else if (sequence.keyword === "else") {
      matching(open.at(-1), sequence).beforeElse = parts;
      parts = [];
    } else {
      const directive = matching(open.pop(), sequence);
      directive.outerParts.push(directiveNode(directive, parts, sequence.end));
      parts = directive.outerParts;
    }
  });
  const unclosed = open.pop()?.opening;
  if (unclosed) {
    const message = `This \`${unclosed.keyword}\` directive has no \`%{ end${unclosed.keyword} }\`.`;
    throw new HclSyntaxError(message, unclosed.start, unclosed.end);
  }
  return { parts, levels };
}

function matching(directive: OpenDirective | undefined, { keyword, start, end }: Closing): OpenDirective {
  const wanted = keyword === "endfor" ? "for" : "if";
  if (directive?.opening.keyword !== wanted || (keyword === "else" && directive.beforeElse)) {
    throw new HclSyntaxError(`This \`${keyword}\` belongs to no open \`${wanted}\` directive.`, start, end);
  }
  return directive;
}

function directiveNode({ opening, beforeElse }: OpenDirective, parts: Expression[], end: number): Expression {
  const { start } = opening;
  if (opening.keyword === "for") return { kind: "template-for", start, end, ...opening.header, parts };
  const whenFalse = beforeElse ? parts : [];
  return { kind: "template-if", start, end, condition: opening.value, whenTrue: beforeElse ?? parts, whenFalse };
}
