import { isUnknown } from "../../hcl/values/unknown.js";
import { formatNumber, isNumeric } from "../../hcl/values/number.js";
import { Mapping, Sequence, type Value } from "../../hcl/values/value.js";
import type { Member } from "../sketch/members.js";

const MOST_ITEMS = 20;
const LONGEST_TEXT = 2000;

/** A field's sentence, default and versions, in Markdown. */
export function aboutMember({ description, since, until, deprecated, ignoredSince }: Member): string {
  const preset = description?.default?.replace(/\[?"[^"]*"\]?|^(?:\d+|true|false)\b/g, "`$&`");
  const values = description?.values.filter((value) => !/^<\w+>$/.test(value)) ?? [];
  return [
    description?.sentence,
    values.length > 0 && `Values: ${values.map((value) => `\`${value.replace(/^\w+:|@.*/g, "")}\``).join(", ")}.`,
    preset && `Default: ${preset}.`,
    since && `Needs Nomad ${since} or later.`,
    until && `Removed after Nomad ${until}.`,
    deprecated && `Deprecated since Nomad ${deprecated.since}. ${deprecated.instead}`,
    ignoredSince && `Ignored since Nomad ${ignoredSince}.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** A value as HCL would spell it, cut short where it is large. Every string goes through `conceal` before it is cut. */
export function spell(value: Value, conceal: (text: string) => string, indent: string = ""): string {
  if (typeof value === "string") {
    const text = conceal(value).slice(0, LONGEST_TEXT) + (value.length > LONGEST_TEXT ? "…" : "");
    return indent === "" && text.includes("\n") ? `<<EOT\n${text.replace(/\n?$/, "\n")}EOT` : JSON.stringify(text);
  }
  if (isUnknown(value)) {
    const parts = value.parts.map((part) => (typeof part === "string" ? part : `‹${part.source}›`));
    return parts.length > 0 ? spell(parts.join(""), conceal, indent) : conceal(`‹${value.source}›`);
  }
  if (!(value instanceof Sequence || value instanceof Mapping))
    return conceal(isNumeric(value) ? formatNumber(value) : String(value));
  const inner = `${indent}  `;
  const [opener, closer] = value instanceof Sequence ? "[]" : "{}";
  const entries =
    value instanceof Sequence ? value.items.map((item) => [undefined, item] as const) : [...value.entries];
  // Deep values show less of each level.
  const most = Math.max(0, MOST_ITEMS - 3 * indent.length);
  const lines = entries.slice(0, most).map(([key, item]) => {
    const text = spell(item, conceal, inner);
    return key === undefined ? `${text},` : `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)} = ${text}`;
  });
  if (entries.length > most) lines.push(`# and ${entries.length - most} more`);
  return lines.length === 0
    ? `${opener}${closer}`
    : `${opener}\n${inner}${lines.join(`\n${inner}`)}\n${indent}${closer}`;
}
