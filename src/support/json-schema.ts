import type * as AjvModule from "ajv";
import type { Ajv, ErrorObject, Options, ValidateFunction } from "ajv";
import { COMPILED_SCHEMAS } from "./compiled-schemas.js";
import { stableHash } from "./hash.js";
import { lazyModule } from "./lazy.js";
import { memoiseLasting } from "./memo.js";
import { didYouMean } from "./suggest.js";
import { codeList, listOf, plural, quote } from "./words.js";
import type { DataPath } from "./yaml-document.js";

export type Schema = Readonly<Record<string, unknown>>;

/** A value of the `format` keyword. */
export interface StringFormat {
  /** Completes "must be …". */
  readonly expected: string;
  test(text: string): boolean;
}

export type StringFormats = Readonly<Record<string, StringFormat>>;

export interface SchemaProblem {
  /** What to point at. For a missing key, this is the mapping that lacks it. */
  readonly path: DataPath;
  readonly part: "key" | "value";
  readonly message: string;
}

const ajv = lazyModule<typeof AjvModule>("ajv");

const testsOf = (formats: StringFormats): Record<string, StringFormat["test"]> =>
  Object.fromEntries(Object.entries(formats).map(([name, { test }]) => [name, test]));

/** Ajv set up for schemas that are compiled once and used briefly, with errors that `explainErrors` can word. */
export function createAjv(formats: StringFormats, code: Options["code"] = {}): Ajv {
  return new (ajv().Ajv)({
    $data: true,
    allErrors: true,
    verbose: true,
    ownProperties: true,
    meta: false,
    validateSchema: false,
    addUsedSchema: false,
    // The option schemas of plugins may hold keywords and formats that mean nothing here.
    strict: false,
    logger: false,
    formats: testsOf(formats),
    code: { optimize: false, ...code },
  });
}

export const keyOfSchema = (schema: Schema): string => stableHash(JSON.stringify(schema));

/** Ajv's code for a schema. Loading ajv takes as long as starting Node, so the build compiles the schemas it knows. */
export const validatorOf: (schema: Schema, formats: StringFormats) => ValidateFunction = memoiseLasting(
  (schema, formats) => COMPILED_SCHEMAS[keyOfSchema(schema)]?.(testsOf(formats)) ?? createAjv(formats).compile(schema),
);

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "`true` or `false`",
  array: "a list",
  object: "a mapping",
  null: "empty",
};

const COMPARISONS: Record<string, string> = { "<=": "at most", ">=": "at least", "<": "below", ">": "above" };
const COUNTED: Record<string, string> = { Items: "item", Length: "character", Properties: "key" };
const LONGEST_LIST = 12;

function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (value === null || value === undefined) return "empty";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "a mapping";
  return `\`${JSON.stringify(value)}\``;
}

function pathOf(error: ErrorObject): string[] {
  const steps = error.instancePath.split("/").slice(1);
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** `null` beside other types only allows a key to be left empty, which is no advice. */
function wantedTypes(params: ErrorObject["params"]): string[] {
  const types = [params.type as string | string[]].flat();
  return types.length > 1 ? types.filter((type) => type !== "null") : types;
}

/** What the value should have been, to follow "must be", for the keywords that can be put that way. */
function expectation({ keyword, params, parentSchema }: ErrorObject, formats: StringFormats): string | undefined {
  switch (keyword) {
    case "type":
      return (
        formats[parentSchema?.format as string]?.expected ??
        listOf(wantedTypes(params).map((type) => TYPE_NAMES[type] ?? type))
      );
    case "enum":
    case "const": {
      const allowed = (params.allowedValues ?? [params.allowedValue]) as unknown[];
      return codeList(allowed.map((value) => (typeof value === "string" ? value : JSON.stringify(value))));
    }
    case "format":
      return formats[params.format as string]?.expected;
    case "pattern":
      return `text that matches \`${params.pattern}\``;
    case "multipleOf":
      return `a multiple of ${params.multipleOf}`;
    default:
      return "comparison" in params ? `${COMPARISONS[params.comparison as string]} ${params.limit}` : undefined;
  }
}

function advice({ keyword, params, data, parentSchema }: ErrorObject): string | undefined {
  if (keyword === "enum" && typeof data === "string") {
    return didYouMean(data, (params.allowedValues as unknown[]).map(String));
  }
  if (keyword !== "type" || typeof data === "object" || parentSchema?.format) return undefined;
  const wanted = wantedTypes(params).join();
  if (wanted === "array") return "Put it in square brackets.";
  return wanted === "string" ? "Put it in quotes." : undefined;
}

function complaint(error: ErrorObject, formats: StringFormats): string {
  const expected = expectation(error, formats);
  if (expected)
    return [`must be ${expected}, but it is ${describeValue(error.data)}.`, advice(error) ?? []].flat().join(" ");
  const { keyword, params } = error;
  const counted = /^m(?:in|ax)/.test(keyword) ? COUNTED[keyword.slice(3)] : undefined;
  if (counted)
    return `must have at ${keyword.startsWith("min") ? "least" : "most"} ${plural(params.limit as number, counted)}.`;
  switch (keyword) {
    case "required":
      return `must have \`${params.missingProperty}\`.`;
    case "additionalItems":
      return `must have at most ${plural(params.limit as number, "item")}.`;
    case "uniqueItems":
      return "must not hold the same item twice.";
    case "contains":
      return "must hold an item of the required kind.";
    case "false schema":
      return "must not be set.";
    case "not":
      return `must not be ${typeof error.data === "object" ? "set this way" : describeValue(error.data)}.`;
    case "anyOf":
    case "oneOf":
      return params.passingSchemas ? "must fit only one of the allowed forms." : "must fit one of the allowed forms.";
    default:
      return `${error.message}.`;
  }
}

function unknownKeyHelp(key: string, error: ErrorObject): string {
  const known = Object.keys((error.parentSchema?.properties ?? {}) as object).filter((name) => name !== "$schema");
  const fallback =
    known.length > 0 && known.length <= LONGEST_LIST ? `It takes ${codeList(known, "and")}.` : "Remove it.";
  return didYouMean(key, known) ?? fallback;
}

/** Ajv reports every branch of a failed `anyOf`. Keeps the one branch that fits the value's type, or else one summary. */
function foldBranches(errors: readonly ErrorObject[]): ErrorObject[] {
  const kept: ErrorObject[] = [];
  for (const error of errors) {
    if (error.keyword === "if" || error.keyword === "propertyNames") continue;
    if (!["anyOf", "oneOf", "contains"].includes(error.keyword)) {
      kept.push(error);
      continue;
    }
    const prefix = `${error.schemaPath}/`;
    const isWithin = (other: ErrorObject): boolean =>
      other.schemaPath.startsWith(prefix) && `${other.instancePath}/`.startsWith(`${error.instancePath}/`);
    const branches = kept.splice(kept.findLastIndex((other) => !isWithin(other)) + 1);
    const branchOf = (other: ErrorObject): number => Number.parseInt(other.schemaPath.slice(prefix.length), 10);
    const wrongTypes = branches.filter(
      (other) => other.keyword === "type" && other.instancePath === error.instancePath,
    );
    const fitting = branches.filter((other) => !wrongTypes.some((wrong) => branchOf(wrong) === branchOf(other)));
    if (error.keyword === "contains" || error.params.passingSchemas || branches.length === 0) kept.push(error);
    else if (fitting.length === 0) {
      kept.push({
        ...error,
        keyword: "type",
        params: { type: wrongTypes.flatMap(({ params }) => params.type as string) },
      });
    } else kept.push(...(new Set(fitting.map(branchOf)).size === 1 ? fitting : [error]));
  }
  return kept;
}

/** Ajv's errors as plain sentences, one for each place. `nameOf` gives the words for the value at a path. */
export function explainErrors(
  errors: readonly ErrorObject[],
  nameOf: (path: DataPath) => string,
  formats: StringFormats,
): SchemaProblem[] {
  const problems = new Map<string, SchemaProblem>();
  for (const error of foldBranches(errors)) {
    const path = pathOf(error);
    const name = nameOf(path);
    const key = (error.params.additionalProperty ?? error.propertyName) as string | undefined;
    const place = JSON.stringify([path, key ?? error.params.missingProperty]);
    if (problems.has(place)) continue;
    if (key === undefined) {
      problems.set(place, { path, part: "value", message: `${name} ${complaint(error, formats)}` });
      continue;
    }
    const message =
      error.propertyName === undefined
        ? `${name} has no key \`${key}\`. ${unknownKeyHelp(key, error)}`
        : `${name} has the key \`${key}\`, which ${complaint(error, formats)}`;
    problems.set(place, { path: [...path, key], part: "key", message });
  }
  return [...problems.values()];
}

/** A path as people write it: `overrides[0].files`. */
export function pathText(path: DataPath): string {
  return path
    .map((step, index) => (/^\d+$/.test(String(step)) ? `[${step}]` : index === 0 ? step : `.${step}`))
    .join("");
}
