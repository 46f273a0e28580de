import type { Checked } from "../../engine/check.js";
import { isUnknown } from "../../hcl/values/unknown.js";
import type { Document } from "../../jobspec/document.js";
import { stableHash } from "../../support/hash.js";
import type { Entry } from "./file.js";

/** The parts of one input in which a rule's silence proves nothing. */
export class BlindSpots {
  /** Blocks, with the rule whose finding says that each could not be checked. No subject stands for the whole file. */
  private readonly blocks: { readonly subject: string | undefined; readonly rule?: string }[] = [];
  /** The ids of the fields whose value is unknown, or which another rule has taken over. */
  private readonly fields = new Map<string, string | undefined>();

  constructor(checked: readonly Checked[]) {
    for (const { document, findings } of checked) {
      this.addUnknowns(document);
      for (const {
        setting: { rule },
        subject,
        identity,
      } of findings) {
        if (rule.obscures || (rule.problems && rule.problems !== "ignored-setting"))
          this.blocks.push({ subject, rule: rule.id });
        // What one version of Nomad only deprecates, a later one ignores or refuses.
        else if (rule.category === "deprecated" || rule.category === "invalid")
          this.addField(document, identity, rule.id);
      }
      if (!document.source && findings.length === 0) this.blocks.push({ subject: undefined });
    }
  }

  cover({ id, rule, subject = "" }: Entry): boolean {
    const overlaps = (other: string = ""): boolean => subject.startsWith(other) || other.startsWith(subject);
    if (this.fields.has(id) && this.fields.get(id) !== rule) return true;
    return this.blocks.some((block) => block.rule !== rule && overlaps(block.subject));
  }

  private addUnknowns(document: Document): void {
    const { source } = document;
    for (const { block, origin } of source?.blocks ?? []) {
      if (origin.uncertain || origin.node?.body.open) this.blocks.push({ subject: source?.subject(block) });
      for (const [key, value] of Object.entries(block)) {
        // A finding in a text or a list has the marked part in its id, so the whole block is in doubt.
        if (Array.isArray(value) ? value.some(isUnknown) : key === "EmbeddedTmpl" && isUnknown(value))
          this.blocks.push({ subject: source?.subject(block) });
        else if (isUnknown(value)) this.addField(document, `${source?.identity(block)} ${key} `, undefined);
      }
    }
  }

  private addField({ key }: Document, identity: string, rule: string | undefined): void {
    this.fields.set(stableHash(key ? `${key}\n${identity}` : identity), rule);
  }
}
