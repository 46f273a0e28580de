import type { RawFinding } from "../engine/collector.js";
import type { Document } from "../jobspec/document.js";
import { segmentsIn, writtenAt } from "../jobspec/jobspec.js";
import type { RelatedLocation } from "../support/problem.js";
import type { Location } from "../support/source-file.js";

/** Moves a finding from rendered text to the file that a person edits. */
export function asWritten(finding: RawFinding, document: Document): RawFinding {
  const { key, renderer, renderedBy } = document;
  const location = endOfCutLine(finding, document) ?? writtenAt(document, finding.location);
  const own = (finding.related ?? []).map((each) => ({ ...each, location: writtenAt(document, each.location) }));
  return {
    ...finding,
    location,
    related: [...own, ...valueBehind(finding.location, location, document), ...(renderedBy ? [renderedBy] : [])],
    // A template's findings keep their fingerprints when it comes to be rendered, or to be rendered once more.
    identity: key && !renderer ? `${key}\n${finding.identity}` : finding.identity,
  };
}

/** A line that ends too soon is the mistake. Its line break may come from much further on, after sections that gave nothing. */
function endOfCutLine({ setting, location }: RawFinding, document: Document): Location | undefined {
  const { file, start } = location;
  const isAtBreak = setting.rule.problems === "syntax" && start > 0 && /^\r?\n/.test(file.text.slice(start, start + 2));
  return isAtBreak && document.segments ? writtenAt(document, { file, start: start - 1, end: start }) : undefined;
}

/** Where the marked line has a value from, if that is another file. */
function valueBehind(rendered: Location, written: Location, { file, segments }: Document): RelatedLocation[] {
  if (!segments || rendered.file !== file) return [];
  const end = Math.min(rendered.end, file.lineSpan(file.position(rendered.start).line).end);
  const value = segmentsIn(segments, { start: rendered.start, end }).find(({ origin }) => origin.file !== written.file);
  return value ? [{ location: value.origin, label: "the value" }] : [];
}
