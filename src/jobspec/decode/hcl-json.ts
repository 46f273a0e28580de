import type { Attribute, Block, Body, Expression, Label, ObjectEntry, Text } from "../../hcl/ast.js";
import { parseJsonTemplate } from "../../hcl/parser/json.js";
import { parseExpression } from "../../hcl/parser/parse.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile, Span } from "../../support/source-file.js";
import type { BlockSchema } from "../fields/schema.js";
import { syntaxProblem } from "./syntax.js";

/** JSON does not show which properties are blocks, so a shape says it for each kind of body. */
export interface Shape {
  readonly labelled?: boolean;
  /** The shape of the block of this name; undefined for an attribute. */
  readonly block?: (name: string, label?: string) => Shape | undefined;
  /** How the strings of an attribute are read; as templates unless this says otherwise. */
  readonly strings?: (name: string) => "literal" | "expression" | undefined;
  /** The shape of the body depends on the label, as in `dynamic`. */
  readonly forLabel?: (label: string) => Shape;
}

const CONSTANTS: Shape = { strings: () => "literal" };
const VALIDATION: Shape = { strings: (name) => (name === "error_message" ? "literal" : undefined) };
const VARIABLE: Shape = {
  labelled: true,
  block: (name) => (name === "validation" ? VALIDATION : undefined),
  strings: (name) => (name === "type" ? "expression" : "literal"),
};

export function shapeOf(schema: BlockSchema): Shape {
  const child = (name: string): Shape | undefined => {
    const field = schema.fields.get(name);
    if (field === undefined || field.form === "attribute") return undefined;
    return field.form === "free-form" ? (field.alsoAttribute ? undefined : {}) : shapeOf(field.schema);
  };
  const dynamic: Shape = {
    labelled: true,
    forLabel: (type) => ({
      block: (name) => (name === "content" ? { ...child(type), labelled: false } : undefined),
      strings: (name) => (name === "iterator" ? "expression" : undefined),
    }),
  };
  return { labelled: schema.labelled, block: (name) => (name === "dynamic" ? dynamic : child(name)) };
}

export function jobFileShape(job: BlockSchema): Shape {
  const blocks = new Map<string, Shape>([
    ["job", shapeOf(job)],
    ["variable", VARIABLE],
    ["variables", CONSTANTS],
    ["locals", {}],
  ]);
  return { block: (name) => blocks.get(name) };
}

/** Rewrites HCL's JSON syntax as the tree that native syntax would give. */
export function bodyFromJson(root: Expression, shape: Shape, file: SourceFile, problems: Problem[]): Body {
  return new JsonReader(file, problems).body(root, shape);
}

/** A JSON var file, in which strings are plain text. */
export function constantsOf(root: Expression, file: SourceFile, problems: Problem[]): Body {
  return bodyFromJson(root, CONSTANTS, file, problems);
}

class JsonReader {
  constructor(
    private readonly file: SourceFile,
    private readonly problems: Problem[],
  ) {}

  body(node: Expression, shape: Shape): Body {
    const attributes = new Map<string, Attribute>();
    const blocks: Block[] = [];
    for (const { key, value } of this.properties(node, "a block")) {
      const name = (key as Text).value;
      if (name === "//") continue;
      const inner = shape.block?.(name);
      if (inner) {
        this.collectBlocks(name, key, value, inner, blocks);
      } else if (attributes.has(name)) {
        this.refuse(key, `\`${name}\` is set twice.`);
      } else {
        const expression = this.expression(value, shape.strings?.(name));
        attributes.set(name, { name, start: key.start, nameEnd: key.end, end: value.end, value: expression });
      }
    }
    return { start: node.start, end: node.end, attributes: [...attributes.values()], blocks };
  }

  /** Wherever an object is due, a list of objects may stand, and `null` is nothing. */
  private properties(node: Expression, what: string): readonly ObjectEntry[] {
    if (node.kind === "object") return node.entries;
    const items = node.kind === "tuple" ? node.items : isNull(node) ? [] : [node];
    return items.flatMap((item) =>
      item.kind === "object" ? item.entries : this.refuse(item, `A JSON object is needed here, for ${what}.`),
    );
  }

  private collectBlocks(type: string, key: Expression, value: Expression, shape: Shape, blocks: Block[]): void {
    const add = (header: Span, labels: Label[], node: Expression, inner: Shape): void => {
      for (const item of node.kind === "tuple" ? node.items : isNull(node) ? [] : [node]) {
        const { start, end: headerEnd } = item === node ? header : { start: item.start, end: item.start + 1 };
        blocks.push({ type, labels, start, headerEnd, end: item.end, body: this.body(item, inner) });
      }
    };
    if (!shape.labelled) return add(key, [], value, shape);
    const reported = this.problems.length;
    const entries = this.properties(value, `the names of the \`${type}\` blocks`);
    if (entries.length === 0 && this.problems.length === reported) {
      this.refuse(key, `\`${type}\` needs at least one property, whose name is the block's label.`);
    }
    for (const entry of entries) {
      const { start, end, value: label } = entry.key as Text;
      add(entry.key, [{ start, end, value: label }], entry.value, shape.forLabel?.(label) ?? shape);
    }
  }

  private expression(node: Expression, strings: "literal" | "expression" | undefined): Expression {
    if (node.kind === "tuple") return { ...node, items: node.items.map((item) => this.expression(item, strings)) };
    if (node.kind === "object") {
      const seen = new Set<string>();
      const entries = node.entries.map(({ key, value }) => {
        const name = (key as Text).value;
        if (seen.has(name)) this.refuse(key, "This key is set twice.");
        seen.add(name);
        return { key: this.expression(key, strings), value: this.expression(value, strings) };
      });
      return { ...node, entries };
    }
    if (node.kind !== "text" || strings === "literal") return node;
    const { start, end } = node;
    try {
      return strings === "expression"
        ? { ...parseExpression(node.value), start, end }
        : parseJsonTemplate(node, this.file.text);
    } catch (error) {
      if (!(error instanceof HclSyntaxError)) throw error;
      const problem = syntaxProblem(this.file, error, false);
      this.problems.push(strings === "expression" ? { ...problem, location: this.file.at(node) } : problem);
      return node;
    }
  }

  private refuse(span: Span, message: string): never[] {
    this.problems.push({ kind: "syntax", location: this.file.at(span), message });
    return [];
  }
}

const isNull = (node: Expression): boolean => node.kind === "literal" && node.value === null;
