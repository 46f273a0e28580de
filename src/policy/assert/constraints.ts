import { isUnknown, type Unknown } from "../../hcl/values/unknown.js";
import type { Node, Truth } from "../node.js";
import { mayEqual, type Pattern } from "../pattern.js";
import { jsonType } from "../shape.js";
import type { Constraint } from "./assertion.js";
import { KEYWORDS } from "./keywords.js";

/** The JSON type of a node, where that can be told. */
export function typeOfNode({ value, shape }: Node): string | undefined {
  if (isUnknown(value)) return jsonType(shape) ?? (value.parts.length > 0 ? "string" : undefined);
  return Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
}

/** Whether a value meets a keyword, as far as its known parts tell. */
export function meets(node: Node, constraint: Constraint, pattern: Pattern | undefined): Truth {
  const { keyword, argument } = constraint;
  const type = typeOfNode(node);
  const wanted = KEYWORDS.get(keyword)?.on;
  const converted = node.readAs(wanted ?? typeof [argument].flat()[0]);
  if (converted !== node.value) return constraint.accepts(converted) || (!wanted && constraint.accepts(node.value));
  if (type && wanted && type !== wanted) return true;
  if (node.doubt) return meetsPartly(node.doubt.unknown, type, constraint, pattern) ?? node.doubt;
  if (keyword === "type" || (type !== "array" && type !== "object")) return constraint.accepts(node.value);
  if (/^m(?:in|ax)/.test(keyword)) return meetsCount(node, keyword.startsWith("min"), argument as number);
  const doubt = argument === false ? undefined : node.innerDoubt;
  return doubt ?? constraint.accepts(node.value);
}

function meetsPartly(
  value: Unknown,
  type: string | undefined,
  { keyword, argument }: Constraint,
  pattern: Pattern | undefined,
): boolean | undefined {
  const knownLength = value.parts.reduce((sum, part) => sum + (typeof part === "string" ? [...part].length : 0), 0);
  switch (keyword) {
    case "type":
      // Every number that Nomad has a field for is whole.
      return type === undefined
        ? undefined
        : [argument].flat().some((each) => (each === "integer" ? "number" : each) === type);
    case "const":
      return mayEqual(value, argument) ? undefined : false;
    case "enum":
      return (argument as unknown[]).some((each) => mayEqual(value, each)) ? undefined : false;
    case "pattern":
      return pattern?.test(value);
    case "minLength":
      return knownLength >= (argument as number) || undefined;
    case "maxLength":
      return knownLength > (argument as number) ? false : undefined;
    default:
      return undefined;
  }
}

function meetsCount(node: Node, isMinimum: boolean, limit: number): Truth {
  const presences = node.children().map(({ presence }) => presence);
  const least = presences.filter((presence) => presence === true).length;
  const doubt = node.incompleteness ?? presences.find((presence) => presence !== true);
  return isMinimum ? least >= limit || (doubt ?? false) : least <= limit && (doubt ?? true);
}
