import type { Attribute, Block, Body, Expression } from "../../hcl/ast.js";
import { FAILED } from "../../hcl/evaluator/evaluator.js";
import type { Maybe, Unknown } from "../../hcl/values/unknown.js";
import type { Span } from "../../support/source-file.js";
import { helpForUnknownField, intendedField } from "../decode/advice.js";
import { emptyMap } from "../decode/coerce.js";
import type { Draft } from "../decode/decoder.js";
import { applyShorthands } from "../decode/normalise.js";
import { headerOf, nameOf } from "../decode/syntax.js";
import type { AttributeField, BlockSchema, Field } from "../fields/schema.js";
import type { StringMap } from "../model/index.js";
import { BlockOrigin } from "../source/origin.js";
import type { SourceMap } from "../source/source-map.js";
import type { NomadVersion } from "../version.js";
import { CLOSED_BLOCKS } from "./fields.js";
import { bodyOfObject } from "./hcl1.js";

/**
 * Decodes HCL1 as Nomad's commands do: any scalar serves as text, the last of two attributes wins, and most unknown
 * names are passed over.
 */
export class WeakDecoder {
  constructor(
    private readonly source: SourceMap,
    private readonly version: NomadVersion,
  ) {}

  decode(node: Block, schema: BlockSchema, parent?: Draft): Draft {
    const draft: Draft = {};
    const origin = new BlockOrigin(node.type, schema, parent, node);
    this.source.register(draft, origin);
    const store = (name: string, { key }: Field, read: (earlier: unknown) => unknown): void => {
      const holder = key === undefined ? (origin.extras ??= {}) : draft;
      holder[key ?? name] = read(holder[key ?? name]);
    };
    for (const attribute of node.body.attributes) {
      const field = this.fieldFor(attribute.name, nameOf(attribute), origin, draft);
      if (field) store(attribute.name, field, (earlier) => this.attribute(attribute, field, earlier));
    }
    for (const block of node.body.blocks) {
      const field = this.fieldFor(block.type, headerOf(block), origin, draft);
      if (field) store(block.type, field, (earlier) => this.block(block, field, earlier, draft));
    }
    if (node.type === "constraint") applyShorthands(draft, origin, "constraint");
    return draft;
  }

  private fieldFor(name: string, span: Span, origin: BlockOrigin, draft: Draft): Field | undefined {
    const schema = origin.schema as BlockSchema;
    const isClosed = CLOSED_BLOCKS.includes(schema);
    const field = schema.fields.get(isClosed ? name : name.toLowerCase());
    if (field?.since && !this.version.atLeast(field.since)) {
      return this.ignore(span, `Nomad ${this.version} ignores \`${name}\`, which needs ${field.since} or later.`);
    }
    if (field) return field;
    const help = helpForUnknownField(name, origin, this.source);
    if (!isClosed)
      return this.ignore(span, `Nomad ignores \`${name}\`, which is not a setting of \`${origin.name}\`.`, help);
    this.refuse(span, `\`${name}\` is not a setting of \`${origin.name}\`.`, help);
    // What the author meant to write is not also missing.
    const meant = schema.fields.get(intendedField(name, schema) ?? "")?.key;
    if (meant) draft[meant] ??= FAILED;
    return undefined;
  }

  private attribute(attribute: Attribute, field: Field, earlier: unknown): unknown {
    const { name, value } = attribute;
    if (field.form === "attribute") return this.value(value, field, name);
    if (field.form === "free-form") {
      if (value.kind !== "tuple" || !value.items.every((item) => item.kind === "object"))
        return this.refuse(attribute, `\`${name}\` must be a block of keys and values.`);
      return value.items.reduce((map, item) => this.map(bodyOfObject(item), name, map), earlier);
    }
    const help = `Write \`${name} { … }\`.`;
    if (value.kind === "tuple" && value.items.length === 0) return earlier;
    if (!CLOSED_BLOCKS.includes(field.schema))
      return this.ignore(attribute, `Nomad ignores \`${name}\` unless it is a block.`, help) ?? earlier;
    this.refuse(attribute, `\`${name}\` must be a block.`, help);
    return earlier;
  }

  private block(block: Block, field: Field, earlier: unknown, parent: Draft): unknown {
    const { type, labels } = block;
    const header = headerOf(block);
    if (field.form === "attribute") return this.refuse(header, `\`${type}\` takes a value, not a block.`);
    if (labels.length > 0)
      return (
        this.ignore(header, `Nomad cannot use a \`${type}\` block that has a label.`, "Remove the label.") ?? earlier
      );
    if (field.form === "free-form") return this.map(block.body, type, earlier);
    if (field.form === "block") {
      if (!earlier) return this.decode(block, field.schema, parent);
      return this.ignore(header, `Nomad reads only the first \`${type}\` block.`, "Merge the two.") ?? earlier;
    }
    const list = (earlier ?? []) as Draft[];
    list.push(this.decode(block, field.schema, parent));
    return list;
  }

  private map({ attributes, blocks }: Body, name: string, earlier: unknown): Maybe<StringMap> {
    if (earlier === FAILED) return FAILED;
    const map = (earlier ?? emptyMap()) as StringMap;
    const message = `Each value in \`${name}\` must be text, a number or a boolean.`;
    for (const { name: key, value } of attributes) map[key] = this.text(value) ?? this.refuse(value, message);
    for (const block of blocks) map[block.type] = this.refuse(headerOf(block), message);
    return map;
  }

  private value(node: Expression, { type }: AttributeField, name: string): unknown {
    if (type === "string") return this.text(node) ?? this.refuse(node, `\`${name}\` must be text.`);
    if (type !== "list(string)") {
      const isWhole = node.kind === "literal" && Number.isInteger(node.value);
      return isWhole ? node.value : this.refuse(node, `\`${name}\` must be a whole number.`);
    }
    const message = `\`${name}\` must be a list of strings.`;
    if (node.kind !== "tuple") return this.refuse(node, message, "Put it in square brackets.");
    return node.items.map((item) => this.text(item) ?? this.refuse(item, message));
  }

  private text(node: Expression): string | undefined {
    if (node.kind === "text") return node.value;
    return node.kind === "literal" ? this.source.file.text.slice(node.start, node.end) : undefined;
  }

  private refuse(span: Span, message: string, help?: string): Unknown {
    return this.source.scope.evaluator.fail(span, message, help, "schema");
  }

  private ignore(span: Span, message: string, help?: string): undefined {
    this.source.scope.evaluator.fail(span, message, help, "ignored-setting");
    return undefined;
  }
}
