import type { Attribute, Block, Body } from "../../hcl/ast.js";
import { isUnknown, textWithGaps, type Maybe, type Unknown } from "../../hcl/values/unknown.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import type { Location, SourceFile, Span } from "../../support/source-file.js";
import { headerOf } from "../decode/syntax.js";
import { nameOfKey, type Field } from "../fields/schema.js";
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
  /** The line at which a block or a field was written, for messages that refer to another place. */
  line<T extends object>(block: T, key?: keyof T & string): number;
}

/** @internal */
export interface Place extends Partial<Trace> {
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

/** Leads from the model back to the file. Decoding records only each block's node; the rest is found on demand. @internal */
export class SourceMap implements Source {
  readonly datedUses: DatedUse[] = [];
  private readonly origins = new Map<object, BlockOrigin>();

  constructor(
    readonly file: SourceFile,
    readonly scope: Scope,
  ) {}

  register<T extends object>(block: T, origin: BlockOrigin): T {
    this.origins.set(block, origin);
    return block;
  }

  /** Registers a block that nobody wrote, as the field `name` of `parent`. */
  synthesise<T extends object>(block: T, name: string, parent: object): T {
    const field = this.originOf(parent).schema?.fields.get(name);
    return this.register(
      block,
      new BlockOrigin(name, field && "schema" in field ? field.schema : undefined, parent, undefined),
    );
  }

  isBlock(value: unknown): value is object {
    return this.origins.has(value as object);
  }

  originOf(block: object): BlockOrigin {
    const origin = this.origins.get(block);
    if (origin === undefined) throw new TypeError("this object is not a block of the job; give a block and a path");
    return origin;
  }

  /** Every block of the model with its origin, written or not. */
  blocks(): IterableIterator<[object, BlockOrigin]> {
    return this.origins.entries();
  }

  origin(block: object, key?: string): Provenance {
    return this.locate(block, key === undefined ? [] : [key], undefined, false).provenance;
  }

  line(block: object, key?: string): number {
    return this.file.position(this.locate(block, key === undefined ? [] : [key], undefined, false).location.start).line;
  }

  name(block: object, key?: string): string {
    const origin = this.originOf(block);
    if (key === undefined) return origin.name;
    return origin.redirects?.get(key)?.name ?? (origin.schema && nameOfKey(origin.schema, key)) ?? key;
  }

  /** The block and those around it, outermost first. */
  lineage(block: object): object[] {
    const { parent } = this.originOf(block);
    return parent === undefined ? [block] : [...this.lineage(parent), block];
  }

  subject(block: object): string {
    return this.lineage(block)
      .map((each) => this.originOf(each))
      .map(({ name, label }) => (label === undefined ? name : `${name} ${showLabel(label)}`))
      .join(" > ");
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
  locate(start: object, path: Path, text?: Span, traced: boolean = true): Place {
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
      [block, rest] = [value, path.slice(index + 1)];
    }
    const found = this.find(block, rest, text, traced);
    if (!found) return { location: this.headerAround(block), block, rest, provenance: "default" };
    return { ...found.place, block, rest, provenance: inherited || found.inherited ? "inherited" : "written" };
  }

  private find(block: object, path: Path, text: Span | undefined, traced: boolean): Found | undefined {
    const origin = this.originOf(block);
    const [key, ...deeper] = path;
    const redirect = typeof key === "string" ? origin.redirects?.get(key) : undefined;
    const own = redirect
      ? this.findIn(this.originOf(redirect.block), [redirect.name, ...deeper], text, traced)
      : this.findOwn(block, origin, path, text, traced);
    if (own) return { place: own, inherited: redirect !== undefined && redirect.block !== block };
    const fromBase = origin.base && this.find(origin.base, path, text, traced);
    return fromBase && { place: fromBase.place, inherited: true };
  }

  private findOwn(
    block: object,
    origin: BlockOrigin,
    path: Path,
    text: Span | undefined,
    traced: boolean,
  ): Spot | undefined {
    const { schema, node, parent, name } = origin;
    const [key, ...deeper] = path;
    if (!schema && !node && parent) return this.findIn(this.originOf(parent), [name, ...path], text, traced);
    const header = node && { location: this.file.at(headerOf(node)) };
    if (key === undefined) return header;
    if (!schema) return this.findIn(origin, path, text, traced);
    const spot = this.findIn(origin, [nameOfKey(schema, String(key)) ?? key, ...deeper], text, traced);
    return spot ?? (key === schema.label && key in block ? header : undefined);
  }

  /** `path` starts with an HCL name. */
  private findIn(origin: BlockOrigin, path: Path, text: Span | undefined, traced: boolean): Spot | undefined {
    if (!origin.node || origin.nulls?.has(path[0] as string)) return undefined;
    const found = descend(origin.node.body, path);
    if (!found) return undefined;
    if ("type" in found) return { location: this.file.at(headerOf(found)) };
    const { attribute, rest } = found;
    const location = this.file.at(attribute);
    if (!traced) return { location, attribute };
    return { location, attribute, ...traceValue(this.scope, attribute.value, origin.bindings, rest, text) };
  }

  private headerAround(block: object): Location {
    const { node, anchor, parent, schema, base } = this.originOf(block);
    if (node) return this.file.at(headerOf(node));
    const written = !schema || base ? this.find(block, [], undefined, false) : undefined;
    const outer = anchor ?? parent;
    return written?.place.location ?? (outer ? this.headerAround(outer) : this.file.at({ start: 0, end: 0 }));
  }
}

type Spot = Omit<Place, "block" | "rest" | "provenance">;

interface Found {
  readonly place: Spot;
  readonly inherited: boolean;
}

function showLabel(label: Maybe<string>): string {
  return JSON.stringify(isUnknown(label) ? textWithGaps(label).replaceAll("\uFFFC", "…") : label);
}

/** Follows a path through a body as free-form blocks become data: each block is a list item, each label a level. */
function descend(body: Body, [name, ...rest]: Path): { attribute: Attribute; rest: Path } | Block | undefined {
  const blocks = findBlocks(body, String(name));
  const [first] = blocks;
  if (!first) {
    const attribute = findAttribute(body, String(name));
    return attribute && { attribute, rest };
  }
  const block = (typeof rest[0] === "number" && blocks[rest[0]]) || first;
  const inner = rest.slice(1 + 2 * block.labels.length);
  return (inner.length > 0 && descend(block.body, inner)) || block;
}
