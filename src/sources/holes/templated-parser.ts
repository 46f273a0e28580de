import type { Attribute, Block, Expression, Hole, Label, ObjectEntry } from "../../hcl/ast.js";
import { type BodyDraft, BodyParser } from "../../hcl/parser/body-parser.js";
import {
  CLOSE_BRACE,
  COLON,
  EQUALS,
  LINE_FEED,
  QUOTE,
  skipWhiteSpace,
  skipWhiteSpaceBack,
} from "../../hcl/parser/characters.js";
import type { Action } from "./action.js";
import { MASK, type MaskedText } from "./masked-text.js";
import { holeAt, withHoles } from "./string-holes.js";

const WORD_CHARACTERS = /[\w.-]*/y;
const REST_OF_BLOCK_HEADER = /[ \t]*(?:"[^"\n]*"[ \t]*)*\{/y;

/**
 * Reads HCL around the actions of an outside tool. Between attributes and blocks a section is looked into, and what
 * it holds is uncertain. Anywhere else the whole section is one hole.
 */
export class TemplatedParser extends BodyParser {
  constructor(private readonly masked: MaskedText) {
    super(masked.text);
  }

  protected override peek(overLines: boolean = this.multiline): number {
    for (;;) {
      const code = super.peek(overLines);
      const action = this.actionHere();
      if (!action || action.role === "value" || action.role === "open") return code;
      this.at = action.end;
    }
  }

  protected override item(draft: BodyDraft): void {
    const action = this.masked.actionAt(this.at);
    if (action?.role === "open") {
      this.at = action.end;
      return;
    }
    const name = this.acceptHole();
    if (!name) return super.item(draft);
    draft.open = true;
    REST_OF_BLOCK_HEADER.lastIndex = this.at;
    if (REST_OF_BLOCK_HEADER.test(this.text)) this.block(name.start, name.text, name.end);
    else if (this.accept(EQUALS)) this.expression();
  }

  /** An action may write the line end, or the whole rest of a block. */
  protected override isAtItemEnd(): boolean {
    return super.isAtItemEnd() || this.peek() === CLOSE_BRACE || this.isNextToAction();
  }

  protected override isOneLineBody(): boolean {
    return false;
  }

  protected override addAttribute(draft: BodyDraft, attribute: Attribute): void {
    const uncertain = this.isInSection(draft, attribute.start);
    const index = draft.indexOf(attribute.name);
    const earlier = draft.attributes[index];
    if (earlier && (uncertain || earlier.uncertain)) draft.attributes[index] = { ...earlier, uncertain: true };
    else super.addAttribute(draft, uncertain ? { ...attribute, uncertain } : attribute);
  }

  protected override addBlock(draft: BodyDraft, block: Block): void {
    super.addBlock(draft, this.isInSection(draft, block.start) ? { ...block, uncertain: true } : block);
  }

  protected override label(): Label {
    const start = this.at;
    const label = this.peek() === QUOTE ? this.quoted() : this.acceptHole();
    if (!label || this.masked.extentsIn(label).length === 0) {
      this.at = start;
      return super.label();
    }
    const quotes = label.kind === "hole" ? 0 : 1;
    const value = this.masked.original.slice(start + quotes, label.end - quotes);
    return { start, end: label.end, value, unknown: true };
  }

  protected override term(): Expression {
    // A trim marker, as in `[[-`, joins the line with the `=` to the one with the value.
    if (this.peek() === LINE_FEED && this.isNextToAction()) this.peek(true);
    return this.acceptHole() ?? super.term();
  }

  protected override quoted(): Expression {
    return withHoles(super.quoted(), this.masked);
  }

  protected override heredoc(): Expression {
    return withHoles(super.heredoc(), this.masked);
  }

  protected override isClosingLine(lineStart: number, marker: string): boolean {
    const lineEnd = this.text.indexOf("\n", lineStart);
    const line = this.text.slice(lineStart, Math.max(lineStart, lineEnd));
    return line.replaceAll(MASK, "").trim() === marker;
  }

  protected override objectEntry(): ObjectEntry {
    const key = this.acceptHole();
    if (!key) return super.objectEntry();
    return { key, value: this.accept(EQUALS) || this.accept(COLON) ? this.expression() : key };
  }

  /** A hole may write any number of items, with their commas. */
  protected override acceptSeparator(previous: Expression): boolean {
    return super.acceptSeparator(previous) || previous.kind === "hole" || this.actionHere() !== undefined;
  }

  /** Reads a word that an action writes in whole or in part, such as `NOMAD_PORT_[[ .port ]]`. */
  private acceptHole(): Hole | undefined {
    this.peek();
    const start = this.at;
    let end = start;
    let hasAction = false;
    for (;;) {
      WORD_CHARACTERS.lastIndex = end;
      WORD_CHARACTERS.test(this.text);
      end = WORD_CHARACTERS.lastIndex;
      const action = this.actionHere(end);
      const isSection = action?.role === "open" && (end === start || this.masked.isOnOneLine(action));
      if (!action || (action.role !== "value" && !isSection)) break;
      end = action.end;
      hasAction = true;
    }
    if (!hasAction) return undefined;
    this.at = end;
    return holeAt(this.masked, { start, end });
  }

  private actionHere(offset: number = this.at): Action | undefined {
    const action = this.masked.actionAt(offset);
    return action && this.masked.extent(action);
  }

  private isNextToAction(): boolean {
    const { text, at } = this;
    return text[skipWhiteSpace(text, at, text.length)] === MASK || text[skipWhiteSpaceBack(text, 0, at) - 1] === MASK;
  }

  private isInSection(draft: BodyDraft, offset: number): boolean {
    return (this.masked.sectionAround(offset)?.start ?? -1) >= draft.start;
  }
}
