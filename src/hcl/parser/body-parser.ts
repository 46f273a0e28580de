import { LIMITS, LimitError } from "../../support/limits.js";
import type { Attribute, Block, Body, HclFile, Label } from "../ast.js";
import { CLOSE_BRACE, END, EQUALS, LINE_FEED, OPEN_BRACE, QUOTE } from "./characters.js";
import { ExpressionParser } from "./expression-parser.js";

/** Up to this many attributes, comparing names is quicker than filling a map. */
const FEW_ATTRIBUTES = 16;

/** A body that is still being read. */
export class BodyDraft {
  readonly attributes: Attribute[] = [];
  readonly blocks: Block[] = [];
  open = false;
  private indexes: Map<string, number> | undefined = undefined;

  constructor(readonly start: number) {}

  /** The index of the attribute with this name, or -1. */
  indexOf(name: string): number {
    if (this.indexes) return this.indexes.get(name) ?? -1;
    let index = this.attributes.length - 1;
    while (index >= 0 && (this.attributes[index] as Attribute).name !== name) index--;
    return index;
  }

  add(attribute: Attribute): void {
    this.indexes?.set(attribute.name, this.attributes.length);
    if (this.attributes.push(attribute) === FEW_ATTRIBUTES) {
      this.indexes = new Map(this.attributes.map(({ name }, index) => [name, index]));
    }
  }

  finish(end: number): Body {
    return { start: this.start, end, attributes: this.attributes, blocks: this.blocks, open: this.open };
  }
}

/** Reads attributes and blocks. */
export class BodyParser extends ExpressionParser {
  private blockCount = 0;

  file(): HclFile {
    const draft = this.items(0);
    if (this.peek() !== END) this.fail("This `}` closes no block.");
    return { body: draft.finish(this.text.length), comments: this.comments };
  }

  protected item(draft: BodyDraft): void {
    const start = this.at;
    const name = this.identifier("An attribute or a block is expected here.");
    const nameEnd = this.at;
    const isAttribute = this.accept(EQUALS);
    if (isAttribute) this.addAttribute(draft, this.attribute(start, name, nameEnd));
    else this.addBlock(draft, this.block(start, name, nameEnd));
    if (!this.isAtItemEnd()) {
      this.fail(`The line must end after ${isAttribute ? "the value of an attribute" : "the `}` of a block"}.`);
    }
  }

  protected isAtItemEnd(): boolean {
    const next = this.peek();
    return next === LINE_FEED || next === END;
  }

  protected addAttribute(draft: BodyDraft, attribute: Attribute): void {
    if (draft.indexOf(attribute.name) !== -1) {
      this.fail(`The attribute \`${attribute.name}\` is already set in this block.`, attribute.start);
    }
    draft.add(attribute);
  }

  protected addBlock(draft: BodyDraft, block: Block): void {
    draft.blocks.push(block);
  }

  protected block(start: number, type: string, typeEnd: number): Block {
    if (++this.blockCount > LIMITS.blocks) {
      throw new LimitError(`The file has more than the limit of ${LIMITS.blocks.toLocaleString("en")} blocks.`, start);
    }
    const labels: Label[] = [];
    let headerEnd = typeEnd;
    while (this.peek() !== OPEN_BRACE) {
      labels.push(this.label());
      headerEnd = this.at;
    }
    const bodyStart = this.at++;
    this.descend();
    const draft = this.isOneLineBody() ? this.oneLineItem(bodyStart) : this.items(bodyStart);
    if (!this.accept(CLOSE_BRACE)) this.fail("This block is never closed with `}`.", bodyStart);
    this.depth--;
    return { start, end: this.at, type, labels, headerEnd, body: draft.finish(this.at) };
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

  protected isOneLineBody(): boolean {
    const first = this.peek();
    return first !== LINE_FEED && first !== CLOSE_BRACE && first !== END;
  }

  private items(start: number): BodyDraft {
    const draft = new BodyDraft(start);
    for (let code = this.peek(true); code !== CLOSE_BRACE && code !== END; code = this.peek(true)) this.item(draft);
    return draft;
  }

  private oneLineItem(start: number): BodyDraft {
    const message = "A block that starts on the line of its `{` holds one attribute and ends on that line.";
    const nameStart = this.at;
    const name = this.identifier("An attribute is expected here.");
    const nameEnd = this.at;
    if (!this.accept(EQUALS)) this.fail(message, nameStart);
    const draft = new BodyDraft(start);
    draft.add(this.attribute(nameStart, name, nameEnd));
    if (this.peek() !== CLOSE_BRACE) this.fail(message);
    return draft;
  }

  private attribute(start: number, name: string, nameEnd: number): Attribute {
    const value = this.expression();
    return { start, end: value.end, name, nameEnd, value };
  }
}
