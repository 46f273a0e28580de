import { decidedAtRunTime } from "../../../src/analysis/environment/interpolate.js";
import { posix } from "node:path";
import type { DataSource } from "../../../src/analysis/templates/model.js";
import { templateCalls } from "../../../src/analysis/templates/reads.js";
import { GAP, isUnknown, type Maybe, type Task } from "../../api.js";
import { at, type Site, type PolicyContext } from "./define-policy.js";
import { withGaps } from "./placeholders.js";
import type { Span } from "../../../src/support/source-file.js";

/** A path that a template reads. */
export interface PathRead {
  readonly place: Site;
  readonly span?: Span;
  /** The template function. */
  readonly name?: string;
  readonly path: Maybe<string>;
}

const COMPUTED = decidedAtRunTime("a path that the template computes");
const UNSEEN = decidedAtRunTime("the template that source names");

/** One spelling for each path, without its query. */
export function cleanPath(text: string): string {
  return posix.normalize(`/${text.split("?")[0]}`).slice(1);
}

/** What a task's templates read from one source. A template whose text is not all there is unverified. */
export function pathsRead({ unverified }: PolicyContext, task: Task, source: DataSource): PathRead[] {
  const reads: PathRead[] = [];
  for (const template of task.Templates ?? []) {
    const { EmbeddedTmpl: text, SourcePath: file } = template;
    const place = at(template, "EmbeddedTmpl");
    if (file) unverified(at(template, "SourcePath"), UNSEEN);
    for (const key of ["LeftDelim", "RightDelim"] as const)
      if (isUnknown(template[key])) unverified(at(template, key), template[key]);
    // A variable in the text may bring calls of its own.
    if (isUnknown(text)) unverified(place, text);
    for (const call of templateCalls(template)) {
      const [first] = call.args;
      if (call.source !== source || !first) continue;
      const path = withGaps(
        cleanPath(first.value.text),
        isUnknown(text) && first.value.text.includes(GAP) ? text.derived() : COMPUTED,
      );
      reads.push({ place, span: { start: first.start, end: first.end }, name: call.name, path });
    }
  }
  return reads;
}
