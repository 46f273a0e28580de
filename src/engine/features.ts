import type { SourceMap } from "../jobspec/source/source-map.js";

/** The blocks that many jobs lack and some rules are all about. */
const FEATURES = [
  "artifact",
  "check",
  "connect",
  "consul",
  "device",
  "gateway",
  "identity",
  "lifecycle",
  "network",
  "parameterized",
  "periodic",
  "scaling",
  "secret",
  "service",
  "template",
  "vault",
  "volume",
  "volume_mount",
] as const;

export type Feature = (typeof FEATURES)[number];

const BITS: ReadonlyMap<string, number> = new Map(FEATURES.map((name, index) => [name, 1 << index]));

/** The bit that stands for a block type in a set of features, or 0. */
export function featureBit(name: string): number {
  return BITS.get(name) ?? 0;
}

export function featuresOf({ blocks }: SourceMap): number {
  let features = 0;
  for (const { origin } of blocks) features |= featureBit(origin.name);
  return features;
}
