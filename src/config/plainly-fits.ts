import type { Schema } from "../support/json-schema.js";
import { FORMATS } from "./formats.js";

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function hasType(type: unknown, value: unknown): boolean {
  if (type === "integer") return Number.isInteger(value);
  if (type === "number") return Number.isFinite(value);
  if (type === "object") return isMapping(value);
  if (type === "array") return Array.isArray(value);
  return type === "null" ? value === null : type === typeof value;
}

function fitsKeyword(keyword: string, schema: Schema, value: unknown): boolean {
  const argument = schema[keyword];
  const items = Array.isArray(value) ? (value as unknown[]) : undefined;
  const entries = isMapping(value) ? Object.entries(value) : [];
  const isDeclared = (key: string): boolean => Object.hasOwn(schema.properties ?? {}, key);
  switch (keyword) {
    case "description":
    case "default":
    case "examples":
      return true;
    case "type":
      return [argument].flat().some((type) => hasType(type, value));
    case "enum":
      return (argument as unknown[]).some((allowed) => allowed === value);
    case "anyOf":
      return (argument as Schema[]).some((branch) => plainlyFits(branch, value));
    case "allOf":
      return (argument as Schema[]).every((branch) => plainlyFits(branch, value));
    case "minimum":
      return typeof value !== "number" || value >= (argument as number);
    case "maximum":
      return typeof value !== "number" || value <= (argument as number);
    case "minLength":
      return typeof value !== "string" || [...value].length >= (argument as number);
    case "format":
      return typeof value === "string" && FORMATS[argument as string]?.test(value) === true;
    case "minItems":
      return !items || items.length >= (argument as number);
    case "items":
      return (
        !items ||
        items.every((item, index) =>
          plainlyFits((Array.isArray(argument) ? argument[index] : argument) as Schema, item),
        )
      );
    case "additionalItems":
      // `items` has passed only if it has a schema for every item.
      return true;
    case "required":
      return !isMapping(value) || (argument as string[]).every((key) => Object.hasOwn(value, key));
    case "properties":
      return entries.every(([key, item]) => !isDeclared(key) || plainlyFits((argument as Schema)[key] as Schema, item));
    case "additionalProperties":
      return entries.every(([key, item]) => isDeclared(key) || plainlyFits(argument as Schema, item));
    default:
      return false;
  }
}

/**
 * Loading ajv and compiling a schema takes about as long as starting Node, and nearly every config is correct. This
 * accepts what clearly fits the common keywords. It refuses nothing: `false` only means that ajv must decide.
 */
export function plainlyFits(schema: Schema | boolean | undefined, value: unknown): boolean {
  if (typeof schema !== "object") return schema === true;
  return Object.keys(schema).every((keyword) => fitsKeyword(keyword, schema, value));
}
