import type { ProjectJob } from "../analysis/project/claims.js";
import type { SpecIndex } from "../analysis/specs.js";
import type { Unknown } from "../hcl/values/unknown.js";
import type { JobDocument } from "../jobspec/document.js";
import type { Group, Job, Task } from "../jobspec/model/index.js";
import type { Path, Source } from "../jobspec/source/source-map.js";
import type { Spec } from "../jobspec/specs/model.js";
import type { NomadVersion } from "../jobspec/version.js";
import type { ProblemKind, RelatedLocation } from "../support/problem.js";
import type { Location, Span } from "../support/source-file.js";
import type { Fix } from "./fix.js";
import type { Level, OptionSchema, RuleInfo } from "./rule-info.js";

/** The blocks that many jobs lack and some rules are all about. @internal */
export type Feature =
  | "artifact"
  | "check"
  | "connect"
  | "consul"
  | "device"
  | "gateway"
  | "identity"
  | "lifecycle"
  | "network"
  | "parameterized"
  | "periodic"
  | "scaling"
  | "secret"
  | "service"
  | "template"
  | "vault"
  | "volume"
  | "volume_mount";

/** A field of a block, or a path that starts with one, such as `["Config", "ports", 0]`. */
export type FieldPath<Block> = (keyof Block & string) | readonly [keyof Block & string, ...(string | number)[]];

/** Another block or field that a finding involves. */
export interface RelatedBlock {
  readonly block: object;
  /** A field of the block, or a path that starts with one. */
  readonly field?: string | readonly (string | number)[] | undefined;
  /** What stands there, such as "the other port". */
  readonly label: string;
}

export interface Details {
  /** What will happen, as a sentence. */
  readonly message: string;
  /** What to write instead. */
  readonly help?: string | undefined;
  /** A few words for the marked text. */
  readonly label?: string | undefined;
  /** The range to mark inside a string value. Each unknown part of the string counts as one character. */
  readonly text?: Span | undefined;
  /** The other places involved. A message names no line. */
  readonly related?: readonly (RelatedBlock | RelatedLocation)[] | undefined;
  /** How bad it is, where more is worse. A baseline accepts no more than it has recorded. */
  readonly amount?: number | undefined;
  /** Which of the rule's demands is not met, if one place can fail several. Baselines depend on it. @internal */
  readonly demand?: string | undefined;
  /** What is at fault, for a baseline to compare, where the place is no field of the model. @internal */
  readonly fallbackValue?: unknown;
  /** @internal */
  readonly fix?: Fix | undefined;
}

export interface Reporter {
  /** Reports a block of the model. One that nobody wrote lands on the nearest block around it. */
  (block: object, details: Details): void;
  /** Reports a field, where it was written or inherited from. One that nobody wrote lands on its block. */
  <Block extends object>(block: Block, path: FieldPath<Block>, details: Details): void;
}

export interface PlacedTask {
  readonly task: Task;
  readonly group: Group;
}

export interface RuleContext<Options = unknown> {
  /** Nomad's API JSON with defaults applied. Any value in it may be unknown; rules must not change it. */
  readonly job: Job;
  /** Every task of the job, with its group. */
  readonly tasks: readonly PlacedTask[];
  readonly options: Options;
  readonly version: NomadVersion;
  readonly source: Source;
  readonly report: Reporter;
  /** Says that the rule cannot decide because `value`, found at `path`, is unknown. It becomes `lint/unverified`. */
  readonly unverified: <Block extends object>(block: Block, path: FieldPath<Block>, value: Unknown) => void;
  /** Says that the rule cannot check this job at all, for a reason other than a value. @internal */
  readonly unverifiedJob: (reason: string, help: string) => void;
  /** The syntax tree, the scope and the whole source map, for rules about the text itself. @internal */
  readonly document: JobDocument;
  /** Reports a place that is not in the model, such as a variable. `about` tells it from others of the rule. @internal */
  readonly reportAt: (location: Location, about: string, details: Details) => void;
  /** @internal */
  readonly run: RunContext;
}

/** A rule as the config sets it for one file. @internal */
export interface ActiveRule {
  readonly rule: Rule;
  readonly level: Level;
  /** With defaults filled in. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Its findings can be hidden only by the config that locks it. */
  readonly lock?: Lock | undefined;
  /** It only repeats what the rule has said across jobs, of a job that has been checked before. */
  readonly isRepeat?: boolean;
}

/** @internal */
export interface Lock {
  /** The absolute path of the baseline that the locking config names, which may hold the rule's findings. */
  readonly baseline: string | undefined;
  /** The config files that may grant an exception from it. */
  readonly grantors?: ReadonlySet<object>;
  /** How it is reported that the rule cannot judge a job. Absent if the locking config excuses that. */
  readonly undecided?: ActiveRule | undefined;
}

/** The name of a rule under `cluster/`. @internal */
export type ClusterTopic = "missing" | "missing-variable" | "refused" | "unplaceable" | "unchecked";

/** What a job is checked with, and against. @internal */
export interface RunContext {
  readonly rules: readonly ActiveRule[];
  readonly version: NomadVersion;
  /** The name of the configured environment, if it is one. */
  readonly environment: string | undefined;
  /** The namespace that a flag or the environment gives to jobs that name none. */
  readonly namespace: string | undefined;
  readonly specs: SpecIndex;
  /** Whether the rules across jobs see the `whole` project or `part` of it, or the job lies `outside` it. */
  readonly project: "whole" | "part" | "outside";
  /** Present with `--cluster`. */
  readonly cluster: { report(topic: ClusterTopic, context: RuleContext): Promise<void> } | undefined;
}

/** @internal */
export type { ProjectJob };

/** A field of one of the project's jobs, by its path from the job. @internal */
export interface ProjectPlace<Summary = unknown> {
  readonly job: ProjectJob<Summary>;
  readonly path: Path;
}

/** @internal */
export interface ProjectDetails extends Omit<Details, "related" | "fix"> {
  readonly related?: readonly (ProjectPlace & { readonly label: string })[] | undefined;
}

/** What a rule gets, once for each environment, after every job has been checked. @internal */
export interface SummariesContext<Summary> {
  /** In the order of their files. */
  readonly jobs: readonly ProjectJob<Summary>[];
  /** As they are set where no override applies. */
  readonly options: unknown;
  readonly report: (job: ProjectJob<Summary>, path: Path, details: ProjectDetails) => void;
}

/** What a plugin gets, once for each environment, after every job has been checked. */
export interface ProjectContext<Options = unknown> {
  /** In the order of their files. Any value in them may be unknown; rules must not change them. */
  readonly jobs: readonly Job[];
  readonly options: Options;
  /** Takes a block of any of the jobs, also under `related`. */
  readonly report: Reporter;
}

/** What a rule gets for a volume, namespace, node pool or variable specification. @internal */
export interface SpecContext extends Pick<RuleContext, "version" | "source" | "report" | "reportAt"> {
  readonly spec: Spec;
  readonly document: Pick<JobDocument, "source">;
}

export interface RuleDefinition<Options, Summary = unknown> extends RuleInfo {
  /** A JSON Schema for each option. The config is checked against them, and their defaults are filled in. */
  readonly options?: { readonly [Name in keyof Options & string]-?: OptionSchema };
  /** The check finds nothing in a job that has no such block, and so is not run on one. @internal */
  readonly needs?: Feature;
  check?(context: RuleContext<Options>): void | Promise<void>;
  /** For a plugin: checks the jobs of the project together. */
  checkProject?(context: ProjectContext<Options>): void | Promise<void>;
  /** What `checkSummaries` needs of a job, if anything. It outlives the job, so it holds no part of the syntax tree. @internal */
  summarise?(context: RuleContext<Options>): Summary | undefined;
  /** @internal */
  checkSummaries?(context: SummariesContext<Summary>): void | Promise<void>;
  /** Checks a specification other than a job. @internal */
  checkSpec?(context: SpecContext): void;
  /** The rule reports these problems of reading, and so needs no check. @internal */
  readonly problems?: ProblemKind;
}

export interface Rule extends RuleInfo {
  /** @internal */
  readonly needs?: Feature;
  /** @internal */
  check?(context: RuleContext): void | Promise<void>;
  /** @internal */
  checkProject?(context: ProjectContext): void | Promise<void>;
  /** @internal */
  summarise?(context: RuleContext): unknown;
  /** @internal */
  checkSummaries?(context: SummariesContext<unknown>): void | Promise<void>;
  /** @internal */
  checkSpec?(context: SpecContext): void;
  /** @internal */
  readonly problems?: ProblemKind;
}

export function defineRule<Options = Record<never, never>, Summary = unknown>(
  definition: RuleDefinition<Options, Summary>,
): Rule {
  return definition as Rule;
}
