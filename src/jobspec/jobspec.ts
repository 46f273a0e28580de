import type { HclFile, ObjectLiteral } from "../hcl/ast.js";
import type { Problem, RelatedLocation } from "../support/problem.js";
import { countLeading } from "../support/search.js";
import type { Location, SourceFile, Span } from "../support/source-file.js";
import type { Document } from "./document.js";
import type { ReadInputs } from "./inputs.js";
import type { Renderer } from "./kinds.js";

/** A range of rendered text, and what a person wrote to get it. */
export interface Segment extends Span {
  readonly origin: Location;
  /** The range is a copy of `origin`, character for character. */
  readonly literal: boolean;
  /** What the renderer took off the start of this line, and would take off a new one. */
  readonly indent?: string | undefined;
}

/** Text, with the way back to the files that a person edits. */
export interface MappedText {
  readonly file: SourceFile;
  /** Tells apart the jobspecs of one input. Absent for a plain file. */
  readonly key?: string | undefined;
  /** In order. Absent where the text is the person's own file. */
  readonly segments?: readonly Segment[] | undefined;
  readonly renderer?: Renderer | undefined;
  /** What has the template rendered this way, such as a Terraform resource. Each finding points to it. */
  readonly renderedBy?: RelatedLocation | undefined;
  /** Values that the renderer was told are secret, or has under the names of credentials. */
  readonly secrets?: readonly string[] | undefined;
  /** Variables without a value that the template tests, so that the renderer had to guess the answer. */
  readonly guessed?: readonly string[] | undefined;
  /** What the template gives with other values than the deployed ones. Only mistakes are looked for in these. */
  readonly variants?: (() => AsyncIterable<Jobspec>) | undefined;
  /** For one of those: the values that lead to it, in words for a message, each with its place. */
  readonly variant?: readonly { readonly setting: string; readonly location: Location }[] | undefined;
}

/** The text that Nomad would be given, as a loader makes it from an input. */
export interface Jobspec extends MappedText {
  /** It must be a job, so anything else is a mistake. */
  readonly promisedJob: boolean;
  /** For text that has holes for unknown values: its tree, read around them, and why it is partial, if it is. */
  readonly holes?: { readonly tree: HclFile | ObjectLiteral; readonly reason: string | undefined };
  /** What the renderer hands to Nomad with the text, in place of what the run was given. */
  readonly inputs?: Partial<ReadInputs> | undefined;
  /** What the loader found wrong. It counts unless the text turns out not to be Nomad's. */
  readonly problems?: readonly Problem[];
  /** Set by a loader that has read the text already, or knows that it cannot be read. */
  readonly document?: Document;
}

export function segmentAt(segments: readonly Segment[], offset: number): Segment | undefined {
  return segments[Math.max(0, countLeading(segments, ({ start }) => start <= offset) - 1)];
}

/** `writtenAt`, as `file:line:column`. */
export function whereWritten(text: MappedText, location: Location): string {
  const { file, start } = writtenAt(text, location);
  const { line, column } = file.position(start);
  return `${file.path}:${line}:${column}`;
}

/** Where a person wrote what stands at a place of the text. Places in other files are theirs already. */
export function writtenAt({ file, segments }: MappedText, location: Location): Location {
  const segment = segments && location.file === file ? segmentAt(segments, location.start) : undefined;
  if (!segment?.literal) return segment?.origin ?? location;
  const { origin } = segment;
  const start = shifted(segment, location.start);
  const last = segmentAt(segments ?? [], Math.max(location.start, location.end - 1)) ?? segment;
  const end = last.literal ? shifted(last, location.end) : last.origin.end;
  return { file: origin.file, start, end: last.origin.file === origin.file && end >= start ? end : origin.end };
}

const shifted = ({ origin, start }: Segment, offset: number): number =>
  Math.min(origin.end, origin.start + Math.max(0, offset - start));

/** The segments that a range touches. */
export function segmentsIn(segments: readonly Segment[], { start, end }: Span): Segment[] {
  return segments.slice(
    countLeading(segments, (each) => each.end <= start),
    countLeading(segments, (each) => each.start < end),
  );
}

/** The same, if the whole range was copied from one place, so that it can be edited there. */
export function literallyAt(text: MappedText, span: Span): Location | undefined {
  const segment = text.segments && segmentAt(text.segments, span.start);
  const isCopied = !text.segments || (segment?.literal === true && span.end <= segment.end);
  return isCopied ? writtenAt(text, text.file.at(span)) : undefined;
}
