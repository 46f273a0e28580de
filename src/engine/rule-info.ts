import type { Example } from "./example.js";

export const LEVELS = ["error", "warning", "note"] as const;
export type Level = (typeof LEVELS)[number];

export const CATEGORIES = [
  "invalid",
  "broken",
  "suspicious",
  "security",
  "practice",
  "deprecated",
  "policy",
  "lint",
] as const;
export type Category = (typeof CATEGORIES)[number];

/** The JSON Schema of one option. The format `duration` is a Go duration such as `10m`. */
export interface OptionSchema {
  readonly description: string;
  readonly default?: unknown;
  readonly [keyword: string]: unknown;
}

/** A job, or another specification, that shows a rule at work. */
export interface RuleExamples {
  /** The rule reports this text. A list is several jobs, for a rule across jobs. */
  readonly bad: Example | readonly Example[];
  /** The rule is silent on this text. */
  readonly good: Example | readonly Example[];
  /** The rule's options for both examples. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** Files that lie beside both examples, by name. @internal */
  readonly files?: Readonly<Record<string, string>>;
}

/** What a rule says about itself. It feeds `explain`, the rule pages, SARIF and the config schema. */
export interface RuleInfo {
  /** `subject/name`. */
  readonly id: string;
  readonly category: Category;
  /** Whether what the rule says of Nomad was seen by test/nomad, or only read in Nomad's source. @internal */
  readonly evidence?: "observed" | "source";
  /** The level under the `recommended` preset. */
  readonly level: Level | "off";
  /** The level under the `strict` preset, where that differs. */
  readonly strictLevel?: Level;
  /** The rule has nothing to enforce until the config gives it options. */
  readonly needsOptions?: boolean;
  /** One sentence on what holds in a job that passes. */
  readonly summary: string;
  /** What goes wrong and what to do about it, in Markdown. */
  readonly explanation?: string;
  /** A page that its findings link to. */
  readonly url?: string | undefined;
  /** It says that it cannot decide only where the config locks it. @internal */
  readonly silentUnlessLocked?: boolean;
  /** After such a finding, other rules may not have seen its block. @internal */
  readonly obscures?: boolean;
  /** What its findings depend on besides the job, so that its silence may mean only that the run saw too little. @internal */
  readonly reliesOn?: "project" | "cluster";
  /** Whether the rule offers fixes, and whether they keep the job's behaviour. @internal */
  readonly fix?: "safe" | "unsafe";
  readonly options?: Readonly<Record<string, OptionSchema>>;
  /** Options that hold while neither the config, a flag nor the `strict` preset asks for the rule. @internal */
  readonly unaskedOptions?: Readonly<Record<string, unknown>>;
  readonly examples?: RuleExamples;
}
