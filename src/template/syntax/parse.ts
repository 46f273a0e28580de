import type { Span } from "../../support/source-file.js";
import { quote } from "../../support/words.js";
import type { Refusal } from "../../syntax/problem.js";
import { fail, TemplateFailure, type TemplateError } from "./error.js";
import { failOnToken, Lexer } from "./lexer.js";
import { unquote } from "./literals.js";
import { nested, parsePipeline, type ParserState } from "./pipeline.js";
import { Bindings } from "./bindings.js";
import type { Branch, ControlNode, FunctionNode, NamedTemplateNode, Statement } from "./tree.js";

export interface GoTemplate {
  readonly body: readonly Statement[];
  /** Every mention of a function, in order. Go refuses an unknown one even in a branch that never runs. */
  readonly calls: readonly FunctionNode[];
  /** Each `define` and `block`. */
  readonly definitions: readonly NamedTemplateNode[];
  /** The first `else with`, which clients before `ELSE_WITH_SINCE` refuse. */
  readonly elseWith: Span | undefined;
}

export type GoTemplateResult = (GoTemplate & { readonly ok: true }) | Refusal<TemplateError>;

/** Missing or empty ones are `{{` and `}}`. */
export interface Delimiters {
  readonly left?: string | undefined;
  readonly right?: string | undefined;
}

/** Statements, and what stopped them: an `else` or `end` read as far as its keyword, or the end of the text. */
interface Section {
  readonly body: Statement[];
  readonly stop: (Span & { readonly keyword: "else" | "end" }) | undefined;
}

export const isBlank = (body: readonly Statement[]): boolean =>
  body.every(
    (node) => node.kind === "comment" || node.kind === "define" || (node.kind === "text" && !node.text.trim()),
  );

class Parser {
  private readonly state: ParserState;
  private readonly definedNames = new Set<string>();
  private readonly definitions: NamedTemplateNode[] = [];
  private isInLoop = false;
  private elseWith: Span | undefined;

  constructor(
    private readonly source: string,
    private readonly lexer: Lexer,
  ) {
    this.state = { lexer, calls: [], scope: new Bindings(), depth: 0 };
  }

  parse(): GoTemplate {
    const { body, stop } = this.parseSection();
    if (stop) fail(`This \`${stop.keyword}\` has no \`if\`, \`with\` or \`range\` to belong to.`, stop);
    return { body, calls: this.state.calls, definitions: this.definitions, elseWith: this.elseWith };
  }

  private parseSection(): Section {
    const body: Statement[] = [];
    for (;;) {
      const { text, next } = this.lexer.nextStretch();
      if (text.end > text.start)
        body.push({ kind: "text", text: this.source.slice(text.start, text.end), start: text.start, end: text.end });
      if (!next) return { body, stop: undefined };
      if (next.kind === "comment") {
        body.push({ kind: "comment", start: next.start, end: next.end });
        continue;
      }
      const keyword = this.lexer.peek().text;
      if (keyword === "else" || keyword === "end") {
        return { body, stop: { keyword, start: next.start, end: this.lexer.take().end } };
      }
      body.push(this.parseAction(keyword, next.start));
    }
  }

  private parseAction(keyword: string, start: number): Statement {
    switch (keyword) {
      case "if":
      case "with":
      case "range":
        return nested(this.state, start, () => this.parseControl(keyword, start));
      case "define":
      case "block":
      case "template":
        return this.parseNamedTemplate(keyword, start);
      case "break":
      case "continue": {
        const token = this.lexer.take();
        if (!this.isInLoop) fail(`A \`${keyword}\` can only stand inside a \`range\`.`, token);
        return { kind: keyword, start, end: this.closeAction() };
      }
      default:
        return { kind: "action", pipeline: parsePipeline(this.state), start, end: this.closeAction() };
    }
  }

  private closeAction(): number {
    const token = this.lexer.take();
    return token.kind === "close" ? token.end : failOnToken(token, `\`${this.lexer.right}\``);
  }

  /** A section that the action at `opening` must see closed. */
  private parseBody(keyword: string, opening: Span): Section & { stop: NonNullable<Section["stop"]> } {
    const { body, stop } = this.parseSection();
    return stop ? { body, stop } : fail(`This \`${keyword}\` is never closed with \`end\`.`, opening, "unclosed");
  }

  private parseLastBody(keyword: string, opening: Span): { body: Statement[]; end: number } {
    const { body, stop } = this.parseBody(keyword, opening);
    if (stop.keyword === "else") fail(`Expected the \`end\` of the \`${keyword}\` here, but found \`else\`.`, stop);
    return { body, end: this.closeAction() };
  }

  private parseControl(kind: ControlNode["kind"], start: number): ControlNode {
    const { lexer, isInLoop } = this;
    const { scope } = this.state;
    const outside = scope.size;
    const branches: Branch[] = [];
    let opening: Span | undefined;
    let stop: Section["stop"];
    do {
      const keyword = lexer.take();
      if (stop && kind === "with") this.elseWith ??= { start: stop.start, end: keyword.end };
      const pipeline = parsePipeline(this.state, kind === "range");
      const headEnd = this.closeAction();
      opening ??= { start, end: headEnd };

      const beforeBody = scope.size;
      this.isInLoop = isInLoop || kind === "range";
      const section = this.parseBody(kind, opening);
      this.isInLoop = isInLoop;
      scope.retire(beforeBody);

      const { body } = section;
      branches.push({ kind: "branch", pipeline, body, start: stop?.start ?? start, end: section.stop.start });
      stop = section.stop;
    } while (stop.keyword === "else" && kind !== "range" && lexer.peek().text === kind);

    const stopEnd = this.closeAction();
    const last = stop.keyword === "else" ? this.parseLastBody(kind, opening) : undefined;
    scope.leave(outside);
    return { kind, branches, otherwise: last?.body, start, end: last?.end ?? stopEnd };
  }

  private parseNamedTemplate(kind: NamedTemplateNode["kind"], start: number): NamedTemplateNode {
    const { lexer, state, isInLoop } = this;
    const keyword = lexer.take();
    if (kind === "define" && state.depth > 0) fail("A `define` cannot stand inside another block.", keyword);
    const literal = lexer.take();
    if (literal.kind !== "string") failOnToken(literal, "a template name in double quotes");
    const name = unquote(literal.text, literal.start);
    const hasPipeline = kind === "block" || (kind === "template" && lexer.peek().kind !== "close");
    const pipeline = hasPipeline ? parsePipeline(state) : undefined;
    const opening = { start, end: this.closeAction() };
    if (kind === "template") return { kind, name, pipeline, body: undefined, ...opening };

    // A named body sees neither the variables nor the loop around it.
    const { scope } = state;
    [state.scope, this.isInLoop] = [new Bindings(), false];
    const { body, end } = nested(state, start, () => this.parseLastBody(kind, opening));
    [state.scope, this.isInLoop] = [scope, isInLoop];

    if (!isBlank(body)) {
      if (this.definedNames.has(name)) fail(`The template ${quote(name)} is defined twice.`, literal);
      this.definedNames.add(name);
    }
    const definition = { kind, name, pipeline, body, start, end };
    this.definitions.push(definition);
    return definition;
  }
}

/** Parses Go's text/template language. Any function name passes. Throws `LimitError` if it is too deep or long. */
export function parseGoTemplate(text: string, { left, right }: Delimiters = {}): GoTemplateResult {
  try {
    return { ok: true, ...new Parser(text, new Lexer(text, left || "{{", right || "}}")).parse() };
  } catch (error) {
    if (error instanceof TemplateFailure) return { ok: false, error: error.problem };
    throw error;
  }
}
