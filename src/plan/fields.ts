// Turns differences into what may be shown: HCL's names and spellings, with secrets masked.
import { structuredPatch } from "diff";
import { concealer } from "../findings/conceal.js";
import { isUnknown } from "../hcl/values/unknown.js";
import type { JobDocument } from "../jobspec/document.js";
import type { Field } from "../jobspec/fields/schema.js";
import { formatDuration } from "../syntax/duration.js";
import { blocksIn, isMap, titleOf, type Block, type Difference } from "./differences.js";
import type { FieldChange, Shown } from "./plan.js";
import { spelled } from "./unknowns.js";

const CONTEXT = 2;
/** A diff takes time in the square of this. Past it, every line counts as changed. */
const MOST_EDITS = 1000;

export class Presenter {
  readonly conceal: (text: string) => string;

  constructor(private readonly documents: readonly JobDocument[]) {
    this.conceal = concealer(...documents);
  }

  change({ field, subject, name, before, after }: Difference, effect: FieldChange["effect"]): FieldChange {
    const [was, is] = [before, after].map((value) => (isUnknown(value) ? spelled(value) : (value ?? "")));
    const hasLines = typeof was === "string" && typeof is === "string" && /\n./.test(`${was.trim()} ${is.trim()}`);
    return {
      subject: this.conceal(subject),
      name: this.conceal(name),
      before: this.show(before, name, field),
      after: this.show(after, name, field),
      effect,
      diff: hasLines ? this.lineDiff(was, is, name) : undefined,
    };
  }

  /** The name may be all that tells of a secret. */
  private masked(text: string, name: string): string {
    const lead = `${name} = "`;
    return this.conceal(lead + this.conceal(text)).slice(lead.length);
  }

  private show(value: unknown, name: string, field?: Field): Shown {
    if (value === undefined || value === null) return null;
    if (isUnknown(value)) return { $unknown: this.masked(spelled(value), name) };
    if (Array.isArray(value)) return value.map((item) => this.show(item, name));
    if (isMap(value)) {
      if (field && "schema" in field) return this.written(value, field.schema.fields);
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [this.conceal(key), this.show(item, key)]));
    }
    if (typeof value === "number" && field?.form === "attribute" && field.type === "duration")
      return formatDuration(value);
    const shown = this.masked(String(value), name);
    return shown === String(value) ? (value as Shown) : shown;
  }

  /** A whole block, without the defaults. */
  private written(block: Block, fields: ReadonlyMap<string, Field>): Shown {
    const source = this.documents.find((each) => each.source.isBlock(block))?.source;
    const entries = [...fields].flatMap(([name, field]): [string, Shown][] => {
      if (field.key === undefined || name === "reserved_ports") return [];
      if ("schema" in field)
        return blocksIn(block, field)
          .filter((inner) => source?.origin(inner) === "written")
          .map((inner) => [this.conceal(titleOf(name, inner, field.schema)), this.show(inner, name, field)]);
      const isWritten = block[field.key] !== undefined && source?.origin(block, field.key) === "written";
      return isWritten ? [[name, this.show(block[field.key], name, field)]] : [];
    });
    return Object.fromEntries(entries);
  }

  /** The real lines are compared and the masked ones shown, so a changed secret is still a changed line. */
  private lineDiff(before: string, after: string, name: string): string[] {
    const [olds = [], news = []] = [before, after].map((text) => this.masked(text, name).split("\n"));
    const patch = structuredPatch("", "", before, after, "", "", { context: CONTEXT, maxEditLength: MOST_EDITS });
    if (!patch) return [...olds.map((line) => `-${line}`), ...news.map((line) => `+${line}`)];
    return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => {
      let [old, now] = [oldStart - 1, newStart - 1];
      const shown = lines.map((line) => {
        if (line.startsWith("\\")) return line;
        if (line.startsWith("+")) return `+${news[now++]}`;
        if (line.startsWith(" ")) now++;
        return `${line.charAt(0)}${olds[old++]}`;
      });
      return [`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`, ...shown];
    });
  }
}
