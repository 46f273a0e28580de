import { LIMITS, LimitError } from "../../support/limits.js";
import type { Attribute, Block, Body, HclFile, Label } from "../ast.js";
import { CLOSE_BRACE, END, EQUALS, LINE_FEED, OPEN_BRACE, QUOTE } from "./characters.js";
import { ExpressionParser } from "./expression-parser.js";

/** Up to this many attributes, comparing names is quicker than filling a set. */
const FEW_ATTRIBUTES = 16;

/** The items of a body while it is being read. */
export interface BodyItems {
  readonly attributes: Attribute[];
  readonly blocks: Block[];
  names: Set<string> | undefined;
}

/** Reads attributes and blocks. */
export class BodyParser extends ExpressionParser {
  private blockCount = 0;

  file(): HclFile {
    const { attributes, blocks } = this.items();
    if (this.peek() !== END) this.fail("This `}` closes no block.");
    return { body: { start: 0, end: this.text.length, attributes, blocks }, comments: this.comments };
  }

  protected item(items: BodyItems): void {
    const start = this.at;
    const name = this.identifier("An attribute or a block is expected here.");
    const nameEnd = this.at;
    const isAttribute = this.accept(EQUALS);
    if (isAttribute) this.addAttribute(items, this.attribute(start, name, nameEnd));
    else items.blocks.push(this.block(start, name, nameEnd));
    const next = this.peek();
    if (next !== LINE_FEED && next !== END) {
      this.fail(`The line must end after ${isAttribute ? "the value of an attribute" : "the `}` of a block"}.`);
    }
  }

  protected addAttribute(items: BodyItems, attribute: Attribute): void {
    const { name } = attribute;
    if (items.attributes.length === FEW_ATTRIBUTES) items.names = new Set(items.attributes.map((other) => other.name));
    if (items.names ? items.names.has(name) : items.attributes.some((other) => other.name === name)) {
      this.fail(`The attribute \`${name}\` is already set in this block.`, attribute.start, attribute.nameEnd);
    }
    items.names?.add(name);
    items.attributes.push(attribute);
  }

  protected label(): Label {
    const start = this.at;
    if (this.peek() !== QUOTE) {
      const value = this.identifier("An `=` and a value, or a `{` on the same line, is expected here.");
      return { start, end: this.at, value };
    }
    const label = this.quoted();
    if (label.kind !== "text") this.fail("A block label cannot hold `${ }` or `%{ }`.", start, label.end);
    return { start, end: label.end, value: label.value };
  }

  private items(): BodyItems {
    const items: BodyItems = { attributes: [], blocks: [], names: undefined };
    for (let code = this.peek(true); code !== CLOSE_BRACE && code !== END; code = this.peek(true)) this.item(items);
    return items;
  }

  private attribute(start: number, name: string, nameEnd: number): Attribute {
    const value = this.expression();
    return { start, end: value.end, name, nameEnd, value };
  }

  private block(start: number, type: string, typeEnd: number): Block {
    if (++this.blockCount > LIMITS.blocks) {
      throw new LimitError(`The file has more than the limit of ${LIMITS.blocks.toLocaleString("en")} blocks.`, start);
    }
    const labels: Label[] = [];
    let headerEnd = typeEnd;
    while (this.peek() !== OPEN_BRACE) {
      labels.push(this.label());
      headerEnd = this.at;
    }
    this.descend();
    const body = this.body();
    this.depth--;
    return { start, end: body.end, type, labels, headerEnd, body };
  }

  protected body(): Body {
    const start = this.at++;
    const first = this.peek();
    if (first !== LINE_FEED && first !== CLOSE_BRACE && first !== END) return this.oneLineBody(start);
    const { attributes, blocks } = this.items();
    if (!this.accept(CLOSE_BRACE)) this.fail("This block is never closed with `}`.", start);
    return { start, end: this.at, attributes, blocks };
  }

  private oneLineBody(start: number): Body {
    const message = "A block that starts on the line of its `{` holds one attribute and ends on that line.";
    const nameStart = this.at;
    const name = this.identifier("An attribute is expected here.");
    const nameEnd = this.at;
    if (!this.accept(EQUALS)) this.fail(message, nameStart);
    const attribute = this.attribute(nameStart, name, nameEnd);
    this.expect(CLOSE_BRACE, message);
    return { start, end: this.at, attributes: [attribute], blocks: [] };
  }
}
