import type { SourceMap } from "../jobspec/source/source-map.js";
import type { RelatedLocation } from "../support/problem.js";
import type { Span } from "../support/source-file.js";

/** A place where a mistake shows, as `report` takes it. */
export interface Use {
  readonly block: Record<string, unknown>;
  readonly path: readonly [string, ...(string | number)[]];
  readonly text?: Span;
}

/** Nobody reads more, and finding a place in a long text takes time. */
const MOST_RELATED = 20;

export function otherUses(source: SourceMap, uses: readonly Use[], label: string): RelatedLocation[] {
  return uses
    .slice(0, MOST_RELATED)
    .map(({ block, path, text }) => ({ location: source.locate(block, path, text).location, label }));
}
