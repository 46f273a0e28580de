import type { HclFile } from "../hcl/ast.js";
import type { Problem } from "../support/problem.js";
import type { SourceFile } from "../support/source-file.js";
import type { MappedText } from "./jobspec.js";
import type { FileKind } from "./kinds.js";
import type { Job } from "./model/index.js";
import type { SourceMap } from "./source/source-map.js";
import type { Spec } from "./specs/model.js";

export type Syntax = "hcl" | "hcl-json" | "api-json";

/** One jobspec, read as far as it could be. */
export interface Document extends MappedText {
  readonly kind: FileKind;
  readonly status: "linted" | "partial" | "skipped";
  /** Why it is partial or skipped, or holds no job. */
  readonly reason?: string;
  /** The text has holes for unknown values, so Nomad could not read it as it stands. */
  readonly hasHoles?: boolean;
  /** It gives no job, but may deploy one that no rule sees, so it has not passed a locked rule. */
  readonly hidesJob?: boolean;
  readonly problems: readonly Problem[];
  readonly syntax?: Syntax;
  /** Absent for API JSON, and when the text does not parse. HCL-JSON has the tree that native syntax would give. */
  readonly tree?: HclFile;
  /** With `job` or `spec`, present when the file could be decoded. */
  readonly source?: SourceMap;
  readonly job?: Job;
  readonly spec?: Spec;
  /** The file with its secrets masked, for the kinds that have a place for them. Findings quote this one. */
  readonly shown?: SourceFile;
}

export interface JobDocument extends Document {
  readonly syntax: Syntax;
  readonly source: SourceMap;
  readonly job: Job;
}

export function holdsJob(document: Document): document is JobDocument {
  return document.job !== undefined;
}

/** Whether it is a renderer's file that rightly gives no job of its own. */
export function givesNoJob({ renderer, status, job, problems }: Document): boolean {
  return renderer !== undefined && status === "linted" && !job && problems.length === 0;
}

/** Whether it is a volume, namespace, node pool or variable specification. */
export function isSpec({ kind }: Document): boolean {
  return kind !== "job" && kind !== "other";
}

export function foreign(file: SourceFile): Document {
  return { file, kind: "other", status: "skipped", reason: "It is not a Nomad specification.", problems: [] };
}

/** A job that is not read, though nothing is known to be wrong with it. */
export function skippedDocument(file: SourceFile, reason: string): Document {
  return { file, kind: "job", status: "skipped", reason, problems: [] };
}

export function unreadable(file: SourceFile, problem: Problem): Document {
  return { file, kind: "job", status: "linted", problems: [problem] };
}
