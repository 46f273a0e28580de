import { countLeading } from "../../support/search.js";
import type { Span } from "../../support/source-file.js";
import type { Container, Setting } from "./container.js";
import { replace, type Edit } from "./edit.js";

const DEFAULT_INDENT = "  ";

/** How a file is laid out, so that an edit can look as if its author had made it. */
export class Layout {
  constructor(
    readonly text: string,
    private readonly comments: readonly Span[],
  ) {}

  lineStart(offset: number): number {
    return this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** The start of the first line end from `offset` that is not inside a comment. */
  lineEnd(offset: number): number {
    let at = this.text.indexOf("\n", offset);
    for (;;) {
      const comment = this.comments[countLeading(this.comments, ({ start }) => start < at) - 1];
      if (!comment || comment.end <= at) break;
      at = this.text.indexOf("\n", comment.end);
    }
    if (at === -1) return this.text.length;
    return this.text[at - 1] === "\r" ? at - 1 : at;
  }

  /** The line end that is in use around `offset`. */
  newline(offset: number): string {
    const next = this.text.indexOf("\n", offset);
    return this.text[(next === -1 ? this.text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? "";
  }

  /** The indentation for the first line inside braces that open at `offset`. */
  indentBelow(offset: number): string {
    return this.indentAt(offset) + (/\{\r?\n[\r\n]*([ \t]+)\S/.exec(this.text)?.[1] ?? DEFAULT_INDENT);
  }

  startsLine({ start }: Span): boolean {
    return this.text.slice(this.lineStart(start), start).trim() === "";
  }

  /**
   * Keeps the `=` around a setting lined up, if they were, when `resize` changes the lengths of the names in its run.
   * Gives the edits, and the width to which names are then padded: 0 where nothing is lined up.
   */
  realign(
    container: Container,
    member: Setting,
    resize: (lengths: Map<Setting | undefined, number>) => void,
  ): { edits: Edit[]; width: number } {
    const runs = this.runsOf(container);
    const run = runs.find((each) => each.includes(member));
    const oldWidth = run && this.widthOf(run);
    if (!run || oldWidth === undefined) return { edits: [], width: 0 };
    // Names of one length line up by themselves, so the rest of the block shows what the author prefers.
    const isPadded = run.some((setting) => nameLength(setting) < oldWidth);
    if (!isPadded && runs.some((other) => this.widthOf(other) === undefined)) return { edits: [], width: 0 };

    const lengths = new Map<Setting | undefined, number>(run.map((setting) => [setting, nameLength(setting)]));
    const isRoomy = oldWidth > longest(lengths);
    resize(lengths);
    const width = Math.max(longest(lengths), isRoomy ? oldWidth : 0);
    const edits = run.flatMap((setting) => {
      const length = lengths.get(setting);
      const gap = { start: setting.nameEnd, end: setting.start + oldWidth };
      return length === undefined ? [] : [replace(gap, " ".repeat(width - length))];
    });
    return { edits, width };
  }

  /** As in `nomad fmt`, a blank line, a comment line or a value in brackets over several lines ends a run. */
  private runsOf({ settings }: Container): Setting[][] {
    const runs: Setting[][] = [];
    for (const setting of settings) {
      const value = this.text.slice(setting.value.start, setting.end);
      if (value.includes("\n") && !value.startsWith("<<")) continue;
      const run = runs.at(-1);
      const previous = run?.at(-1);
      const nextLine = previous && this.text.indexOf("\n", previous.end) + 1;
      if (run && nextLine === this.lineStart(setting.start)) run.push(setting);
      else runs.push([setting]);
    }
    return runs;
  }

  /** The width to which all the names of a run are padded, if there is one. */
  private widthOf(run: readonly Setting[]): number | undefined {
    const widths = new Set(
      run.map((setting) => {
        const padding = /^( *) =/.exec(this.text.slice(setting.nameEnd, setting.value.start))?.[1];
        return padding === undefined ? undefined : nameLength(setting) + padding.length;
      }),
    );
    return widths.size === 1 ? [...widths][0] : undefined;
  }
}

const nameLength = ({ start, nameEnd }: Setting): number => nameEnd - start;

function longest(lengths: ReadonlyMap<unknown, number>): number {
  return [...lengths.values()].reduce((a, b) => Math.max(a, b), 0);
}
