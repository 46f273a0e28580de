import { memoiseText } from "../../support/memo.js";
import type { Call } from "../../template/index.js";
import type { DataSource } from "./model.js";

/** Their results tell nothing of the text that went in. */
const FORGETFUL =
  /^(?:eq|ne|[lg][te]|not|len|in|contains\w*|regexMatch|sha256Hex|md5sum|hmacSHA256Hex|writeToFile|sprig_(?:\w+sum|bcrypt|htpasswd|empty|keys|hasKey))$/;
const ENCODERS =
  /^(?:to(?:Unescaped)?JSON(?:Pretty)?|base64(?:URL)?Encode|urlquery|parse(?:Bool|Float|Int|Uint)|sprig_(?:quote|b(?:32|64)enc|to(?:Raw)?Json|mustTo(?:Raw)?Json|atoi|int|int64|float64))$/;
const DECODERS = /Decode$|^parse(?:JSON|YAML)$|dec$|fromJson$/i;

const READERS: readonly (readonly [DataSource, readonly string[]])[] = [
  ["vault", ["secret", "secrets", "pkiCert"]],
  ["nomad-variable", ["nomadVar", "nomadVarExists", "nomadVarList", "nomadVarListSafe"]],
  ["nomad-service", ["nomadService", "nomadServices"]],
  ["consul-key", ["key", "keyExists", "keyOrDefault", "ls", "safeLs", "tree", "safeTree"]],
  ["consul-catalog", ["service", "services", "node", "nodes", "connect", "datacenters", "partitions", "peerings"]],
  ["consul-catalog", ["exportedServices", "importedServices", "caRoots", "caLeaf"]],
  ["file", ["file"]],
];

export const dataSourceOf = memoiseText((name) => READERS.find(([, names]) => names.includes(name))?.[0]);

export const forgets = ({ name }: Call): boolean => FORGETFUL.test(name);

/** Whether data that has passed through these calls is quoted, or encoded in letters and digits. */
export function isEncodedBy(calls: readonly Call[]): boolean {
  const encodes = ({ name, args }: Call): boolean =>
    ENCODERS.test(name) || (name === "printf" && typeof args[0]?.value === "string" && !/%[sv]/.test(args[0].value));
  return calls.findLastIndex(encodes) > calls.findLastIndex(({ name }) => DECODERS.test(name));
}
