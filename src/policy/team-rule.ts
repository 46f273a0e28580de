import type { Example } from "../engine/example.js";
import type { Rule } from "../engine/rule.js";

export const RULE_ID = /^[a-z0-9][a-z0-9._-]*\/[a-z0-9][a-z0-9._-]*$/;
export const ABOUT_IDS = "An id is a subject and a name in lower case, such as `acme/prod-memory`.";

/** A job that a rule must accept or report. */
export interface TestCase {
  readonly expected: "pass" | "fail";
  /** How the outcome names it. */
  readonly where: string;
  /** Each job itself, or the absolute path of its file. A rule across jobs takes several. */
  readonly jobs: readonly ({ readonly inline: Example } | { readonly path: string })[];
  readonly options?: Readonly<Record<string, unknown>> | undefined;
}

/** A rule from a YAML policy or a plugin. */
export interface TeamRule {
  readonly rule: Rule;
  /** The absolute path of the file that defines it. */
  readonly file: string;
  readonly where: string;
  readonly cases: readonly TestCase[];
}
