import type { Body, Comment, Expression, HclFile } from "../../hcl/ast.js";
import { childrenOf } from "../../hcl/walk.js";
import { countLeading } from "../../support/search.js";
import type { SourceFile, Span } from "../../support/source-file.js";

/** A comment that starts with `nomad-lint-ignore`. */
export interface Directive {
  readonly comment: Span;
  /** Its first word. */
  readonly keyword: string;
  /** Rule ids and globs. There are none if the keyword is not one of `KEYWORDS`. */
  readonly patterns: readonly Pattern[];
  /** Empty if it gives none. */
  readonly reason: string;
  /** What follows `until=`. */
  readonly until: Pattern | undefined;
  /** Undefined if nothing follows it. */
  readonly covers: Span | undefined;
}

export interface Pattern extends Span {
  readonly text: string;
}

const FOR_FILE = "nomad-lint-ignore-file";
export const KEYWORDS: readonly string[] = ["nomad-lint-ignore", FOR_FILE];

export function directivesOf(file: SourceFile, { body, comments }: HclFile): Directive[] {
  const directives: Directive[] = [];
  const root: Item = { start: 0, end: 0, content: body };
  let codeEnd = 0;
  let previousEnd = 0;
  for (const comment of comments) {
    const code = file.text.slice(previousEnd, comment.start).trimEnd();
    if (code !== "") codeEnd = previousEnd + code.length;
    previousEnd = comment.end;
    const [lead, keyword] = /^[\s*#/]*(nomad-lint-ignore\S*)/.exec(comment.text) ?? [];
    if (lead === undefined || keyword === undefined) continue;
    const line = file.position(comment.start).line;
    const trails = codeEnd > 0 && file.position(codeEnd).line === line;
    const covers =
      keyword === FOR_FILE
        ? { start: 0, end: Infinity }
        : itemAt(comment, root, trails ? file.lineSpan(line).start : undefined);
    const { patterns, ...terms } = argumentsOf(file, comment, lead.length);
    directives.push({ comment, keyword, covers, ...terms, patterns: KEYWORDS.includes(keyword) ? patterns : [] });
  }
  return directives;
}

function argumentsOf(
  file: SourceFile,
  comment: Comment,
  from: number,
): Pick<Directive, "patterns" | "reason" | "until"> {
  const [list = "", ...reason] = comment.text.slice(from).split("--");
  const offset = comment.start + (file.text[comment.start] === "#" ? 1 : 2) + from;
  const patterns = Array.from(list.matchAll(/[^\s,]+/g), ({ 0: text, index }) => ({
    text,
    start: offset + index,
    end: offset + index + text.length,
  }));
  // The star that starts a line of a block comment is no glob.
  const isMargin = ({ text, start }: Pattern): boolean =>
    text === "*" && file.text.slice(file.lineSpan(file.position(start).line).start, start).trim() === "";
  const until = patterns.find(({ text }) => text.startsWith("until="));
  return {
    patterns: patterns.filter((each) => each !== until && !isMargin(each)),
    reason: reason
      .join("--")
      .replace(/\s*\n[\s*]*/g, " ")
      .replace(/^[\s*]+|(?<![\s*])[\s*]+$/g, ""),
    until: until && { ...until, text: until.text.slice("until=".length) },
  };
}

/** A block, an attribute, an item of a list or an entry of an object. */
interface Item extends Span {
  readonly content: Body | Expression;
  /** The items inside it, once a comment has needed them. */
  inner?: readonly Item[];
}

/** The item that a comment trails, which it does if `trailedLine` gives the start of its line, or else the next one. */
function itemAt(comment: Span, around: Item, trailedLine: number | undefined): Span | undefined {
  const { content } = around;
  const items = (around.inner ??= "kind" in content ? elementsOf(content) : itemsOf(content));
  const passed = countLeading(items, ({ end }) => end <= comment.start);
  const next = items[passed];
  if (next && next.start <= comment.start) return itemAt(comment, next, trailedLine);
  if (trailedLine === undefined) return next;
  const previous = items[passed - 1];
  return previous && previous.end > trailedLine ? previous : around;
}

function itemsOf({ attributes, blocks }: Body): Item[] {
  return [
    ...attributes.map(({ start, end, value }) => ({ start, end, content: value })),
    ...blocks.map(({ start, end, body }) => ({ start, end, content: body })),
  ].sort((a, b) => a.start - b.start);
}

function elementsOf(node: Expression): Item[] {
  if (node.kind === "tuple") return node.items.map((item) => ({ start: item.start, end: item.end, content: item }));
  if (node.kind === "object")
    return node.entries.map(({ key, value }) => ({ start: key.start, end: value.end, content: value }));
  return childrenOf(node).flatMap(elementsOf);
}
