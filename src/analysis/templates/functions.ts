import { GAP } from "../../hcl/values/unknown.js";
import { memoiseText } from "../../support/memo.js";
import type { DataSource, TemplateCall, TemplateValue } from "./model.js";
import { literal, OPAQUE, originsOf } from "./values.js";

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

function format(pattern: string, values: readonly string[]): string {
  // A gap may hold verbs, and `[` and `*` change which value a verb takes.
  if (pattern.includes(GAP) || /[[*]/.test(pattern)) return pattern.replace(/%.*/s, GAP);
  let next = 0;
  return pattern.replace(/%[^A-Za-z%]*[A-Za-z%]?/g, (verb) => {
    if (verb === "%%") return "%";
    const value = values[next++] ?? GAP;
    return verb === "%s" || verb === "%v" || verb === "%d" ? value : GAP;
  });
}

function textOf(name: string, values: readonly TemplateValue[]): string {
  if (name !== "print" && name !== "printf") return GAP;
  const texts = values.map(({ text }) => text);
  return name === "print" ? texts.join("") : format(texts[0] ?? GAP, texts.slice(1));
}

/** An HCL variable in a condition, as in `if eq "${var.stage}" "dev"`, decides it before the template runs. */
function truthOf(name: string, values: readonly TemplateValue[]): boolean | undefined {
  if (name !== "not" && name !== "eq" && name !== "ne") return undefined;
  const [first, ...others] = values;
  if (first?.truth === undefined || others.some(({ truth }) => truth === undefined)) return undefined;
  if (name === "not") return !first.truth;
  return others.some(({ text }) => text === first.text) === (name === "eq");
}

function encodes(name: string, values: readonly TemplateValue[]): boolean {
  if (ENCODERS.test(name) || (name === "printf" && !/%[sv]/.test(values[0]?.text ?? ""))) return true;
  return !DECODERS.test(name) && values.every(({ from, isEncoded }) => isEncoded || from.length === 0);
}

/** What is known of the value that a call returns. */
export function resultOf(call: TemplateCall): TemplateValue {
  const { name, source, args } = call;
  if (source) {
    const data = { call, fields: [] };
    return { text: GAP, data, from: [data] };
  }
  const values = args.map(({ value }) => value);
  const truth = truthOf(name, values);
  if (truth !== undefined) return { text: String(truth), from: [], truth };
  if (FORGETFUL.test(name)) return OPAQUE;
  const result = literal(textOf(name, values));
  const from = originsOf(values);
  return from.length === 0 ? result : { text: result.text, from, isEncoded: encodes(name, values) };
}
