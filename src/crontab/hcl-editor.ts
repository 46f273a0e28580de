import type { Block, Body, ObjectLiteral } from "../hcl/ast.js";
import { parseHcl } from "../hcl/parser/parse.js";
import type { Span } from "../support/source-file.js";

/** Finds something to edit. It is asked again after each change, since every offset may have moved. */
export type Finder<Found> = (file: Body) => Found;

/** A block's body, or the object of the `name = { … }` spelling. */
export type Container = Body | ObjectLiteral;

interface Setting extends Span {
  readonly name: string | undefined;
  readonly nameEnd: number;
  readonly value: Span;
}

const INDENT = "  ";

/** Changes HCL text in place, in the layout of `nomad fmt`, and leaves every other character alone. Lines end in LF. */
export class HclEditor {
  constructor(public text: string) {}

  find<Found>(finder: Finder<Found>): Found {
    return finder(parseHcl(this.text).body);
  }

  has(finder: Finder<Container>, name: string): boolean {
    return this.setting(finder, name) !== undefined;
  }

  replace({ start, end }: Span, replacement: string): void {
    this.text = this.text.slice(0, start) + replacement + this.text.slice(end);
  }

  /** `value` is HCL source. A new setting goes after those at the top of the container. */
  set(finder: Finder<Container>, name: string, value: string): void {
    const existing = this.setting(finder, name);
    if (existing) this.replace(existing.value, value);
    else this.insert(finder, name, value);
    this.align(finder, name);
  }

  private insert(finder: Finder<Container>, name: string, value: string): void {
    const container = this.unfold(finder);
    const firstBlockStart = blocksIn(container)[0]?.start ?? Infinity;
    const previous = settingsIn(container).findLast(({ start }) => start < firstBlockStart);
    const at = this.lineEnd(previous?.end ?? container.start);
    const gap = !previous && firstBlockStart !== Infinity ? "\n" : "";
    // A bare `for` at the start of an object would open a loop.
    const key = name === "for" && "entries" in container ? '"for"' : name;
    this.replace({ start: at, end: at }, `\n${this.indentWithin(container)}${key} = ${value}${gap}`);
  }

  rename(finder: Finder<Container>, name: string, newName: string): void {
    const setting = this.setting(finder, name);
    if (!setting) return;
    this.replace({ start: setting.start, end: setting.nameEnd }, newName);
    this.align(finder, newName);
  }

  remove(finder: Finder<Body>, name: string): void {
    if (!this.has(finder, name)) return;
    this.unfold(finder);
    const setting = this.setting(finder, name);
    if (setting) this.replace({ start: this.lineStart(setting.start) - 1, end: this.lineEnd(setting.end) }, "");
  }

  /** Adds an empty block, before the other blocks or after everything. */
  addBlock(finder: Finder<Body>, type: string, place: "first" | "last"): void {
    const body = this.unfold(finder);
    const firstBlockStart = place === "first" ? (body.blocks[0]?.start ?? Infinity) : Infinity;
    const earlier = [...body.attributes, ...body.blocks].filter(({ start }) => start < firstBlockStart);
    const at = this.lineEnd(Math.max(body.start, ...earlier.map(({ end }) => end)));
    const block = `\n${this.indentWithin(body)}${type} {}`;
    this.replace({ start: at, end: at }, earlier.length > 0 ? `\n${block}` : `${block}\n`);
  }

  private setting(finder: Finder<Container>, name: string): Setting | undefined {
    return settingsIn(this.find(finder)).findLast((setting) => setting.name === name);
  }

  /** Gives the closing brace a line of its own, and the content too if the container was on one line. */
  private unfold<Found extends Container>(finder: Finder<Found>): Found {
    const container = this.find(finder);
    const inside = { start: container.start + 1, end: container.end - 1 };
    if (this.text.slice(this.lineStart(inside.end), inside.end).trim() === "") return container;
    const content = this.text.slice(inside.start, inside.end).trimEnd();
    const indent = this.indentAt(container.start);
    const lines = content === "" || content.includes("\n") ? content : `\n${indent}${INDENT}${content.trimStart()}`;
    this.replace(inside, `${lines}\n${indent}`);
    return this.find(finder);
  }

  /** Lines up the `=` of the one-line settings that stand directly above and below the named one. */
  private align(finder: Finder<Container>, name: string): void {
    const runs: Setting[][] = [];
    for (const setting of settingsIn(this.find(finder))) {
      if (this.text.slice(setting.start, setting.end).includes("\n")) continue;
      const previous = runs.at(-1)?.at(-1);
      const follows = previous && this.text.indexOf("\n", previous.end) + 1 === this.lineStart(setting.start);
      if (follows) runs.at(-1)?.push(setting);
      else runs.push([setting]);
    }
    const run = runs.find((settings) => settings.some((setting) => setting.name === name)) ?? [];
    const width = Math.max(...run.map(({ start, nameEnd }) => nameEnd - start));
    for (const { start, nameEnd, value } of run.toReversed()) {
      const gap = this.text.slice(nameEnd, value.start);
      if (gap.trim() === "=")
        this.replace({ start: nameEnd, end: value.start }, " = ".padStart(width - (nameEnd - start) + 3));
    }
  }

  private lineStart(offset: number): number {
    return this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** The first line end that is not inside a comment. */
  private lineEnd(offset: number): number {
    let at = this.text.indexOf("\n", offset);
    for (const { start, end } of parseHcl(this.text).comments) {
      if (start < at && at < end) at = this.text.indexOf("\n", end);
    }
    return at;
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? "";
  }

  private indentWithin(container: Container): string {
    const item = settingsIn(container)[0] ?? blocksIn(container)[0];
    return item ? this.indentAt(item.start) : this.indentAt(container.start) + INDENT;
  }
}

function blocksIn(container: Container): readonly Block[] {
  return "blocks" in container ? container.blocks : [];
}

function settingsIn(container: Container): readonly Setting[] {
  if ("attributes" in container) return container.attributes;
  return container.entries.map(({ key, value }) => ({
    name: key.kind === "text" ? key.value : undefined,
    start: key.start,
    nameEnd: key.end,
    value,
    end: value.end,
  }));
}
