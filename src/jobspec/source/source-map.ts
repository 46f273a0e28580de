import type { Attribute, Block, Body } from "../../hcl/ast.js";
import { isUnknown, textWithGaps, type Maybe, type Unknown } from "../../hcl/values/unknown.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import type { Location, SourceFile, Span } from "../../support/source-file.js";
import { headerOf } from "../decode/syntax.js";
import type { BlockField, BlockSchema, Field } from "../fields/schema.js";
import { segmentsIn, type Segment } from "../jobspec.js";
import type { Scope } from "../variables/scope.js";
import { BlockOrigin } from "./origin.js";
import { traceValue, type Trace } from "./trace.js";

/** Keys and indexes of the model, from a block downward. */
export type Path = readonly (string | number)[];

/** Whether a value stands in the block itself, comes from an enclosing level, or is Nomad's default or absent. */
export type Provenance = "written" | "inherited" | "default";

/** What rules may ask about where the model's values were written. */
export interface Source {
  /** How a block, or one of its fields, got its value. */
  origin<T extends object>(block: T, key?: keyof T & string): Provenance;
  /** The name that HCL has for a field, or for the block itself. */
  name<T extends object>(block: T, key?: keyof T & string): string;
  /** Such as `job "shop" > group "web"`. */
  subject(block: object): string;
  /**
   * The unknown value that decides whether the block exists, or how often, as in a `dynamic` block whose `for_each` is
   * unknown. The model then holds one such block, in which every written value is unknown.
   */
  uncertainty(block: object): Unknown | undefined;
  /** The line at which a block or a field was written. */
  line<T extends object>(block: T, key?: keyof T & string): number;
}

/** @internal */
export interface Located extends Partial<Trace> {
  readonly location: Location;
  /** The innermost block of the model on the path, and the rest of the path from there. */
  readonly block: object;
  readonly rest: Path;
  readonly provenance: Provenance;
  /** The attribute that holds the value, if it is written. */
  readonly attribute?: Attribute;
}

/** A written field that some version deprecates or ignores. @internal */
export interface DatedUse {
  readonly block: object;
  readonly name: string;
  readonly field: Field;
}

/** @internal */
export interface PlacedBlock {
  readonly block: object;
  readonly origin: BlockOrigin;
}

/** Leads from the model back to the file. Decoding records only each block's node; the rest is found on demand. @internal */
export class SourceMap implements Source {
  readonly datedUses: DatedUse[] = [];
  /** Every block of the model with its origin, written or not. */
  readonly blocks: PlacedBlock[] = [];
  /** Present for rendered text. */
  segments: readonly Segment[] | undefined;
  private readonly origins = new Map<object, BlockOrigin>();

  constructor(
    readonly file: SourceFile,
    readonly scope: Scope,
  ) {}

  register<T extends object>(block: T, origin: BlockOrigin): T {
    this.origins.set(block, origin);
    this.blocks.push({ block, origin });
    return block;
  }

  /** Makes a block that nobody wrote, as the field `name` of `parent`. Nothing in it is set yet. */
  synthesise<T extends object>(name: string, parent: object): T {
    const { schema } = (this.originOf(parent).schema as BlockSchema).fields.get(name) as BlockField;
    return this.register({} as T, new BlockOrigin(name, schema, parent, undefined));
  }

  isBlock(value: unknown): value is object {
    return this.origins.has(value as object);
  }

  originOf(block: object): BlockOrigin {
    const origin = this.origins.get(block);
    if (origin === undefined) throw new TypeError("this object is not a block of the job; give a block and a path");
    return origin;
  }

  origin(block: object, key?: string): Provenance {
    return this.locate(block, key === undefined ? NO_PATH : [key], undefined, false).provenance;
  }

  line(block: object, key?: string): number {
    return this.file.position(this.locate(block, key === undefined ? [] : [key], undefined, false).location.start).line;
  }

  name(block: object, key?: string): string {
    const origin = this.originOf(block);
    if (key === undefined) return origin.name;
    return origin.redirects?.get(key)?.name ?? origin.schema?.nameOfKey(key) ?? key;
  }

  /** The block and those around it, outermost first. */
  lineage(block: object): object[] {
    const { parent } = this.originOf(block);
    return parent === undefined ? [block] : [...this.lineage(parent), block];
  }

  subject(block: object): string {
    const origin = this.originOf(block);
    const { name, label, parent } = origin;
    return (origin.subject ??= `${parent ? `${this.subject(parent)} > ` : ""}${label === undefined ? name : `${name} ${showLabel(label)}`}`);
  }

  /** Names a block in terms that survive moved lines and reformatting. Baselines depend on it. */
  identity(block: object): string {
    const origin = this.originOf(block);
    if (origin.identity !== undefined) return origin.identity;
    const { name, label, schema, parent } = origin;
    const distinction = label ?? (schema?.identifiedBy && (block as Record<string, unknown>)[schema.identifiedBy]);
    const own = typeof distinction === "string" && !this.isNamedByRenderer(block) ? `${name}:${distinction}` : name;
    return (origin.identity = parent ? `${this.identity(parent)}/${own}` : own);
  }

  /** Such a name is left out of an identity, which is then the same whether or not the template is rendered. */
  private isNamedByRenderer(block: object): boolean {
    if (!this.segments) return false;
    const { label, node, schema } = this.originOf(block);
    const name = label === undefined ? this.find(block, [schema?.identifiedBy ?? ""])?.span : node?.labels[0];
    const pieces = name ? segmentsIn(this.segments, name) : [];
    return pieces.some(({ literal, origin }) => !literal || origin.file !== pieces[0]?.origin.file);
  }

  uncertainty(block: object): Unknown | undefined {
    const { uncertain, parent } = this.originOf(block);
    return uncertain ?? (parent && this.uncertainty(parent));
  }

  /** Whether an outside templating tool may add to the block, or to one around it. */
  isOpen(block: object): boolean {
    const { node, parent } = this.originOf(block);
    return node?.body.open === true || (parent !== undefined && this.isOpen(parent));
  }

  /** The place of the value at `path`, or of the range `text` inside it. What is not written lands on its block. */
  locate(start: object, path: Path, text?: Span, traced: boolean = true): Located {
    let block = start;
    let rest = path;
    let inherited = false;
    for (let value: unknown = start, index = 0; index < path.length; index++) {
      value =
        typeof value === "object" && value !== null
          ? (value as Record<string, unknown>)[path[index] as string]
          : undefined;
      if (!this.isBlock(value)) continue;
      inherited ||= this.originOf(value).parent !== block;
      block = value;
      rest = path.slice(index + 1);
    }
    const spot = this.find(block, rest);
    if (!spot) return { location: this.headerAround(block), block, rest, provenance: "default" };
    const { attribute, origin } = spot;
    const provenance = inherited || spot.inherited ? "inherited" : "written";
    const trace =
      attribute && traced ? traceValue(this.scope, attribute.value, origin.bindings, spot.rest, text) : undefined;
    const location = trace?.location ?? this.file.at(spot.span);
    return {
      location,
      block,
      rest,
      provenance,
      attribute,
      expression: trace?.expression,
      bindings: trace?.bindings,
      literal: trace?.literal,
    };
  }

  private find(block: object, path: Path): Spot | undefined {
    const origin = this.originOf(block);
    const redirect = origin.redirects?.get(path[0] as string);
    const own = redirect
      ? findIn(this.originOf(redirect.block), redirect.name, path.slice(1))
      : this.findOwn(block, origin, path);
    const spot = own ?? (origin.base && this.find(origin.base, path));
    if (spot) spot.inherited ||= !own || (redirect !== undefined && redirect.block !== block);
    return spot;
  }

  private findOwn(block: object, origin: BlockOrigin, path: Path): Spot | undefined {
    const { schema, node, parent } = origin;
    if (!node) return !schema && parent ? findIn(this.originOf(parent), origin.name, path) : undefined;
    const key = path[0];
    if (key === undefined) return headerSpot(node, origin);
    const spot = findIn(origin, schema?.nameOfKey(String(key)) ?? String(key), path.slice(1));
    return spot ?? (key === schema?.label && key in block ? headerSpot(node, origin) : undefined);
  }

  private headerAround(block: object): Location {
    const { node, anchor, parent, schema, base } = this.originOf(block);
    const span = node ? headerOf(node) : !schema || base ? this.find(block, NO_PATH)?.span : undefined;
    const outer = anchor ?? parent;
    return span || !outer ? this.file.at(span ?? { start: 0, end: 0 }) : this.headerAround(outer);
  }
}

const NO_PATH: Path = [];

/** What was written for a path: a block's header, or an attribute with what is left of the path inside its value. */
interface Spot {
  readonly span: Span;
  readonly attribute: Attribute | undefined;
  readonly rest: Path;
  readonly origin: BlockOrigin;
  inherited: boolean;
}

function headerSpot(node: Block, origin: BlockOrigin): Spot {
  return { span: headerOf(node), attribute: undefined, rest: NO_PATH, origin, inherited: false };
}

function findIn(origin: BlockOrigin, name: string, rest: Path): Spot | undefined {
  return !origin.node || origin.nulls?.has(name) ? undefined : descend(origin.node.body, name, rest, origin);
}

function showLabel(label: Maybe<string>): string {
  return JSON.stringify(isUnknown(label) ? textWithGaps(label).replaceAll("\uFFFC", "…") : label);
}

/** Follows a path through a body as free-form blocks become data: each block is a list item, each label a level. */
function descend(body: Body, name: string, rest: Path, origin: BlockOrigin): Spot | undefined {
  const blocks = findBlocks(body, name);
  const block = (typeof rest[0] === "number" && blocks[rest[0]]) || blocks[0];
  if (!block) {
    const attribute = findAttribute(body, name);
    return attribute && { span: attribute, attribute, rest, origin, inherited: false };
  }
  const next = 1 + 2 * block.labels.length;
  return (
    (next < rest.length && descend(block.body, String(rest[next]), rest.slice(next + 1), origin)) ||
    headerSpot(block, origin)
  );
}
