import type { Expression, Hole, Text } from "../../hcl/ast.js";
import { textNode } from "../../hcl/parser/template-text.js";
import { TextWalker } from "../../hcl/parser/text-offset.js";
import type { Span } from "../../support/source-file.js";
import type { MaskedText } from "./masked-text.js";

export function holeAt(masked: MaskedText, { start, end }: Span): Hole {
  const source = masked.extentsIn({ start, end }).find((action) => action.source)?.source;
  return { kind: "hole", start, end, text: source ?? masked.original.slice(start, end) };
}

/** Cuts the actions out of a string or heredoc that was read from the masked text, and puts holes in their place. */
export function withHoles(node: Expression, masked: MaskedText): Expression {
  const gaps = masked.extentsIn(node);
  if (gaps.length === 0) return node;
  const isInGap = gapTest(gaps);
  const kept = (node.kind === "template" ? node.parts : [node]).flatMap((part): Expression[] => {
    if (part.kind === "text" && part.spelling !== "bare") return textOutsideGaps(part, masked.text, isInGap);
    if (part.kind !== "hole" && isInGap(part.start)) return [];
    const isDirective = part.kind === "template-if" || part.kind === "template-for";
    return [isDirective && masked.extentsIn(part).length > 0 ? holeAt(masked, part) : part];
  });
  const holes = gaps
    .filter(({ role }) => role !== "silent")
    .map(({ start, end }) => holeAt(masked, { start, end: Math.min(end, node.end) }));

  // An action inside a `${ }` is already part of that expression.
  const parts: Expression[] = [];
  for (const part of [...kept, ...holes].sort((one, other) => one.start - other.start || other.end - one.end)) {
    if (part.start >= (parts.at(-1)?.end ?? 0)) parts.push(part);
  }
  const passthrough = parts.length === 1 && holes.length === 0 && node.kind === "template";
  return { kind: "template", start: node.start, end: node.end, parts, passthrough };
}

/** Tells, for offsets that never fall, whether each lies in one of the sorted gaps. */
function gapTest(gaps: readonly Span[]): (offset: number) => boolean {
  let next = 0;
  return (offset) => {
    while ((gaps[next]?.end ?? Infinity) <= offset) next++;
    return (gaps[next]?.start ?? Infinity) <= offset;
  };
}

function textOutsideGaps(text: Text, source: string, isInGap: (offset: number) => boolean): Text[] {
  const walker = new TextWalker(text, source);
  const pieces: Text[] = [];
  for (let index = 0; index < text.value.length; index++) {
    const from = index;
    const start = walker.offsetOf(from);
    while (index < text.value.length && !isInGap(walker.offsetOf(index))) index++;
    if (index === from) continue;
    const value = text.value.slice(from, index);
    pieces.push(textNode(start, walker.offsetOf(index), value, text.spelling, start, text.indent));
  }
  return pieces;
}
