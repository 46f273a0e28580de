import { posix } from "node:path";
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

const ARCHIVE = /\.(?:zip|tar|t?gz|t?bz2|t?xz|t?zst)$/i;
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

/** Whether it is known to be an archive that the client unpacks. */
export function isUnpacked({ address, options, mayHaveMoreOptions }: Download): boolean {
  const archive = options.get("archive");
  return archive === undefined ? ARCHIVE.test(address) && !mayHaveMoreOptions : archive !== "false";
}

/** The name of the one file that is saved as it is, if that is what the artifact fetches. */
export function plainFileName(artifact: Artifact): string | undefined {
  const download = downloadOf(artifact);
  if (!download || download.isRepository || download.mayHaveMoreOptions || isUnpacked(download)) return undefined;
  const { address, options } = download;
  if (!/[^:/]\/[^/]*[^/}]$/.test(address) || options.has("filename")) return undefined;
  const name = posix.basename(address);
  // In a bucket, a name with no extension is as likely a folder.
  return /^(?:s3|gcs)::?|amazonaws\.com\/|googleapis\.com\//.test(address) && !name.includes(".") ? undefined : name;
}
