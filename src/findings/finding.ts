import type { Category, Level } from "../engine/rule-info.js";
import type { Edit } from "../hcl/edit/edit.js";
import type { FileKind, Renderer } from "../jobspec/kinds.js";
import type { Span } from "../support/source-file.js";

/** Edits that cure a finding, as offsets into the text of its input. @internal */
export interface Repair {
  /** It keeps the job's behaviour. */
  readonly isSafe: boolean;
  readonly edits: readonly Edit[];
  /** The text that the edits rest on. Repairs whose reaches meet cannot be made together. */
  readonly reach: Span;
}

/** Another place that a finding involves. */
export interface RelatedPlace {
  file: string;
  line: number;
  column: number;
  /** What stands there, such as "the other port". */
  label: string;
}

/** One problem, in the shape of the JSON report. Lines and columns start at 1, and the end column is exclusive. */
export interface Finding {
  rule: string;
  category: Category;
  level: Level;
  message: string;
  help?: string;
  /** Relative to the working directory, with forward slashes. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The block that it is about, such as `job "shop" > group "web"`. */
  subject?: string;
  /** Stays the same when lines move or the file is reformatted, and differs between any two findings of a run. */
  fingerprint: string;
  fixable: boolean;
  /** The job that the finding belongs to, when it lies in another file. */
  job?: string;
  /** The configured environments in which it arises, when that is not all of them. */
  environments?: string[];
  /** The page of the team's policy. */
  url?: string;
  /** The other places involved. */
  related?: RelatedPlace[];
  /** A few words on the marked text. */
  label?: string;
  /** The text of `line` with secrets masked, column for column. Absent when there is no source to show. */
  excerpt?: string;
  /** @internal */
  repair?: Repair;
  /** The edit of `file` that the help proposes. @internal */
  suggestion?: Edit;
  /** A hash of what it is about within its job, whatever the job's path and the wording. Baselines store it. @internal */
  identity?: string;
  /** A hash of what is wrong there, and how bad that is. Baselines store them. @internal */
  violation?: string;
  /** @internal */
  amount?: number;
  /** How many jobs of one template have it, if several do. Baselines store it. @internal */
  instances?: number;
  /** The config locks its rule, so only the baseline that it names may hide it. @internal */
  lock?: { readonly baseline: string | undefined };
  /** It is left out while the mistake that causes it is reported. @internal */
  standsIn?: boolean;
  /** The exception that accepts it, or that did until its last day. */
  exception?: Grant;
}

/** An exception of the config, or a comment with `until=`. */
export interface Grant {
  reason: string;
  /** Its last day, in UTC. */
  until?: string;
  /** `file:line:column`. */
  where: string;
}

/** A finding that is left out of the others, and why. */
export type Excepted = Finding & { exception: Grant };

export interface FileResult {
  path: string;
  kind: FileKind;
  status: "linted" | "partial" | "skipped";
  /** Why the file is `partial` or `skipped`, or gives no job of its own. */
  reason?: string;
  /** The tool whose rendering of the file was linted. */
  renderer?: Renderer;
}

export interface Summary {
  errors: number;
  warnings: number;
  notes: number;
}

/** What linting one input came to. @internal */
export interface Outcome {
  readonly file: FileResult;
  readonly findings: Finding[];
  readonly excepted: readonly Excepted[];
  readonly failures: readonly string[];
  /** How many findings comments hide. */
  readonly suppressed: number;
}

/** The outcome of a run. Findings are ordered by file, position and rule. */
export interface Report {
  version: 1;
  files: FileResult[];
  findings: Finding[];
  summary: Summary;
  /** What went wrong with the run itself, such as an unreadable file or a crashed rule. Any of these means exit 2. */
  failures: string[];
  /** What a reader should know that is no finding, such as that a pull request changes the config. */
  notices?: string[];
  /** The findings that exceptions accept. */
  excepted?: Excepted[];
  /** How many findings were left out because a comment suppresses them or the baseline holds them. */
  hidden: { suppressed: number; baselined: number };
}

/** A mistake in a var file is the same for every job that meets it. */
export function isVarFileMistake({ job, rule }: Finding): boolean {
  return job !== undefined && (rule === "valid/variable" || rule === "valid/encoding");
}

export function summarise(findings: readonly Finding[]): Summary {
  const summary = { errors: 0, warnings: 0, notes: 0 };
  for (const { level } of findings) summary[`${level}s`] += 1;
  return summary;
}
