import { isNumeric } from "../../hcl/values/number.js";
import { describeType, typeOf } from "../../hcl/values/types.js";
import { Mapping, Sequence, type Value } from "../../hcl/values/value.js";
import { closest } from "../../support/suggest.js";
import { codeList } from "../../support/words.js";
import type { AttributeType, BlockSchema } from "../fields/schema.js";
import type { BlockOrigin } from "../source/origin.js";
import type { SourceMap } from "../source/source-map.js";
import { EXPECTED } from "./coerce.js";

export interface Advice {
  readonly message: string;
  readonly help?: string | undefined;
}

const MOST_CHOICES = 12;

/** The field that an unknown name is a slip for: a near miss, or the field's name in API JSON. */
export function intendedField(name: string, schema: BlockSchema): string | undefined {
  const current = [...schema.fields].filter(([, field]) => field.until === undefined);
  const simple = name.toLowerCase().replaceAll("_", "");
  const byKey = current.find(([, field]) => field.key?.toLowerCase() === simple);
  return byKey?.[0] ?? closest(name, new Map(current).keys());
}

/** What to do about a name that the block does not have. */
export function helpForUnknownField(name: string, origin: BlockOrigin, source: SourceMap): string | undefined {
  const schema = origin.schema as BlockSchema;
  const outer = origin.parent && source.lineage(origin.parent).map((block) => source.originOf(block));
  const home = outer?.findLast((each) => each.schema?.fields.has(name));
  const inner = homesInside(name, schema);
  const intended = intendedField(name, schema);
  if (intended !== undefined) return `Did you mean \`${intended}\`?`;
  if (home) return `It belongs in the \`${home.name}\` block around this one.`;
  if (inner.length > 0 && inner.length <= 3) return `It belongs in a ${codeList(inner)} block.`;
  if (origin.name === "task") return "Settings of the driver belong in the task's `config` block.";
  return schema.fields.size > 0 && schema.fields.size <= MOST_CHOICES
    ? `It takes ${codeList(schema.fields.keys(), "and")}.`
    : undefined;
}

/** The nearest blocks below `schema` that have a field of this name. */
function homesInside(name: string, schema: BlockSchema): string[] {
  for (let level = [schema]; level.length > 0;) {
    const children = level.flatMap((each) =>
      [...each.fields].flatMap(([type, field]) => ("schema" in field ? [{ type, schema: field.schema }] : [])),
    );
    const homes = children.filter((child) => child.schema.fields.has(name));
    if (homes.length > 0) return [...new Set(homes.map(({ type }) => type))];
    level = children.map((child) => child.schema);
  }
  return [];
}

/** Why a value does not fit a field. It never quotes the value, which may be a secret in the wrong place. */
export function adviseOnType(name: string, type: AttributeType, value: Value): Advice {
  const wanted = `\`${name}\` must be ${EXPECTED[type]}`;
  const placeholder = typeof value === "string" ? /^\$\{([\w.-]+)\}$/.exec(value)?.[1] : undefined;
  if (placeholder !== undefined) {
    return {
      message: `${wanted}, but \`${placeholder}\` is no variable, so it stays text until the task runs.`,
      help: /^(?:true|false|yes|no|on|off)$/i.test(placeholder)
        ? "Write `true` or `false`, in lower case."
        : "Write the value itself, or use `var.<name>`.",
    };
  }
  if (value === null) return { message: `${wanted}, not \`null\`.`, help: "Leave it out to get the default." };
  const isList = type.startsWith("list");
  if ((value instanceof Sequence && isList) || (value instanceof Mapping && type.startsWith("map"))) {
    return {
      message: `${wanted}, but one of its values does not fit.`,
      help: "Look for `null`, or a nested list or map.",
    };
  }
  if (typeof value === "string" && !isList) return { message: `${wanted}.`, help: helpForText(type, value) };
  if (isNumeric(value) && type.includes("int") && !isList) return { message: `${wanted}.` };
  const help = isList && !(value instanceof Mapping) ? "Put it in `[ ]`." : undefined;
  return { message: `${wanted}, not ${describeType(typeOf(value))}.`, help };
}

function helpForText(type: AttributeType, text: string): string | undefined {
  if (text.includes("${"))
    return "A `${…}` that names no variable stays text until the task runs, which is too late here.";
  if (type !== "duration")
    return /^\d+\s*[a-z]+$/i.test(text) && type.includes("int") ? "Leave out the unit." : undefined;
  const days = /^(\d{1,4})d$/.exec(text)?.[1];
  if (days !== undefined) return `There is no unit for days; write "${Number(days) * 24}h".`;
  return /^\d{1,9}$/.test(text) ? `Add a unit, as in "${text}s".` : "The units are `ns`, `us`, `ms`, `s`, `m` and `h`.";
}
