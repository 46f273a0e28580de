import { Unknown } from "../../hcl/values/unknown.js";
import type { SourceMap } from "../source/source-map.js";

/** The marks of `envsubst`, `sed`, Terraform and template engines. Nomad itself fills in nothing in these files. */
const PLACEHOLDER = /\$\{|\$[A-Z_]|\{\{|\[\[|%\{|%[sv]|__[A-Z][A-Z\d_]{0,60}__|^<[^<>]+>$|^@\w+@$/;

/** Makes each setting that a script has yet to fill in unknown, and says whether there was one. */
export function markPlaceholders(source: SourceMap): boolean {
  let found = false;
  const marked = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(marked);
    if (typeof value !== "string" || !PLACEHOLDER.test(value)) return value;
    found = true;
    return new Unknown("a placeholder", "template");
  };
  for (const { block, origin } of source.blocks) {
    // In a constraint, `${attr.…}` is Nomad's own.
    if (!origin.schema || origin.name === "constraint") continue;
    const values = block as Record<string, unknown>;
    for (const key of Object.keys(values)) values[key] = marked(values[key]);
  }
  return found;
}
