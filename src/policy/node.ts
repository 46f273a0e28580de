import { holdsPlaceholder, interpolated } from "../analysis/environment/interpolate.js";
import { isUnknown, type Unknown } from "../hcl/values/unknown.js";
import { HOLE } from "../jobspec/decode/free-form.js";
import type { Path, SourceMap } from "../jobspec/source/source-map.js";
import { ANY, shapeAt, type Shape } from "./shape.js";

/** An unknown value that keeps a policy from being decided, and where it was met. */
export interface Doubt {
  readonly node: Node;
  readonly unknown: Unknown;
}

/** Yes, no, or why that cannot be told. */
export type Truth = boolean | Doubt;

const UNKNOWN_KEY = -1;

/** A place in a policy's input. `value` is undefined where nothing is set. */
export class Node {
  constructor(
    readonly value: unknown,
    readonly shape: Shape,
    /** Absent for the as-written view, in which everything is known. */
    private readonly source?: SourceMap,
    readonly parent?: Node,
    readonly key?: string | number,
    /** Text has the job's own placeholders filled in. */
    private readonly interpolates: boolean = parent?.interpolates ?? false,
  ) {}

  get path(): Path {
    return this.parent ? [...this.parent.path, this.key as string | number] : [];
  }

  get root(): Node {
    return this.parent?.root ?? this;
  }

  /** Set if the value itself is not known. */
  get doubt(): Doubt | undefined {
    return isUnknown(this.value) ? { node: this, unknown: this.value } : undefined;
  }

  /** Whether it is there. A block from a `dynamic` with an unknown `for_each` may not be, nor may a list of such. */
  get presence(): Truth {
    const { value, source, parent } = this;
    if (value === undefined) return false;
    if (parent?.doubt) return parent.doubt;
    if (value === HOLE && !this.isSet()) return { node: this, unknown: HOLE };
    if (source?.isBlock(value)) {
      const unknown = source.originOf(value).uncertain;
      return unknown ? { node: this, unknown } : true;
    }
    const items = this.holdsBlocks() && !this.doubt ? this.children() : [];
    return items.length === 0 || some(items, (item) => item.presence);
  }

  /** Set if it may hold more than `children` gives, or hold them in another order. */
  get incompleteness(): Doubt | undefined {
    if (this.doubt) return this.doubt;
    if (this.isOpen()) return { node: this, unknown: HOLE };
    if (!this.holdsBlocks()) return undefined;
    if (this.parent?.isOpen()) return { node: this.parent, unknown: HOLE };
    for (const { presence } of this.children()) if (typeof presence === "object") return presence;
    return undefined;
  }

  /** The first unknown in it, at any depth. */
  get innerDoubt(): Doubt | undefined {
    let doubt = this.incompleteness;
    for (const child of this.children()) doubt ??= child.innerDoubt;
    return doubt;
  }

  /** The value as a driver would read it into a number or a boolean: `privileged = "true"` is true. */
  readAs(type: string): unknown {
    const { value, shape } = this;
    if (shape.kind !== "any" || typeof value !== "string") return value;
    if (type === "boolean" && /^(?:true|false)$/.test(value)) return value === "true";
    return type === "number" && /^-?\d+(?:\.\d+)?$/.test(value) ? Number(value) : value;
  }

  child(key: string | number): Node {
    const { value } = this;
    const holds = typeof value === "object" && value !== null && !this.doubt && Object.hasOwn(value, key);
    const own = holds ? (value as Record<string, unknown>)[key] : undefined;
    const child = own === undefined || this.mayReplaceDefault(key, own) ? this.unknownMember() : own;
    const source = this.interpolates ? this.source : undefined;
    const seen =
      source && holdsPlaceholder(child)
        ? interpolated(source, this.root.value as object, [...this.path, key], child)
        : child;
    return new Node(seen, shapeAt(this.shape, key) ?? ANY, this.source, this, key);
  }

  children(): Node[] {
    const { value } = this;
    if (typeof value !== "object" || value === null || isUnknown(value)) return [];
    if (Array.isArray(value)) return value.map((_, index) => this.child(index));
    return Object.entries(value).flatMap(([key, child]) => (child === undefined ? [] : this.child(key)));
  }

  /** Stands for the children that are not known. */
  unknownChild(unknown: Unknown): Node {
    const shape = "item" in this.shape ? this.shape.item : ANY;
    return new Node(unknown.derived(), shape, this.source, this, UNKNOWN_KEY);
  }

  /** The key as a value of its own. That of a block with an unknown label is unknown. */
  keyNode(): Node {
    const { value, source, parent } = this;
    const label = parent?.shape.kind === "map" && source?.isBlock(value) ? source.originOf(value).label : undefined;
    return new KeyNode(this.key === UNKNOWN_KEY ? value : (label ?? this.key), ANY, source, parent, this.key);
  }

  /** What may stand under a key that is not there. */
  private unknownMember(): Unknown | undefined {
    if (isUnknown(this.value)) return this.value.derived();
    return this.isOpen() ? HOLE : undefined;
  }

  private mayReplaceDefault(key: string | number, value: unknown): boolean {
    return (
      this.isOpen() && !Array.isArray(value) && this.source?.origin(this.value as object, String(key)) === "default"
    );
  }

  private isSet(): boolean {
    return Object.hasOwn(this.parent?.value as object, this.key as string);
  }

  private holdsBlocks(): boolean {
    return "item" in this.shape && this.shape.item.kind === "block";
  }

  /** An outside templating tool may add to this block. */
  private isOpen(): boolean {
    const { value, source } = this;
    return source?.isBlock(value) === true && source.originOf(value).node?.body.open === true;
  }
}

export class KeyNode extends Node {}

export function some<Item>(items: Iterable<Item>, test: (item: Item) => Truth): Truth {
  let answer: Truth = false;
  for (const item of items) {
    const truth = test(item);
    if (truth === true) return true;
    answer ||= truth;
  }
  return answer;
}

export function not(truth: Truth): Truth {
  return typeof truth === "boolean" ? !truth : truth;
}

export function every<Item>(items: Iterable<Item>, test: (item: Item) => Truth): Truth {
  return not(some(items, (item) => not(test(item))));
}

export function both(first: Truth, second: Truth): Truth {
  return first === true || second === false ? second : first;
}
