import { GAP, isUnknown, textWithGaps } from "../hcl/values/unknown.js";
import type { Artifact } from "../jobspec/model/index.js";

/** What an artifact fetches. Its texts have a `GAP` for each unknown part. */
export interface Download {
  /** The source without its query. */
  readonly address: string;
  readonly isRepository: boolean;
  /** From the source's query and from `options`, which mean the same. */
  readonly options: ReadonlyMap<string, string>;
  /** An unknown value may hold more options. */
  readonly mayHaveMoreOptions: boolean;
}

const REPOSITORY = /^(?:git::|hg::|git@|(?:git|ssh):\/\/|(?:github\.com|gitlab\.com|bitbucket\.org)\/)|\.git(?:$|\/\/)/;

export function downloadOf({ GetterSource, GetterOptions = {} }: Artifact): Download | undefined {
  if (!GetterSource) return undefined;
  const source = textWithGaps(GetterSource);
  const [address = "", query] = source.split("?", 2);
  const options = new Map(new URLSearchParams(query));
  if (!isUnknown(GetterOptions))
    for (const [name, value] of Object.entries(GetterOptions)) options.set(name, textWithGaps(value));
  return {
    address,
    isRepository: REPOSITORY.test(address),
    options,
    mayHaveMoreOptions: isUnknown(GetterOptions) || source.endsWith(GAP) || /^\$\{[^}]*\}$/.test(source),
  };
}
