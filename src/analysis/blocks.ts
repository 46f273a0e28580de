import type { BlockOrigin } from "../jobspec/source/origin.js";
import type { SourceMap } from "../jobspec/source/source-map.js";
import { memoise } from "../support/memo.js";

export interface PlacedBlock {
  readonly block: object;
  readonly origin: BlockOrigin;
}

/** Every block of the model, for the rules that look at how blocks of any kind are written. */
export const blocksOf = memoise((source: SourceMap): readonly PlacedBlock[] => {
  const blocks: PlacedBlock[] = [];
  for (const entry of source.blocks()) blocks.push({ block: entry[0], origin: entry[1] });
  return blocks;
});
