import { GAP } from "../../hcl/values/unknown.js";
import type { DataSource, PlacedValue } from "./model.js";

/** Keeps a template that doubles a string again and again from filling the memory. */
const LONGEST_FOLDED_TEXT = 4096;

export function dataSourceOf(name: string): DataSource | undefined {
  if (/^(?:secrets?|pkiCert)$/.test(name)) return "vault";
  if (/^nomadVar(?:Exists|List|ListSafe)?$/.test(name)) return "nomad-variable";
  if (/^nomadServices?$/.test(name)) return "nomad-service";
  if (/^(?:key|keyExists|keyOrDefault|ls|safeLs|tree|safeTree)$/.test(name)) return "consul-key";
  if (
    /^(?:(?:service|node)s?|connect|datacenters|partitions|peerings|(?:ex|im)portedServices|caRoots|caLeaf)$/.test(name)
  )
    return "consul-catalog";
  return name === "file" ? "file" : undefined;
}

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

/** The text that a call returns, as far as its arguments decide it. */
export function foldText(name: string, args: readonly PlacedValue[]): string {
  if (name !== "print" && name !== "printf") return GAP;
  const texts = args.map(({ value }) => value.text);
  const text = name === "print" ? texts.join("") : format(texts[0] ?? GAP, texts.slice(1));
  return text.length > LONGEST_FOLDED_TEXT ? GAP : text;
}
