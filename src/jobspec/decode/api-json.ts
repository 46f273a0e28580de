import type { Attribute, Block, Expression, ObjectEntry, ObjectLiteral, Text } from "../../hcl/ast.js";
import { isNumeric } from "../../hcl/values/number.js";
import type { Maybe, Unknown } from "../../hcl/values/unknown.js";
import { ValueError } from "../../hcl/values/value.js";
import { groupBy } from "../../support/lists.js";
import { memoiseLasting } from "../../support/memo.js";
import type { Span } from "../../support/source-file.js";
import { closest } from "../../support/suggest.js";
import type { AttributeType, BlockField, BlockSchema, Field } from "../fields/schema.js";
import type { Data } from "../model/index.js";
import { BlockOrigin } from "../source/origin.js";
import type { SourceMap } from "../source/source-map.js";
import type { NomadVersion } from "../version.js";
import { coerce, emptyMap, EXPECTED, toData } from "./coerce.js";
import type { Draft } from "./decoder.js";
import { versionConflict } from "./versions.js";

/** A field under its name in HCL, or under its key where HCL has none. */
type NamedField = readonly [name: string, field: Field<string>];

/** Go matches keys in any letter case. */
const fieldsOf = memoiseLasting((schema: BlockSchema): ReadonlyMap<string, NamedField> => {
  const fields = new Map<string, NamedField>();
  const label: Field<string>[] = schema.label
    ? [{ form: "attribute", key: schema.label, type: "string", nullable: true }]
    : [];
  for (const field of [...label, ...(schema.apiOnly ?? [])]) {
    fields.set(field.key.toLowerCase(), ["schema" in field ? field.key.toLowerCase() : field.key, field]);
  }
  for (const [name, field] of schema.fields)
    if (field.key) fields.set(field.key.toLowerCase(), [name, field as Field<string>]);
  for (const [former, key] of Object.entries(schema.formerKeys ?? {})) {
    fields.set(former.toLowerCase(), fields.get(key.toLowerCase()) as NamedField);
  }
  return fields;
});

/** A whole block is a hole, which the model has no way to hold. The message is what is not known. */
export class UnknownBlock extends Error {}

export function findProperty(object: ObjectLiteral, key: string): ObjectEntry | undefined {
  const [first, ...repeats] = object.entries.filter((entry) => nameOfEntry(entry) === key.toLowerCase());
  return first && repeats.reduce(overlay, first);
}

const nameOfEntry = ({ key }: ObjectEntry): string => (key as Text).value.toLowerCase();

/** Go decodes a repeated key into what the earlier one has filled, so objects merge, also item by item in a list. */
function overlay(earlier: ObjectEntry, later: ObjectEntry): ObjectEntry {
  const merge = (under: Expression | undefined, over: Expression): Expression => {
    if (under?.kind === "object" && over.kind === "object")
      return { ...over, entries: [...under.entries, ...over.entries] };
    if (under?.kind !== "tuple" || over.kind !== "tuple") return over;
    return { ...over, items: over.items.map((item, index) => merge(under.items[index], item)) };
  };
  return { key: later.key, value: merge(earlier.value, later.value) };
}

/**
 * Reads API JSON as Go's decoder does: no templates, no coercion, and unknown keys are passed over. It records the
 * blocks that HCL would have had, so that findings are placed in the same way.
 */
export class ApiJsonDecoder {
  constructor(
    private readonly source: SourceMap,
    private readonly version: NomadVersion,
  ) {}

  decode(object: ObjectLiteral, name: string, schema: BlockSchema, parent?: Draft, key?: Text): Draft {
    const attributes: Attribute[] = [];
    const labelEntry = schema.label === undefined ? undefined : findProperty(object, schema.label);
    const header: Span = labelEntry
      ? { start: labelEntry.key.start, end: labelEntry.value.end }
      : (key ?? { start: object.start, end: object.start + 1 });
    const body = { start: object.start, end: object.end, attributes, blocks: [] };
    const node: Block = { type: name, labels: [], start: header.start, headerEnd: header.end, end: object.end, body };
    const draft: Draft = {};
    if (schema.label !== undefined) draft[schema.label] = "";
    const origin = new BlockOrigin(name, schema, parent, node);
    this.source.register(draft, origin);
    const { problems } = this.source.scope.evaluator;
    const reported = problems.length;
    for (const [first, ...repeats] of groupBy(object.entries, nameOfEntry).values())
      this.decodeProperty(repeats.reduce(overlay, first), schema, draft, attributes);
    if (schema.label !== undefined) origin.label = (draft[schema.label] as Maybe<string>) || key?.value;
    for (const problem of problems.slice(reported)) problem.block ??= draft;
    return draft;
  }

  private decodeProperty(
    { key, value }: ObjectEntry,
    schema: BlockSchema,
    draft: Draft,
    attributes: Attribute[],
  ): void {
    if (value.kind === "literal" && value.value === null) return;
    const [name, field] = fieldsOf(schema).get((key as Text).value.toLowerCase()) ?? [];
    if (name === undefined || field === undefined) return this.noteIgnoredKey(key as Text, schema);
    const isBlock = field.form !== "attribute" && field.form !== "free-form";
    const data = isBlock
      ? this.children(value, name, field, draft, key as Text)
      : this.value(value, field.type, field.key);
    // A field that cannot be null is unset when it is zero.
    const isZero = !data && field.form === "attribute" && !field.nullable && field.type !== "duration";
    if (data === undefined || isZero || versionConflict(name, field, this.version)) return;
    draft[field.key] = data;
    attributes.push({ name, start: key.start, nameEnd: key.end, end: value.end, value });
    if (!isBlock && field.type.startsWith("map") && value.kind === "object") {
      this.source.register(data as object, new BlockOrigin(name, undefined, draft, undefined));
    }
    if (field.deprecated && data) this.source.datedUses.push({ block: draft, name, field });
  }

  private children(node: Expression, name: string, field: BlockField<string>, parent: Draft, key: Text): unknown {
    const child = (item: Expression, itemKey?: Text): Draft | undefined =>
      item.kind === "object"
        ? this.decode(item, name, field.schema, parent, itemKey)
        : void this.refuse(item, field.key, "an object");
    if (field.form === "block") return child(node, key);
    if (field.form === "blocks") {
      if (node.kind !== "tuple") return void this.refuse(node, field.key, "a list of objects");
      return node.items.length === 0 ? undefined : node.items.flatMap((item) => child(item) ?? []);
    }
    if (node.kind !== "object") return void this.refuse(node, field.key, "an object");
    const byLabel = emptyMap<Draft>();
    for (const entry of node.entries) {
      const block = child(entry.value, entry.key as Text);
      if (block) byLabel[(entry.key as Text).value] = block;
    }
    return byLabel;
  }

  private value(node: Expression, type: AttributeType, key: string): Data {
    if (node.kind === "hole" || node.kind === "template") return this.source.scope.evaluator.evaluate(node) as Data;
    const element = /^(?:list|map)\((.*)\)$/.exec(type)?.[1] as AttributeType | "any" | undefined;
    if (element === undefined) return this.scalar(node, type, key);
    const item = (inner: Expression): Data => {
      if (element === "any") return toData(this.source.scope.evaluator.evaluate(inner));
      if (inner.kind === "literal" && inner.value === null)
        return element === "string" ? "" : element === "uint16" ? 0 : [];
      return this.value(inner, element, key);
    };
    if (node.kind === "tuple" && type.startsWith("list")) return node.items.map(item);
    if (node.kind !== "object" || !type.startsWith("map")) return this.refuse(node, key, EXPECTED[type]);
    const map = emptyMap<Data>();
    for (const entry of node.entries) map[(entry.key as Text).value] = item(entry.value);
    return map;
  }

  private scalar(node: Expression, type: AttributeType, key: string): Data {
    const value = node.kind === "text" || node.kind === "literal" ? node.value : null;
    if (type === "string" || type === "bool") {
      return typeof value === (type === "bool" ? "boolean" : "string")
        ? (value as Data)
        : this.refuse(node, key, EXPECTED[type]);
    }
    const integerType = type === "duration" ? "int" : type === "wrapped-int8" ? "int8" : type;
    try {
      // Go wants the spelling of an integer too, so `1.0` and `1e3` are refused.
      if (isNumeric(value) && /^-?\d+$/.test(this.source.file.text.slice(node.start, node.end)))
        return coerce(value, integerType);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
    }
    return this.refuse(node, key, type === "duration" ? "a whole number of nanoseconds" : EXPECTED[integerType]);
  }

  private noteIgnoredKey(key: Text, schema: BlockSchema): void {
    const keys = [...fieldsOf(schema).values()].map(([, field]) => field.key);
    const meant = schema.fields.get(key.value.toLowerCase())?.key ?? closest(key.value, keys);
    if (meant === undefined) return;
    const message = `Nomad ignores \`${key.value}\`, which is not a field of API JSON.`;
    this.source.scope.evaluator.fail(key, message, `Did you mean \`${meant}\`?`, "ignored-setting");
  }

  private refuse(node: Expression, key: string, expected: string): Unknown {
    if (node.kind === "hole") throw new UnknownBlock(node.text);
    return this.source.scope.evaluator.fail(node, `In API JSON, \`${key}\` must be ${expected}.`, undefined, "schema");
  }
}
