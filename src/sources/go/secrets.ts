import { credentialLikelihood } from "../../analysis/secrets/names.js";
import { mayBeCredential } from "../../analysis/secrets/values.js";
import { Dict, List, type Value } from "../../template/index.js";

/** The texts in a value that its name, or a key at any depth, shows to be credentials. */
export function secretsIn(value: Value, name: string = ""): string[] {
  if (value instanceof List) return value.items.flatMap((item) => secretsIn(item, name));
  if (value instanceof Dict) {
    const isSecret = credentialLikelihood(name) === "likely";
    return [...value.entries].flatMap(([key, item]) => secretsIn(item, isSecret ? name : String(key)));
  }
  const text = typeof value === "string" || typeof value === "bigint" ? String(value) : "";
  return credentialLikelihood(name) && mayBeCredential(text) ? [text] : [];
}
