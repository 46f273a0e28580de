import { countLeading } from "../../support/search.js";
import type { Span } from "../../support/source-file.js";
import type { Action } from "./action.js";

/** Stands for each character of an action. Unicode reserves it for such internal use. */
export const MASK = "\uFDD0";

/** What lies from an `open` action to its `close`, both included. */
export interface Section extends Span {
  /** Its first `else`, if it has one. */
  readonly alternative: Action | undefined;
  readonly closing: Action;
}

/** A template with its actions blotted out, so that HCL can be read around them at unchanged offsets. */
export class MaskedText {
  readonly text: string;
  private readonly sectionsByStart = new Map<number, Section>();
  /** For each action, the start of the innermost section that is open after it, or -1. */
  private readonly enclosingStarts: number[] = [];

  constructor(
    readonly original: string,
    readonly actions: readonly Action[],
  ) {
    let text = "";
    for (const { start, end } of actions) text += original.slice(text.length, start) + MASK.repeat(end - start);
    this.text = text + original.slice(text.length);

    const open: { start: number; alternative: Action | undefined }[] = [];
    for (const action of actions) {
      const innermost = open.at(-1);
      if (action.role === "open" || action.role === "define") {
        open.push({ start: action.start, alternative: undefined });
      } else if (action.role === "else" && innermost) {
        innermost.alternative ??= action;
      } else if (action.role === "close" && innermost) {
        open.pop();
        this.sectionsByStart.set(innermost.start, { ...innermost, end: action.end, closing: action });
      }
      this.enclosingStarts.push(open.at(-1)?.start ?? -1);
    }
  }

  get sections(): Section[] {
    return [...this.sectionsByStart.values()];
  }

  /** The action that covers this offset. */
  actionAt(offset: number): Action | undefined {
    return this.text[offset] === MASK ? this.actions[this.indexAt(offset)] : undefined;
  }

  /** The innermost section around an offset that lies in no action. */
  sectionAround(offset: number): Section | undefined {
    return this.sectionsByStart.get(this.enclosingStarts[this.indexAt(offset)] ?? -1);
  }

  /** The action, or the whole section if it opens one. What is only defined writes nothing. */
  extent(action: Action): Action {
    const section = this.sectionsByStart.get(action.start);
    if (!section) return action;
    return { ...action, end: section.end, role: action.role === "define" ? "silent" : "open" };
  }

  /** The extents of the outermost actions that start in a span. */
  extentsIn({ start, end }: Span): Action[] {
    const extents: Action[] = [];
    for (let action = this.actions[this.indexAt(start - 1) + 1]; action && action.start < end;) {
      const extent = this.extent(action);
      extents.push(extent);
      action = this.actions[this.indexAt(extent.end - 1) + 1];
    }
    return extents;
  }

  isOnOneLine({ start, end }: Span): boolean {
    return !this.text.slice(start, end).includes("\n");
  }

  /** The same template with each of these spans, and all in it, taken as one unknown value. */
  collapse(spans: readonly Span[]): MaskedText {
    const candidates = [...spans.map(({ start, end }): Action => ({ start, end, role: "value" })), ...this.actions];
    const actions: Action[] = [];
    for (const action of candidates.sort((one, other) => one.start - other.start)) {
      if (action.start >= (actions.at(-1)?.end ?? 0)) actions.push(action);
    }
    return new MaskedText(this.original, actions);
  }

  /** The index of the last action that starts at or before an offset, or -1. */
  private indexAt(offset: number): number {
    return countLeading(this.actions, ({ start }) => start <= offset) - 1;
  }
}
