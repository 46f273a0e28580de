import { parseHcl } from "../../hcl/parser/parse.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import type { Document } from "../../jobspec/document.js";
import { writtenAt } from "../../jobspec/jobspec.js";
import { matchesName } from "../../support/glob.js";
import { LimitError } from "../../support/limits.js";
import type { Location, SourceFile } from "../../support/source-file.js";
import { directivesOf, type Directive } from "./comments.js";

/** The comments in the files that give a rendered job its values. Other jobs read those too, so none counts as unused. */
export class ValueComments {
  private readonly directives = new Map<SourceFile, readonly Directive[]>();

  covering(rule: string, location: Location, document: Document): (Directive & { file: SourceFile })[] {
    const { file, start } = writtenAt(document, location);
    const isValues =
      document.renderer && file.path !== document.file.path && /\.(?:hcl|tf|tofu|tfvars)$/.test(file.path);
    if (!isValues) return [];
    if (!this.directives.has(file)) this.directives.set(file, directivesIn(file));
    return (this.directives.get(file) ?? [])
      .filter(
        ({ covers, patterns }) =>
          covers && covers.start <= start && start < covers.end && patterns.some(({ text }) => matchesName(text, rule)),
      )
      .map((directive) => ({ ...directive, file }));
  }
}

function directivesIn(file: SourceFile): Directive[] {
  try {
    return directivesOf(file, parseHcl(file.text));
  } catch (error) {
    if (error instanceof HclSyntaxError || error instanceof LimitError) return [];
    throw error;
  }
}
