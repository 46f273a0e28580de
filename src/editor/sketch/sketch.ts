// The blocks and attributes of HCL that may be half typed. The real parser stops at the first mistake; this never does.
import { parseExpression } from "../../hcl/parser/parse.js";
import { LIMITS } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import { commentEnd, scanValue } from "./value.js";

export interface Item extends Span {
  /** A `word` is a line that is neither of the others yet. */
  readonly kind: "block" | "attribute" | "word" | "comment";
  /** Lies at `start`. */
  readonly name: string;
  /** Each lies between its quotes. */
  readonly labels: readonly (Span & { readonly text: string })[];
  /** Just after the `{` or the `=`. */
  readonly inside: number;
  readonly items: Item[];
  end: number;
  /** A block has its `}`. */
  isClosed?: boolean;
  readonly hasOpenBracket?: boolean;
}

const HEAD = /([\p{L}_][\p{L}\p{N}_-]*)((?:[ \t]*"[^"\n]*"|[ \t]+[\p{L}_][\p{L}\p{N}_-]*){0,4})[ \t]*(\{|=(?!=))?/uy;
const NEXT = /\S/g;
const NEXT_LINE = /\n([ \t]*)([^\s#/])/y;

/** The whole text as one block. Where braces do not pair up, indentation says where a block ends. */
export function sketch(text: string): Item {
  const byBraces = read(text, false);
  return byBraces.items.some(isLeftOpen) ? read(text, true) : byBraces;
}

function isLeftOpen({ kind, isClosed, hasOpenBracket, items }: Item): boolean {
  return kind === "block" ? !isClosed || items.some(isLeftOpen) : hasOpenBracket === true;
}

function read(text: string, byIndent: boolean): Item {
  const root: Item = { kind: "block", name: "", labels: [], start: 0, inside: 0, end: text.length, items: [] };
  const open: { block: Item; indent: number }[] = [];
  for (let at = 0, indent = 0; ;) {
    NEXT.lastIndex = at;
    const start = NEXT.exec(text)?.index;
    if (start === undefined) return root;
    const lastBreak = text.slice(at, start).lastIndexOf("\n");
    if (lastBreak !== -1) indent = start - at - lastBreak - 1;
    const isComment = text[start] === "#" || text.startsWith("//", start) || text.startsWith("/*", start);
    const isCloser = text[start] === "}";
    if (byIndent && lastBreak !== -1 && !isComment) {
      for (let top = open.at(-1); top && top.indent >= indent + Number(isCloser); top = open.at(-1)) {
        top.block.end = at + lastBreak;
        open.pop();
      }
    }
    if (isCloser) {
      at = start + 1;
      Object.assign(open.pop()?.block ?? {}, { end: at, isClosed: true });
      continue;
    }
    const givesUp = (lineEnd: number): boolean => {
      NEXT_LINE.lastIndex = lineEnd;
      const [, margin = "", first] = NEXT_LINE.exec(text) ?? [];
      return first !== undefined && margin.length < indent + Number(!")]}".includes(first));
    };
    const item = isComment
      ? { ...root, kind: "comment" as const, start, inside: start, end: commentEnd(text, start), items: [] }
      : itemAt(text, start, byIndent ? givesUp : undefined);
    (open.at(-1)?.block ?? root).items.push(item);
    if (item.kind === "block" && open.length < LIMITS.nesting) open.push({ block: item, indent });
    at = item.kind === "block" ? item.inside : item.end;
  }
}

function itemAt(text: string, start: number, givesUp: ((lineEnd: number) => boolean) | undefined): Item {
  HEAD.lastIndex = start;
  const [head = "", name = "", labelText = "", sign] = HEAD.exec(text) ?? [];
  const labels = Array.from(labelText.matchAll(/"([^"]*)"|[^\s"]+/g), ({ 0: whole, 1: quoted, index }) => {
    const from = start + name.length + index + Number(quoted !== undefined);
    return { text: quoted ?? whole, start: from, end: from + (quoted ?? whole).length };
  });
  const inside = start + head.length;
  if (sign === "{") return { kind: "block", name, labels, start, inside, end: text.length, items: [] };
  const { end, open } = scanValue(text, inside, text.length, sign ? givesUp : () => true);
  const kind = sign ? "attribute" : "word";
  const hasOpenBracket = open[0]?.kind === "bracket";
  return { kind, name, labels, start, inside, end: Math.max(end, start + 1), items: [], hasOpenBracket };
}

/** The items that hold an offset, outermost first. */
export function itemsAt({ items }: Item, offset: number): Item[] {
  const item = items.findLast(({ start, end, isClosed }) => start <= offset && offset <= end - Number(!!isClosed));
  return item ? [item, ...itemsAt(item, offset)] : [];
}

export function childrenNamed(block: Item | undefined, name: string): Item[] {
  return block?.items.filter((item) => item.name === name && item.kind !== "word") ?? [];
}

/** The value of an attribute that is one plain string. */
export function stringIn(text: string, block: Item | undefined, name: string): string | undefined {
  const [item] = childrenNamed(block, name);
  return item && /^\s*"([^"$\\]*)"/.exec(text.slice(item.inside, item.end))?.[1];
}

/** Valid HCL with all of a block's content that is whole. */
export function wholeParts(text: string, { items }: Item): string {
  const names = new Set<string>();
  const lines = items.map((item) => {
    if (item.kind === "block") {
      const labels = item.labels.map((label) => JSON.stringify(label.text.replace(/[$%]\{/g, "")));
      return `${item.name} ${labels.join(" ")} {\n${wholeParts(text, item)}}\n`;
    }
    const value = `${text.slice(item.inside, item.end)}\n`;
    if (item.kind !== "attribute" || names.has(item.name) || !isExpression(value)) return "";
    names.add(item.name);
    return `${item.name} =${value}`;
  });
  return lines.join("");
}

function isExpression(text: string): boolean {
  try {
    parseExpression(text);
    return true;
  } catch {
    return false;
  }
}
