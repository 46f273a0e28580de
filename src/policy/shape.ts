import { JOB } from "../jobspec/fields/job.js";
import type { AttributeType, BlockSchema, Field } from "../jobspec/fields/schema.js";
import { closest } from "../support/suggest.js";
import { codeList } from "../support/words.js";
import { optionMeantBy, type Drivers } from "./driver-options.js";

/** What a policy reads: the evaluated model, or the file as written. */
export type PolicyInput = "model" | "source";

export interface Member {
  /** The name in HCL. */
  readonly name: string;
  readonly shape: Shape;
}

export interface BlockShape {
  readonly kind: "block";
  readonly name: string;
  readonly schema?: BlockSchema;
  readonly members: ReadonlyMap<string, Member>;
}

/** What can stand at a place in a policy's input. Policies are checked against it before they see a job. */
export type Shape =
  | BlockShape
  | { readonly kind: "list" | "map"; readonly item: Shape }
  | { readonly kind: "map"; readonly item: Shape; readonly drivers: Drivers }
  | { readonly kind: "string" | "number" | "duration" | "boolean" | "any" };

export const ANY: Shape = { kind: "any" };
const TEXT: Shape = { kind: "string" };
const DRIVER_CONFIG: Shape = { kind: "map", item: ANY, drivers: [] };
const LONGEST_LIST = 12;

const list = (item: Shape): Shape => ({ kind: "list", item });
const map = (item: Shape): Shape => ({ kind: "map", item });

function attributeShape(type: AttributeType): Shape {
  const [, container, item] = /^(list|map)\((.*)\)$/.exec(type) ?? [];
  if (container)
    return (container === "list" ? list : map)(item === "any" ? ANY : attributeShape(item as AttributeType));
  if (type === "string" || type === "duration") return { kind: type };
  return { kind: type === "bool" ? "boolean" : "number" };
}

function modelField(name: string, field: Field): Shape {
  if (!("schema" in field)) return attributeShape(field.type);
  const block = modelBlock(name, field.schema);
  return field.form === "block" ? block : field.form === "blocks" ? list(block) : map(block);
}

/** A policy looks into few blocks, so the members of each are worked out when it does. */
function modelBlock(name: string, schema: BlockSchema): BlockShape {
  let members: BlockShape["members"] | undefined;
  return {
    kind: "block",
    name,
    schema,
    get members() {
      return (members ??= modelMembers(schema));
    },
  };
}

function modelMembers(schema: BlockSchema): BlockShape["members"] {
  const members = new Map<string, Member>();
  if (schema.label) members.set(schema.label, { name: "name", shape: TEXT });
  const apiOnly = (schema.apiOnly ?? []).map((field): [string, Field] => [field.key as string, field]);
  for (const [written, field] of [...apiOnly, ...schema.fields]) {
    const isDriverConfig = written === "config" && schema.fields.has("driver");
    if (field.key)
      members.set(field.key, { name: written, shape: isDriverConfig ? DRIVER_CONFIG : modelField(written, field) });
  }
  return members;
}

function writtenBlock(name: string, shapes: Readonly<Record<string, Shape>>, schema?: BlockSchema): BlockShape {
  const members = new Map(Object.entries(shapes).map(([key, shape]) => [key, { name: key, shape }]));
  return { kind: "block", name, schema, members };
}

/** hcl2json makes a list of each block type, under a map for each label. Any attribute may be an expression's text. */
function sourceBlock(name: string, schema: BlockSchema): BlockShape {
  const shapes: Record<string, Shape> = {};
  const generated: Record<string, Shape> = {};
  for (const [key, field] of schema.fields) {
    shapes[key] = field.form === "free-form" && !field.alsoAttribute ? list(map(ANY)) : ANY;
    if (field.form === "attribute") continue;
    const body = field.form === "free-form" ? map(ANY) : sourceBlock(key, field.schema);
    if (field.form !== "free-form") shapes[key] = field.schema.labelled ? map(list(body)) : list(body);
    generated[key] = list(writtenBlock("dynamic", { for_each: ANY, iterator: ANY, labels: ANY, content: list(body) }));
  }
  return writtenBlock(name, { ...shapes, dynamic: writtenBlock("dynamic", generated) }, schema);
}

const roots: Partial<Record<PolicyInput, Shape>> = {};

export function rootShape(input: PolicyInput): Shape {
  return (roots[input] ??=
    input === "model"
      ? modelBlock("job", JOB)
      : writtenBlock("file", { job: map(list(sourceBlock("job", JOB))), variable: ANY, variables: ANY, locals: ANY }));
}

/** Undefined if nothing of this shape can have the key. */
export function shapeAt(shape: Shape, key: string | number): Shape | undefined {
  if (shape.kind === "block") return shape.members.get(String(key))?.shape;
  if ("drivers" in shape && optionMeantBy(String(key))) return undefined;
  if ("item" in shape) return shape.kind === "map" || typeof key === "number" ? shape.item : undefined;
  return shape.kind === "any" ? ANY : undefined;
}

/** A task whose `Config` is known to be for these drivers. Any other shape stays as it is. */
export function withDrivers(shape: Shape, drivers: Drivers | undefined): Shape {
  const config = shape.kind === "block" ? shape.members.get("Config") : undefined;
  if (!drivers || shape.kind !== "block" || !config || !("drivers" in config.shape)) return shape;
  const narrowed: Member = { ...config, shape: { ...config.shape, drivers } };
  return { ...shape, members: new Map([...shape.members, ["Config", narrowed]]) };
}

/** The drivers of each shape, if every one is a task's `Config`. */
export function driversOf(shapes: readonly Shape[]): Drivers[] | undefined {
  const drivers = shapes.flatMap((shape) => ("drivers" in shape ? [shape.drivers] : []));
  return drivers.length > 0 && drivers.length === shapes.length ? drivers : undefined;
}

/** Nomad's own fields are written like `MemoryMB`, and the keys of `config`, `env` and `meta` hardly ever are. */
export function looksLikeModelKey(key: string | number): boolean {
  return /^[A-Z]+[a-z][a-zA-Z]*$/.test(String(key)) || key === "CPU";
}

export function childShapes(shape: Shape): Shape[] {
  if (shape.kind === "block") return Array.from(shape.members.values(), (member) => member.shape);
  if ("item" in shape) return [shape.item];
  return shape.kind === "any" ? [ANY] : [];
}

/** The JSON type of every value of this shape. */
export function jsonType({ kind }: Shape): string | undefined {
  if (kind === "block" || kind === "map") return "object";
  if (kind === "list") return "array";
  return kind === "any" ? undefined : kind === "duration" ? "number" : kind;
}

export function describeShape(shape: Shape): string {
  if (shape.kind === "block") return `a \`${shape.name}\` block`;
  if (shape.kind === "boolean") return "`true` or `false`";
  return shape.kind === "string" ? "text" : shape.kind === "any" ? "any value" : `a ${shape.kind}`;
}

/** Why none of the shapes has the key, and what may have been meant. */
export function noSuchField(key: string | number, shapes: readonly Shape[]): string {
  const blocks = shapes.filter((shape) => shape.kind === "block");
  const [first = ANY] = shapes;
  if ("drivers" in first) return `Driver options keep their HCL names. Did you mean \`${optionMeantBy(String(key))}\`?`;
  if (blocks.length === 0) {
    const help = first.kind === "list" ? " Reach its items with `[*]` in a path, or `items` in a schema." : "";
    return `This is ${describeShape(first)}, which has no field \`${key}\`.${help}`;
  }
  if (key === "Job" && first === rootShape("model")) return "`$` is the job itself, so leave out `Job`.";
  const names = new Set(blocks.map(({ name }) => name));
  const members = blocks.flatMap((block) => [...block.members]);
  const owner = names.size === 1 ? `A \`${[...names].join()}\` block has no` : "No block here has a";
  return `${owner} field \`${key}\`. ${suggestField(String(key), members)}`;
}

function suggestField(key: string, members: readonly [string, Member][]): string {
  const keys = [...new Set(members.map(([each]) => each))];
  const names = members.map(([, { name }]) => name);
  const keyOf = (name: string | undefined): string | undefined => members.find(([, each]) => each.name === name)?.[0];
  const meant = keyOf(key) ?? closest(key, keys) ?? keyOf(closest(key, names));
  if (meant) return `Did you mean \`${meant}\`?`;
  const holder = members.find(([, { shape }]) => shape.kind === "block" && shape.members.has(key));
  if (holder) return `It is inside \`${holder[0]}\`.`;
  return keys.length <= LONGEST_LIST ? `It has ${codeList(keys, "and")}.` : "`nomad-lint parse` shows a job's fields.";
}
