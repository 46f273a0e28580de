import type { Attribute, Block } from "../../hcl/ast.js";
import { FAILED, type Evaluator } from "../../hcl/evaluator/evaluator.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { findAttribute } from "../../hcl/walk.js";
import { LimitError, LIMITS } from "../../support/limits.js";
import type { Span } from "../../support/source-file.js";
import type { BlockField, BlockSchema, Field, FreeFormField } from "../fields/schema.js";
import { BlockOrigin } from "../source/origin.js";
import type { SourceMap } from "../source/source-map.js";
import type { NomadVersion } from "../version.js";
import { helpForUnknownField, intendedField } from "./advice.js";
import { emptyMap } from "./coerce.js";
import { expandDynamic } from "./dynamic.js";
import { HOLE } from "./free-form.js";
import { writtenInstance, type Instance } from "./instance.js";
import { overlookMistakes } from "./lost-errors.js";
import { headerOf, nameOf } from "./syntax.js";
import { ValueReader } from "./value-reader.js";
import { versionConflict } from "./versions.js";

/** A block of the model while it is being filled in. */
export type Draft = Record<string, unknown>;

const EMPTY_BODY = { start: 0, end: 0, attributes: [], blocks: [] };

/**
 * Turns blocks of the syntax tree into blocks of the model, by the field tables. It goes on past every mistake, and
 * leaves an unknown value where the author meant one, so that one mistake gives one finding.
 */
export class Decoder {
  private readonly evaluator: Evaluator;
  private readonly values: ValueReader;
  private blockCount = 0;

  constructor(
    private readonly source: SourceMap,
    private readonly version: NomadVersion,
    syntax: "hcl" | "hcl-json",
  ) {
    this.evaluator = source.scope.evaluator;
    this.values = new ValueReader(source.scope, syntax);
  }

  /** Decodes a block at the top of a file. */
  decodeRoot(node: Block, schema: BlockSchema): Draft {
    return this.decodeBlock(writtenInstance(node, schema.labelled, undefined, this.evaluator), schema, undefined);
  }

  private decodeBlock(instance: Instance, schema: BlockSchema, parent: Draft | undefined): Draft {
    const { node, label } = instance;
    if (++this.blockCount > LIMITS.blocks) {
      throw new LimitError(
        `This job has more blocks than the limit of ${LIMITS.blocks.toLocaleString("en")}.`,
        node.start,
      );
    }
    const draft: Draft = {};
    const origin = this.register(draft, instance, schema, parent);
    const { problems } = this.evaluator;
    const reported = problems.length;
    if (schema.label !== undefined) draft[schema.label] = label;
    for (const attribute of node.body.attributes) this.decodeAttribute(attribute, draft, origin);
    for (const block of node.body.blocks) this.decodeChild(block, draft, origin);
    for (const name of schema.required) this.checkRequired(name, draft, origin);
    for (let index = reported; index < problems.length; index++)
      (problems[index] as { block?: object }).block ??= draft;
    return draft;
  }

  private register(
    block: object,
    instance: Instance,
    schema: BlockSchema | undefined,
    parent: Draft | undefined,
  ): BlockOrigin {
    const origin = new BlockOrigin(instance.node.type, schema, parent, instance.node);
    origin.bindings = instance.bindings;
    origin.label = instance.label;
    origin.generated = instance.generated;
    origin.uncertain = instance.uncertain;
    this.source.register(block, origin);
    return origin;
  }

  private decodeAttribute(attribute: Attribute, draft: Draft, origin: BlockOrigin): void {
    const { name } = attribute;
    const field = this.fieldFor(name, nameOf(attribute), draft, origin);
    if (!field) return;
    if (field.form !== "attribute" && !(field.form === "free-form" && field.alsoAttribute)) {
      this.refuse(
        nameOf(attribute),
        `\`${name}\` is a block, not an attribute.`,
        `Write \`${name} { … }\`, without \`=\`.`,
      );
      return this.standIn(name, field, draft, origin);
    }
    const value = this.values.valueOf(attribute, origin);
    if (value === null && (field.form === "free-form" || field.nullable)) {
      (origin.nulls ??= new Set()).add(name);
      return;
    }
    const data = this.values.convert(attribute, value, field.type, origin);
    if (field.type === "map(string)" && !(data instanceof Unknown)) {
      this.source.register(data as object, new BlockOrigin(name, undefined, draft, undefined));
    }
    holderOf(field, draft, origin)[field.key ?? name] = data;
  }

  private decodeChild(block: Block, draft: Draft, origin: BlockOrigin): void {
    const isDynamic = block.type === "dynamic";
    if (isDynamic && block.labels.length !== 1) {
      this.refuse(headerOf(block), "A `dynamic` block takes exactly one label, the type of the blocks that it makes.");
      return;
    }
    const name = isDynamic ? (block.labels[0]?.value as string) : block.type;
    const field = this.fieldFor(name, headerOf(block), draft, origin);
    if (!field) return;
    if (field.form === "attribute") {
      this.refuse(headerOf(block), `\`${name}\` is an attribute, not a block.`, `Write \`${name} = …\`.`);
      return this.standIn(name, field, draft, origin);
    }
    const labelled = field.form !== "free-form" && field.schema.labelled;
    const instances = isDynamic
      ? expandDynamic(block, name, labelled, origin, this.evaluator)
      : [writtenInstance(block, labelled, origin, this.evaluator)];
    for (const instance of instances) this.addChild(instance, field, draft, origin);
  }

  private addChild(instance: Instance, field: BlockField | FreeFormField, draft: Draft, origin: BlockOrigin): void {
    const name = instance.node.type;
    const holder = holderOf(field, draft, origin);
    const key = field.key ?? name;
    const { problems } = this.evaluator;
    const reported = problems.length;
    const child =
      field.form === "free-form"
        ? this.decodeFreeForm(instance, field, draft)
        : this.decodeBlock(instance, field.schema, draft);
    if (field.errorsAreLost) overlookMistakes(child as Draft, instance.node, problems, reported);
    const earlier = holder[key];
    if (field.form === "blocks") {
      if (earlier && field.repeatsSince && !this.version.atLeast(field.repeatsSince) && !instance.uncertain) {
        const message = `${this.version} allows only one \`${name}\` block here; more need ${field.repeatsSince} or later.`;
        this.refuse(headerOf(instance.node), message);
      }
      ((holder[key] ??= []) as unknown[]).push(child);
    } else if (field.form === "keyed-blocks") {
      const { label } = instance;
      ((holder[key] ??= emptyMap()) as Draft)[typeof label === "string" ? label : `<unknown ${this.blockCount}>`] =
        child;
    } else if (earlier === undefined) {
      if (origin.nulls?.has(name) && !instance.uncertain)
        this.refuse(headerOf(instance.node), setTwice(name, origin), `Remove \`${name} = null\`.`);
      holder[key] = child;
    } else if (instance.uncertain || !this.source.isBlock(earlier) || this.source.originOf(earlier).uncertain) {
      if (field.form === "free-form") holder[key] = instance.uncertain ?? earlier;
    } else {
      const related = [{ location: this.source.locate(earlier, []).location, label: "the first one" }];
      this.evaluator.fail(
        headerOf(instance.node),
        setTwice(name, origin),
        "Merge this into the first one.",
        "schema",
        related,
      );
      if (field.form === "free-form") holder[key] = FAILED;
    }
  }

  private decodeFreeForm(instance: Instance, { type }: FreeFormField, parent: Draft): unknown {
    if (instance.uncertain) return instance.uncertain;
    const data = this.values.mapOf(instance, type);
    this.register(data, instance, undefined, parent);
    return instance.node.body.open ? HOLE : data;
  }

  /** The field of this name, after reporting whatever is wrong with using it. */
  private fieldFor(name: string, span: Span, draft: Draft, origin: BlockOrigin): Field | undefined {
    const schema = origin.schema as BlockSchema;
    const field = schema.fields.get(name);
    if (field === undefined) {
      this.refuse(
        span,
        `A \`${origin.name}\` block has no field \`${name}\`.`,
        helpForUnknownField(name, origin, this.source),
      );
      const intended = intendedField(name, schema);
      const body = origin.node?.body;
      if (intended && body && !findAttribute(body, intended) && !body.blocks.some(({ type }) => type === intended)) {
        this.standIn(intended, schema.fields.get(intended) as Field, draft, origin);
      }
      return undefined;
    }
    const conflict = versionConflict(name, field, this.version);
    if (conflict) this.refuse(span, conflict.message, conflict.help);
    else if (field.deprecated) this.source.datedUses.push({ block: draft, name, field });
    return field;
  }

  /** Marks a field as meant but unreadable, so that no rule calls it missing. */
  private standIn(name: string, field: Field, draft: Draft, origin: BlockOrigin): void {
    if (field.form === "attribute" || field.form === "free-form") {
      holderOf(field, draft, origin)[field.key ?? name] ??= FAILED;
      return;
    }
    const { start, headerEnd } = origin.node as Block;
    const node = { type: name, labels: [], start, end: headerEnd, headerEnd, body: EMPTY_BODY };
    const label = field.schema.labelled ? FAILED : undefined;
    this.addChild({ node, label, bindings: undefined, generated: true, uncertain: FAILED }, field, draft, origin);
  }

  private checkRequired(name: string, draft: Draft, origin: BlockOrigin): void {
    const { key = name, required } = (origin.schema as BlockSchema).fields.get(name) as Field;
    const node = origin.node as Block;
    if (draft[key] !== undefined || origin.nulls?.has(name)) return;
    if (typeof required === "string" && !this.version.atLeast(required)) return;
    if (origin.uncertain !== FAILED && !node.body.open)
      this.refuse(headerOf(node), `A \`${origin.name}\` block needs \`${name}\`.`);
    draft[key] = FAILED;
  }

  private refuse(span: Span, message: string, help?: string): Unknown {
    return this.evaluator.fail(span, message, help, "schema");
  }
}

function holderOf(field: Field, draft: Draft, origin: BlockOrigin): Draft {
  return field.key === undefined ? (origin.extras ??= {}) : draft;
}

function setTwice(name: string, origin: BlockOrigin): string {
  return `\`${name}\` is set twice in this \`${origin.name}\` block; Nomad allows it once.`;
}
