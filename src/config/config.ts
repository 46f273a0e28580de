import type { Templated } from "../jobspec/inputs.js";
import type { PathMatcher } from "../support/path-matcher.js";
import type { Level } from "../engine/rule-info.js";

export const PRESETS = ["valid", "recommended", "strict"] as const;
export type Preset = (typeof PRESETS)[number];

/** From the weakest to the strongest. */
export const RULE_LEVELS = ["off", "note", "warning", "error"] as const;
export type RuleLevel = Level | "off";

export const FAIL_ON = ["error", "warning", "note", "never"] as const;
export type FailOn = (typeof FAIL_ON)[number];

export function fails(level: RuleLevel, failOn: FailOn = "warning"): boolean {
  return failOn !== "never" && RULE_LEVELS.indexOf(level) >= RULE_LEVELS.indexOf(failOn);
}

export type RuleOptions = Readonly<Record<string, unknown>>;

/** A path, glob or package that a config file names. */
export interface ConfigReference {
  readonly value: string;
  /** The folder of the file that names it. */
  readonly directory: string;
  /** `file:line:column`. */
  readonly where: string;
}

export interface Environment {
  readonly name: string;
  readonly namespace?: string;
  /** Each may hold `{dir}` and `{name}`. */
  readonly varFiles: readonly ConfigReference[];
  readonly vars: Readonly<Record<string, string>>;
  /** The jobs that are deployed to it, where that is not all of them. */
  readonly files?: PathMatcher;
}

/** Globs that a config file names together. */
export interface Globs {
  /** `base` is the absolute path that a glob starts with. */
  readonly patterns: readonly (ConfigReference & { readonly base: string })[];
  readonly matches: PathMatcher;
}

/** Findings that a config accepts, for a reason and perhaps for a time. */
export interface Exception {
  /** A rule id or a glob. */
  readonly rule: ConfigReference;
  readonly files: Globs | undefined;
  /** A job's ID, or a pattern. */
  readonly job: string | undefined;
  /** The last day, in UTC. */
  readonly until: string | undefined;
  readonly reason: string;
}

/** One line of `rules`, or one `--rule`. It is checked later, once policies and plugins have added their rules. */
export interface RuleEntry {
  /** A rule id or a glob. */
  readonly id: string;
  /** A level or `[level, options]`, as written. */
  readonly setting: unknown;
  /** The place of the id, or of a part of the setting. */
  where(path?: readonly (string | number)[], part?: "key" | "value"): string;
}

/** The top-level `rules` of a file, or one of its `overrides`. */
export interface RuleBlock {
  readonly files?: PathMatcher;
  readonly entries: readonly RuleEntry[];
  readonly templated?: Templated;
}

/** What one config file says about rules. */
export interface ConfigLayer {
  /** This layer and all that it extends, however indirectly. */
  readonly upstream: ReadonlySet<ConfigLayer>;
  /** The last preset that it or those layers extend. */
  readonly preset?: Preset;
  /** The last `baseline` and `failOn` that it or those layers set. The baseline is an absolute path. */
  readonly baseline?: string | undefined;
  readonly failOn?: ConfigReference | undefined;
  readonly blocks: readonly RuleBlock[];
  readonly locked: readonly ConfigReference[];
  readonly ignores?: PathMatcher;
  readonly exceptions: readonly Exception[];
}

export interface Config {
  /** Absolute paths of the config file, which is first, and of all that it extends. Empty when there is none. */
  readonly files: readonly string[];
  /** The folder of the config file, or else the working directory. */
  readonly directory: string;
  readonly nomadVersion?: string;
  /** `file:line:column` of `nomadVersion`, for saying that it is not supported. */
  readonly nomadVersionWhere?: string;
  /** An absolute path. */
  readonly baseline?: string | undefined;
  readonly failOn?: FailOn | undefined;
  /** Whether no rule at all applies to a file. A file that is ignored downstream of a lock is still linted. */
  readonly isIgnored: PathMatcher;
  readonly policies: readonly ConfigReference[];
  readonly plugins: readonly ConfigReference[];
  readonly specs: readonly ConfigReference[];
  readonly environments: readonly Environment[];
  /** Every job that the rules across jobs see. Empty if they see those of the run. */
  readonly project: readonly Globs[];
  /** Each layer comes after those that it extends. */
  readonly layers: readonly ConfigLayer[];
}

export function isPreset(name: string): name is Preset {
  return (PRESETS as readonly string[]).includes(name);
}

export function isIgnoredBy(layers: Iterable<ConfigLayer>, absolutePath: string): boolean {
  for (const layer of layers) if (layer.ignores?.(absolutePath)) return true;
  return false;
}
