import { LIMITS, LimitError } from "../../support/limits.js";
import { fail } from "./error.js";
import { failOnToken, type Lexer, type Token } from "./lexer.js";
import { checkCharacter, unquote } from "./literals.js";
import type { Bindings } from "./bindings.js";
import type { Command, FunctionNode, Operand, Pipeline, VariableNode } from "./tree.js";

/** What the statement and pipeline parsers share. */
export interface ParserState {
  readonly lexer: Lexer;
  readonly calls: FunctionNode[];
  scope: Bindings;
  depth: number;
}

const KEYWORDS = /^(?:block|break|continue|define|else|end|if|range|template|with)$/;

export function nested<Result>(state: ParserState, offset: number, parse: () => Result): Result {
  if (++state.depth > LIMITS.nesting) {
    throw new LimitError(`A template is nested more than the limit of ${LIMITS.nesting} levels deep.`, offset);
  }
  const result = parse();
  state.depth--;
  return result;
}

const isConstant = ({ kind }: Operand): boolean =>
  kind === "string" || kind === "number" || kind === "boolean" || kind === "nil" || kind === "dot";
const endsPipeline = ({ kind }: Token): boolean => kind === "close" || kind === ")";

function parseWord(state: ParserState, token: Token): Operand {
  const { text, start, end } = token;
  if (text === "true" || text === "false") return { kind: "boolean", text, start, end };
  if (text === "nil") return { kind: "nil", text, start, end };
  if (KEYWORDS.test(text)) fail(`The keyword \`${text}\` can only start an action.`, token);
  const call: FunctionNode = { kind: "function", name: text, start, end };
  state.calls.push(call);
  return call;
}

function parseParentheses(state: ParserState, open: Token): Pipeline {
  const pipeline = nested(state, open.start, () => parsePipeline(state));
  const close = state.lexer.take();
  if (close.kind !== ")") fail("This parenthesis is never closed.", open);
  return { ...pipeline, start: open.start, end: close.end };
}

function parseTerm(state: ParserState): Operand {
  const token = state.lexer.peek();
  const { text, start, end } = token;
  if (token.kind === "field") return { kind: "dot", text: ".", start, end: start + 1 };
  state.lexer.take();
  switch (token.kind) {
    case "word":
      return parseWord(state, token);
    case "variable": {
      const binding = state.scope.find(text);
      if (!binding) fail(`The template variable \`${text}\` is not defined here.`, token, "undefined-variable");
      return { kind: "variable", name: text, declaredAt: binding.declaredAt, start, end };
    }
    case "string":
      return { kind: "string", value: unquote(text, start), start, end };
    case "character":
      checkCharacter(text, token);
      return { kind: "number", text, start, end };
    case "number":
    case "dot":
      return { kind: token.kind, text, start, end };
    case "(":
      return parseParentheses(state, token);
    default:
      return failOnToken(token, "a value");
  }
}

function parseOperand(state: ParserState): Operand {
  const { lexer } = state;
  const first = lexer.peek();
  const target = parseTerm(state);
  const fields: string[] = [];
  let { end } = target;
  for (let next = lexer.peek(); next.kind === "field" && (next === first || !next.spaced); next = lexer.peek()) {
    if (first.kind !== "field" && isConstant(target)) fail("A field cannot follow a constant or a lone dot.", next);
    fields.push(next.text.slice(1));
    end = lexer.take().end;
  }
  return fields.length === 0 ? target : { kind: "chain", target, fields, start: target.start, end };
}

function parseCommand(state: ParserState): Command {
  const { lexer } = state;
  const head = parseOperand(state);
  const args: Operand[] = [];
  for (let next = lexer.peek(); next.kind !== "|" && !endsPipeline(next); next = lexer.peek()) {
    if (!next.spaced) failOnToken(next, "a space or the end of the command");
    args.push(parseOperand(state));
  }
  return { kind: "command", head, args, start: head.start, end: (args.at(-1) ?? head).end };
}

/** Reads `$a :=`, `$a =` or `$key, $value :=`, if that is how the pipeline starts. */
function parseTargets(lexer: Lexer, allowsTwo: boolean): { names: Token[]; assigns: boolean } {
  const names: Token[] = [];
  while (lexer.peek().kind === "variable") {
    const { kind } = lexer.peek(1);
    if (kind !== ":=" && kind !== "=" && kind !== ",") break;
    names.push(lexer.take());
    const separator = lexer.take();
    if (kind !== ",") return { names, assigns: kind === "=" };
    if (!allowsTwo || names.length > 1) fail("Only `range` can set two variables, and nothing sets more.", separator);
    if (lexer.peek().kind !== "variable") failOnToken(lexer.peek(), "a second variable");
  }
  return { names, assigns: false };
}

/** Reads up to, but not including, a closing parenthesis or the end of the action. */
export function parsePipeline(state: ParserState, allowsTwoVariables: boolean = false): Pipeline {
  const { lexer, scope } = state;
  const { start } = lexer.peek();
  const { names, assigns } = parseTargets(lexer, allowsTwoVariables);
  const targets = names.map((token) => ({ token, binding: scope.introduce(token.text) }));

  const commands: Command[] = [];
  let command: Command;
  do {
    command = parseCommand(state);
    if (commands.length > 0 && isConstant(command.head)) fail("Only a function can follow a `|`.", command.head);
    commands.push(command);
    // Go lets a pipeline end in `|`.
    if (lexer.peek().kind === "|") lexer.take();
  } while (!endsPipeline(lexer.peek()));

  const variables = targets.map(({ token, binding }): VariableNode => {
    if (!assigns) binding.declaredAt = token.start;
    return { kind: "variable", name: token.text, declaredAt: binding.declaredAt, start: token.start, end: token.end };
  });
  return { kind: "pipeline", variables, assigns, commands, start, end: command.end };
}
