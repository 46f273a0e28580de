// How the client converts a value to a key's type. It reads every string as an HCL template first.
import { isDataMap } from "../../../src/analysis/driver-config.js";
import { parseNumber } from "../../../src/hcl/values/number.js";
import { isUnknown, parseDuration, quote, type Data } from "../../api.js";

export type ScalarType = "string" | "number" | "bool" | "duration";

const BOOLEANS = new Set<Data>([true, false, "true", "false", "1", "0"]);
const VARIABLE = /^\$\{[\w.-]+\}$/;

/** Whether there is nothing to judge: the value is unset, or of a type that is not known yet. */
export function isUndecided(value: Data): boolean {
  if (!isUnknown(value)) return value === null;
  return value.prefix === "" || value.prefix.startsWith("$") || value.cause === "template";
}

/** A string that is one interpolation takes the type of its result. */
export function mayBeMap(value: Data): boolean {
  return typeof value === "string" && value.startsWith("${") && value.endsWith("}");
}

/** No variable of the client's is a list, but a function can give one. */
export function mayBeList(value: Data): boolean {
  return mayBeMap(value) && !VARIABLE.test(value as string);
}

export function convertsTo(type: ScalarType, value: Data): boolean {
  if (value === null || isUnknown(value)) return true;
  if (typeof value === "object") return false;
  if (type === "string" || (typeof value === "string" && (value.includes("${") || value.includes("%{")))) return true;
  if (type === "bool") return BOOLEANS.has(value);
  if (type === "duration") return value === "" || parseDuration(String(value)) !== undefined;
  return typeof value === "number" || (typeof value === "string" && parseNumber(value) !== undefined);
}

/** Text is shown only on request, since most keys can hold a secret. */
export function describeData(value: Data, showText: boolean): string {
  if (Array.isArray(value)) return value.length > 0 && value.every(isDataMap) ? "a block or map" : "a list";
  if (isDataMap(value)) return "a map";
  if (typeof value === "string" && showText) return quote(value);
  return typeof value === "number" ? `the number ${value}` : typeof value === "boolean" ? String(value) : "a string";
}
