import { explainErrors, pathText, validatorOf, type Schema } from "../../support/json-schema.js";
import { RunError } from "../../support/run-error.js";
import { didYouMean } from "../../support/suggest.js";
import type { DataPath } from "../../support/yaml-document.js";
import { parseDuration } from "../../syntax/duration.js";
import { Pattern } from "../pattern.js";
import type { Drivers, OptionUses } from "../driver-options.js";
import {
  ANY,
  childShapes,
  describeShape,
  driversOf,
  jsonType,
  noSuchField,
  shapeAt,
  withDrivers,
  type Shape,
} from "../shape.js";
import type { Assertion, Constraint } from "./assertion.js";
import { FORMATS } from "./formats.js";
import { CONSTRAINT_SCHEMAS, KEYWORDS, ONE_LEVEL } from "./keywords.js";

export type Complain = (path: DataPath, part: "key" | "value", message: string) => void;
type Written = Readonly<Record<string, unknown>>;

const ANYTHING: Assertion = { constraints: [] };
/** Later drafts of JSON Schema split the first into the other two. */
const DEPENDENCIES = ["dependencies", "dependentRequired", "dependentSchemas"];

const typeOf = (value: unknown): string => (Array.isArray(value) ? "array" : value === null ? "null" : typeof value);
const mayBe = (shapes: readonly Shape[], type: string): boolean =>
  shapes.some((shape) => (jsonType(shape) ?? type) === type);

/** Checks the JSON Schema at one key of a policy against the shapes that it will meet, and prepares it to run. */
export class SchemaCompiler {
  private readonly following = new Set<string>();

  constructor(
    private readonly root: unknown,
    private readonly key: string,
    private readonly complain: Complain,
    private readonly options: OptionUses,
  ) {}

  compile(shapes: readonly Shape[]): Assertion {
    return this.schema(this.root, [this.key], shapes);
  }

  private schema(written: unknown, at: DataPath, given: readonly Shape[]): Assertion {
    if (typeof written === "boolean") return { ...ANYTHING, never: !written };
    const shapes = narrowed(given, written);
    const schema = withNanoseconds(written, shapes);
    if (!this.isWellFormed(schema, at, shapes) || !this.fitsShapes(schema, at, shapes)) return ANYTHING;
    const one = (keyword: string, of: readonly Shape[] = shapes): Assertion | undefined =>
      schema[keyword] === undefined ? undefined : this.schema(schema[keyword], [...at, keyword], of);
    const many = (keyword: string): Assertion[] | undefined =>
      (schema[keyword] as unknown[] | undefined)?.map((each, index) =>
        this.schema(each, [...at, keyword, index], shapes),
      );
    const inside = shapes.flatMap(childShapes);
    const pattern = typeof schema.pattern === "string" ? this.pattern(schema.pattern, [...at, "pattern"]) : undefined;
    const test = one("if");
    return {
      constraints: constraintsOf(schema, pattern),
      pattern,
      required: this.required(schema.required as string[] | undefined, [...at, "required"], shapes),
      properties: new Map(
        entriesOf(schema.properties).map(([key, each]) => {
          const path = [...at, "properties", key];
          return [key, this.schema(each, path, this.field(key, path, shapes))];
        }),
      ),
      patternProperties: entriesOf(schema.patternProperties).flatMap(([text, each]) => {
        const path = [...at, "patternProperties", text];
        const keys = this.pattern(text, path);
        return keys ? [[keys, this.schema(each, path, inside)] as const] : [];
      }),
      additionalProperties: one("additionalProperties", inside),
      propertyNames: one("propertyNames", [ANY]),
      items: one("items", inside),
      contains: one("contains", inside),
      allOf: [
        ...(many("allOf") ?? []),
        ...this.reference(schema, at, shapes),
        ...DEPENDENCIES.flatMap((keyword) => this.dependencies(schema[keyword], [...at, keyword], shapes)),
      ],
      anyOf: many("anyOf"),
      oneOf: many("oneOf"),
      not: one("not"),
      condition: test && { test, whenTrue: one("then", narrowed(shapes, schema["if"])), whenFalse: one("else") },
    };
  }

  private isWellFormed(schema: unknown, at: DataPath, shapes: readonly Shape[]): schema is Written {
    const checkLevel = validatorOf(ONE_LEVEL, FORMATS);
    const errors = checkLevel(schema) ? [] : (checkLevel.errors ?? []);
    const problems = explainErrors(errors, (path) => `\`${pathText([...at, ...path])}\``, FORMATS);
    for (const { path, part, message } of problems) this.complain([...at, ...path], part, message);
    if (problems.length > 0) return false;
    const keys = Object.keys(schema as Written);
    const strangers = keys.filter((key) => !KEYWORDS.has(key));
    for (const key of strangers) {
      const isField = shapes.some((shape) => shape.kind === "block" && shape.members.has(key));
      const help = (!isField && didYouMean(key, KEYWORDS.keys())) || "A field goes under `properties`.";
      this.complain([...at, key], "key", `\`${key}\` is not a JSON Schema keyword that policies take. ${help}`);
    }
    const branch = keys.find((key) => key === "then" || key === "else");
    if (branch && !keys.includes("if"))
      this.complain([...at, branch], "key", `\`${branch}\` does nothing without \`if\`.`);
    if (!branch && keys.includes("if"))
      this.complain([...at, "if"], "key", "`if` does nothing without `then` or `else`.");
    return strangers.length === 0;
  }

  /** JSON Schema passes over a keyword that is for another type, which would make the policy pass for ever. */
  private fitsShapes(schema: Written, at: DataPath, shapes: readonly Shape[]): boolean {
    const [first = ANY] = shapes;
    const help = first.kind === "list" ? " To check each item, put it under `items`." : "";
    const misfit = Object.entries(schema).find(([keyword, argument]) => {
      if (keyword === "const") return !mayBe(shapes, typeOf(argument));
      if (keyword === "enum") return !(argument as unknown[]).some((each) => mayBe(shapes, typeOf(each)));
      if (keyword === "type")
        return ![argument].flat().some((type) => mayBe(shapes, type === "integer" ? "number" : String(type)));
      const type = KEYWORDS.get(keyword)?.on;
      return type !== undefined && !mayBe(shapes, type);
    })?.[0];
    if (misfit === undefined) return true;
    const fault = KEYWORDS.get(misfit)?.on ? "has no effect on" : "can never match";
    this.complain(
      [...at, misfit],
      "key",
      `This \`${misfit}\` ${fault} ${describeShape(first)}, which is what stands here.${help}`,
    );
    return false;
  }

  private field(key: string, at: DataPath, shapes: readonly Shape[]): Shape[] {
    const found = shapes.flatMap((shape) => shapeAt(shape, key) ?? []);
    if (found.length === 0) this.complain(at, "key", noSuchField(key, shapes));
    const candidates = found.length > 0 ? driversOf(shapes) : undefined;
    if (candidates) this.options.add(key, candidates, (message) => this.complain(at, "key", message));
    return found.length === 0 ? [ANY] : found;
  }

  private required(keys: string[] | undefined, at: DataPath, shapes: readonly Shape[]): string[] | undefined {
    keys?.forEach((key, index) => this.field(key, [...at, index], shapes));
    return keys;
  }

  private pattern(text: string, at: DataPath): Pattern | undefined {
    try {
      return new Pattern(text);
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.complain(at, "value", error.message);
      return undefined;
    }
  }

  private dependencies(written: unknown, at: DataPath, shapes: readonly Shape[]): Assertion[] {
    return entriesOf(written).map(([key, needs]) => {
      const path = [...at, key];
      this.field(key, path, shapes);
      const whenTrue = this.schema(Array.isArray(needs) ? { required: needs } : needs, path, shapes);
      return { ...ANYTHING, condition: { test: { ...ANYTHING, required: [key] }, whenTrue } };
    });
  }

  private reference({ $ref: reference }: Written, at: DataPath, shapes: readonly Shape[]): Assertion[] {
    if (typeof reference !== "string") return [];
    const [, section = "", name = ""] = /^#\/(\$defs|definitions)\/(.+)$/.exec(reference) ?? [];
    const target = new Map(entriesOf((this.root as Written)[section])).get(name);
    if (target === undefined || this.following.has(reference)) {
      const message = `\`$ref\` must name an entry of \`${this.key}.$defs\`, as "#/$defs/NAME", that does not refer to itself.`;
      this.complain([...at, "$ref"], "value", message);
      return [];
    }
    this.following.add(reference);
    const assertion = this.schema(target, [this.key, section, name], shapes);
    this.following.delete(reference);
    return [assertion];
  }
}

const entriesOf = (mapping: unknown): [string, unknown][] => Object.entries(mapping ?? {});

/** The model counts durations in nanoseconds, and a policy may write them as a job does. */
function withNanoseconds(schema: unknown, shapes: readonly Shape[]): unknown {
  if (typeOf(schema) !== "object" || !shapes.every(({ kind }) => kind === "duration")) return schema;
  const convert = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(convert) : typeof value === "string" ? (parseDuration(value) ?? value) : value;
  return Object.fromEntries(
    entriesOf(schema).map(([keyword, value]) => [
      keyword,
      KEYWORDS.get(keyword)?.isConstraint ? convert(value) : value,
    ]),
  );
}

function constraintsOf(schema: Written, pattern: Pattern | undefined): Constraint[] {
  return Object.entries(schema)
    .filter(([keyword]) => KEYWORDS.get(keyword)?.isConstraint)
    .map(([keyword, argument]) => ({ keyword, argument, accepts: testOf(keyword, argument, pattern) }));
}

function testOf(keyword: string, argument: unknown, pattern: Pattern | undefined): Constraint["accepts"] {
  const fits = (name: string, data: unknown): boolean =>
    validatorOf(CONSTRAINT_SCHEMAS.get(name) as Schema, FORMATS)(data);
  if (keyword === "pattern" || keyword === "format") {
    const tester = keyword === "pattern" ? pattern : FORMATS[argument as string];
    return (value) => typeof value !== "string" || tester?.test(value) === true;
  }
  if (keyword === "type") return (value) => [argument].flat().some((type) => fits(`type ${type}`, value));
  // Ajv compares objects by their constructors too, and the model's maps have none.
  const compares = /^(?:const|enum|uniqueItems)$/.test(keyword);
  return (value) =>
    fits(keyword, { argument, value: compares && typeof value === "object" ? structuredClone(value) : value });
}

/** The shapes of a task that passes the schema, as far as it tells the driver. */
function narrowed(shapes: readonly Shape[], schema: unknown): readonly Shape[] {
  type Choice = { const?: unknown; enum?: unknown } | null;
  const driver = (schema as { properties?: { Driver?: Choice } | null } | null)?.properties?.Driver;
  if (!driver) return shapes;
  const names = [driver.const ?? driver.enum].flat();
  const drivers: Drivers = names.every((name) => typeof name === "string") ? names : "any";
  return shapes.map((shape) => withDrivers(shape, drivers));
}
