import type { Block } from "../../hcl/ast.js";
import type { Bindings } from "../../hcl/evaluator/bindings.js";
import type { Maybe, Unknown } from "../../hcl/values/unknown.js";
import type { BlockSchema } from "../fields/schema.js";

/** A field that was written under another name, or in another block. */
export interface Redirect {
  readonly block: object;
  /** The HCL name. */
  readonly name: string;
}

/** Where one block of the model came from. */
export class BlockOrigin {
  /** The names that dynamic blocks have bound around it. */
  bindings: Bindings = undefined;
  label: Maybe<string> | undefined = undefined;
  /** A `dynamic` block made it or one of its parents, so its text may serve other blocks too. */
  generated = false;
  /** What decides how many such blocks there are, when that is not known. All its written values are then unknown. */
  uncertain: Unknown | undefined = undefined;
  /** The block from which it takes the fields that it does not set. */
  base: object | undefined = undefined;
  /** For a block that nobody wrote: the block that stands for it in the file. */
  anchor: object | undefined = undefined;
  /** By model key. */
  redirects: Map<string, Redirect> | undefined = undefined;
  /** The values of parser-only fields, by HCL name. */
  extras: Record<string, unknown> | undefined = undefined;
  /** Attributes that are written but `null`. */
  nulls: Set<string> | undefined = undefined;
  /** Kept once they are worked out, since findings cluster in the same blocks. */
  subject: string | undefined = undefined;
  identity: string | undefined = undefined;

  constructor(
    /** The HCL block type. */
    readonly name: string,
    /** Undefined for a free-form block. */
    readonly schema: BlockSchema | undefined,
    public parent: object | undefined,
    /** Undefined when defaults made the block, or when a map was written as an attribute. */
    readonly node: Block | undefined,
  ) {}

  redirect(key: string, block: object, name: string): void {
    (this.redirects ??= new Map()).set(key, { block, name });
  }
}
