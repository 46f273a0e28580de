import type { HclFile } from "../hcl/ast.js";
import type { Problem } from "../support/problem.js";
import { countLeading } from "../support/search.js";
import type { Location, SourceFile, Span } from "../support/source-file.js";
import type { Document } from "./document.js";

/** A range of rendered text, and what a person wrote to get it. */
export interface Segment extends Span {
  readonly origin: Location;
  /** The range is a copy of `origin`, character for character. */
  readonly literal: boolean;
}

/** Text, with the way back to the files that a person edits. */
export interface MappedText {
  readonly file: SourceFile;
  /** Tells apart the jobspecs of one input. It is part of their findings' fingerprints, and absent for a plain file. */
  readonly key?: string | undefined;
  /** In order. Absent where the text is the person's own file. */
  readonly segments?: readonly Segment[] | undefined;
}

/** The text that Nomad would be given, as a loader makes it from an input. */
export interface Jobspec extends MappedText {
  /** It must be a job, so anything else is a mistake. */
  readonly promisedJob: boolean;
  /** For text that has holes for unknown values: its tree, read around them, and why they are there. */
  readonly holes?: { readonly tree: HclFile; readonly reason: string };
  /** What the loader found wrong. It counts unless the text turns out not to be Nomad's. */
  readonly problems?: readonly Problem[];
  /** Set by a loader that has read the text already, or knows that it cannot be read. */
  readonly document?: Document;
}

function segmentAt(segments: readonly Segment[], offset: number): Segment | undefined {
  return segments[Math.max(0, countLeading(segments, ({ start }) => start <= offset) - 1)];
}

/** Where a person wrote what stands at a place of the text. Places in other files are theirs already. */
export function writtenAt({ file, segments }: MappedText, location: Location): Location {
  const segment = segments && location.file === file ? segmentAt(segments, location.start) : undefined;
  if (!segment?.literal) return segment?.origin ?? location;
  const { origin } = segment;
  const shifted = (offset: number): number => Math.min(origin.end, origin.start + Math.max(0, offset - segment.start));
  return { file: origin.file, start: shifted(location.start), end: shifted(location.end) };
}

/** The same, if the whole range was copied from one place, so that it can be edited there. */
export function literallyAt(text: MappedText, span: Span): Location | undefined {
  const segment = text.segments && segmentAt(text.segments, span.start);
  const isCopied = !text.segments || (segment?.literal === true && span.end <= segment.end);
  return isCopied ? writtenAt(text, text.file.at(span)) : undefined;
}
