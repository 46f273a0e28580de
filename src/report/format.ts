import type { Report } from "../findings/finding.js";
import type { RuleInfo } from "../engine/rule-info.js";
import type { Style } from "./style.js";

export interface FormatContext {
  /** At least those that have a finding. */
  readonly rules: ReadonlyMap<string, RuleInfo>;
  readonly toolVersion: string;
  readonly style: Style;
  /** The working directory relative to the repository root, with forward slashes; "" at the root. */
  readonly pathPrefix: string;
  /** The address under which the repository's files can be seen, ending in a slash. */
  readonly sourceUrl?: string | undefined;
  /** Show every note, even one that repeats many times. */
  readonly listAllNotes: boolean;
  /** Do not list the files that were linted in part. */
  readonly omitPartialFiles?: boolean | undefined;
}

/** Renders a whole report, with its final line break. */
export type Format = (report: Report, context: FormatContext) => string;
