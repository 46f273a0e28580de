import type { Maybe, Unknown } from "../../hcl/values/unknown.js";
import type { Segment } from "../../jobspec/jobspec.js";
import { LimitError, LIMITS } from "../../support/limits.js";
import type { Location } from "../../support/source-file.js";
import type { Action, Role } from "../holes/action.js";

/**
 * What a renderer writes, with the way back to what a person wrote. Whatever is unknown stands in the text as a mark,
 * such as `«var.tag»`, and HCL is read around it. Throws `LimitError` when the text grows too large.
 */
export class RenderedText {
  text = "";
  readonly segments: Segment[] = [];
  readonly marks: Action[] = [];

  /** Text that stands in a person's file just so. `indent` is what was taken off the start of its line there. */
  copy(origin: Location, indent?: string): void {
    this.add(origin.file.text.slice(origin.start, origin.end), { origin, literal: true, indent });
  }

  /** Text that was computed at `origin`. What is known of a partly unknown string is kept. */
  print(value: Maybe<string>, origin: Location): void {
    if (typeof value === "string") this.add(value, { origin, literal: false });
    else if (value.parts.length === 0) this.mark("value", "", origin, value.source);
    else for (const part of value.parts) this.print(part, origin);
  }

  /** An unknown value decides which of the alternatives is written, or how often. Each writes its own text. */
  choice(condition: Unknown, origin: Location, alternatives: readonly (() => void)[]): void {
    this.mark("open", "if ", origin, condition.source);
    for (const [index, write] of alternatives.entries()) {
      if (index > 0) this.mark("else", "else", origin);
      write();
    }
    this.mark("close", "end", origin);
  }

  private mark(role: Role, word: string, origin: Location, source?: string): void {
    const start = this.text.length;
    this.add(`«${word}${source?.replace(/\s+/g, " ") ?? ""}»`, { origin, literal: false });
    this.marks.push({ start, end: this.text.length, role, source });
  }

  private add(text: string, from: Omit<Segment, "start" | "end">): void {
    if (text === "") return;
    const start = this.text.length;
    const end = start + text.length;
    if (end > LIMITS.stringLength) throw new LimitError("The rendered job grows past the size limit of 10 MiB.");
    this.text += text;
    this.segments.push({ start, end, ...from });
  }
}
