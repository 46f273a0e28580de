import type { Call, Expression, Reference } from "../../hcl/ast.js";
import { lookUp, type Bindings } from "../../hcl/evaluator/bindings.js";
import { textOfPart } from "../../hcl/evaluator/templates.js";
import { sourceOffset } from "../../hcl/parser/text-offset.js";
import { textWithGaps, Unknown } from "../../hcl/values/unknown.js";
import { Mapping, Sequence } from "../../hcl/values/value.js";
import { memoise } from "../../support/memo.js";
import { countLeading } from "../../support/search.js";
import type { Location, SourceFile, Span } from "../../support/source-file.js";
import type { Scope } from "../variables/scope.js";
import type { Path } from "./source-map.js";

/** How far a value could be followed into the expression that made it. */
export interface Trace {
  /** Absent when the value is the attribute's whole value. */
  readonly location: Location;
  /** The innermost expression that gives the value. */
  readonly expression: Expression;
  readonly bindings: Bindings;
  /** `location` is literal text of the job's own file that is exactly the range asked for. */
  readonly literal: boolean;
}

interface Cursor {
  readonly node: Expression;
  readonly bindings: Bindings;
  readonly file: SourceFile;
  /** What is left of the path. */
  readonly path: Path;
  /** The object key before `node`, where the path has just passed one. */
  readonly from?: number;
  readonly throughVariable?: boolean;
}

/** Follows `path`, then the range `text`, through literals, locals, conditionals, heredocs and `file()`. */
export function traceValue(
  scope: Scope,
  node: Expression,
  bindings: Bindings,
  path: Path,
  text?: Span,
): Partial<Trace> {
  const { file } = scope.evaluator;
  const start: Cursor = { node, bindings, file, path };
  const element = followPath(scope, start);
  const inText = text && element.path.length === 0 ? followText(scope, element, text) : undefined;
  if (inText) return inText;
  const trace = { expression: element.node, bindings: element.bindings };
  if (element.node === node) return trace;
  return { ...trace, location: file.at({ start: element.from ?? element.node.start, end: element.node.end }) };
}

/** Stops at the element that the path names, or at the last expression that still shows part of the path. */
function followPath(scope: Scope, start: Cursor, intoVariables: boolean = false): Cursor {
  let best = start;
  for (let cursor: Cursor | undefined = start; cursor && cursor.path.length > 0;) {
    const inner: Cursor | undefined = enter(scope, cursor);
    if (inner && inner.path.length < cursor.path.length) best = inner;
    cursor = inner ?? lookThrough(scope, cursor, intoVariables);
    if (cursor?.path.length === 0) return cursor;
  }
  return best;
}

/** Takes one step of the path. */
function enter(scope: Scope, cursor: Cursor): Cursor | undefined {
  const { node, bindings } = cursor;
  const [key, ...path] = cursor.path;
  if (node.kind === "tuple") {
    const item = node.items[Number(key)];
    return item && { ...cursor, node: item, path, from: item.start };
  }
  if (node.kind === "call") return enterCall(scope, node, cursor);
  if (node.kind !== "object") return undefined;
  const entry = node.entries.findLast((each) => String(scope.evaluator.peek(each.key, bindings)) === String(key));
  if (entry) return { ...cursor, node: entry.value, path, from: entry.key.start };
  // In `config`, an object literal is wrapped in a list of one.
  return key === 0 ? { ...cursor, path } : undefined;
}

function enterCall(scope: Scope, { name, args }: Call, cursor: Cursor): Cursor | undefined {
  let [key] = cursor.path;
  for (const node of name === "merge" ? args.toReversed() : name === "concat" ? args : []) {
    const value = scope.evaluator.peek(node, cursor.bindings);
    if (value instanceof Mapping && value.entries.has(String(key))) return { ...cursor, node };
    if (!(value instanceof Sequence) || typeof key !== "number") continue;
    if (key < value.items.length) return { ...cursor, node, path: [key, ...cursor.path.slice(1)] };
    key -= value.items.length;
  }
  return undefined;
}

/** The expression that has the same value as the cursor's, and lies one step closer to its literal source. */
function lookThrough(scope: Scope, cursor: Cursor, intoVariables: boolean): Cursor | undefined {
  const { node, bindings } = cursor;
  if (node.kind === "parentheses") return { ...cursor, node: node.inner };
  if (node.kind === "template" && node.passthrough) return { ...cursor, node: node.parts[0] as Expression };
  if (node.kind === "reference") return definitionOf(scope, node, cursor, intoVariables);
  if (node.kind !== "conditional") return undefined;
  const condition = scope.evaluator.peek(node.condition, bindings);
  return typeof condition === "boolean" ? { ...cursor, node: condition ? node.whenTrue : node.whenFalse } : undefined;
}

function definitionOf(scope: Scope, reference: Reference, cursor: Cursor, intoVariables: boolean): Cursor | undefined {
  const { root, steps } = reference;
  const [name, ...inner] = steps.map(({ key }) => (typeof key === "number" ? key : String(key)));
  if (lookUp(cursor.bindings, root) !== undefined) return undefined;
  const path = [...inner, ...cursor.path];
  const local = root === "local" ? scope.locals.get(String(name)) : undefined;
  // A local with a mistake may depend on itself, and one that is defined twice may seem to.
  if (local && !local.redefines && !(local.value instanceof Unknown && local.value.cause === "error")) {
    return { ...cursor, node: local.attribute.value, bindings: undefined, path };
  }
  const origin = root === "var" && intoVariables ? scope.variables.get(String(name))?.origin : undefined;
  if (!origin || !("attribute" in origin)) return undefined;
  return { node: origin.attribute.value, bindings: undefined, file: origin.location.file, path, throughVariable: true };
}

function followText(scope: Scope, cursor: Cursor, text: Span): Trace | undefined {
  const { node, bindings, file } = cursor;
  const whole = { location: file.at(node), expression: node, bindings, literal: false };
  if (node.kind === "text") {
    const start = sourceOffset(node, text.start, file.text);
    const end = Math.max(start, sourceOffset(node, Math.min(text.end, node.value.length), file.text));
    return {
      ...whole,
      location: { file, start, end },
      literal: !cursor.throughVariable && text.end <= node.value.length,
    };
  }
  if (node.kind === "call") return followCall(scope, node, cursor, text);
  if (node.kind === "template" && !node.passthrough) return followParts(scope, node.parts, cursor, text);
  if (node.kind === "template-if") {
    const condition = scope.evaluator.peek(node.condition, bindings);
    return followParts(
      scope,
      condition === true ? node.whenTrue : condition === false ? node.whenFalse : [],
      cursor,
      text,
    );
  }
  const next = lookThrough(scope, cursor, true);
  const element = next && followPath(scope, next, true);
  return element?.path.length === 0 ? followText(scope, element, text) : undefined;
}

const evaluatedIn = memoise<Scope, Map<object, { bindings: Bindings; result: unknown }>>(() => new Map());

/** A long text may have thousands of findings, so what makes it is evaluated once for them all. */
function once<Result>(scope: Scope, key: object, { bindings }: Cursor, evaluate: () => Result): Result {
  let last = evaluatedIn(scope).get(key);
  if (!last || last.bindings !== bindings) evaluatedIn(scope).set(key, (last = { bindings, result: evaluate() }));
  return last.result as Result;
}

function followParts(scope: Scope, parts: readonly Expression[], cursor: Cursor, text: Span): Trace | undefined {
  const ends = once(scope, parts, cursor, () => {
    let end = 0;
    return parts.map((node) => (end += textWithGaps(textOfPart(scope.evaluator, node, cursor.bindings)).length));
  });
  const index = Math.min(
    countLeading(ends, (end) => end <= text.start),
    parts.length - 1,
  );
  const [node, offset = 0] = [parts[index], ends[index - 1]];
  if (!node) return undefined;
  const inner = followText(scope, { ...cursor, node }, { start: text.start - offset, end: text.end - offset });
  return inner ?? { location: cursor.file.at(node), expression: node, bindings: cursor.bindings, literal: false };
}

function followCall(scope: Scope, call: Call, cursor: Cursor, text: Span): Trace | undefined {
  const { result, args } = once(scope, call, cursor, () => ({
    result: scope.evaluator.peek(call, cursor.bindings),
    args: call.args.map((node) => ({ node, value: scope.evaluator.peek(node, cursor.bindings) })),
  }));
  if (typeof result !== "string") return undefined;
  const loaded = call.name === "file" && typeof args[0]?.value === "string" && scope.files.source(args[0].value);
  if (loaded) return { location: loaded.at(text), expression: call, bindings: cursor.bindings, literal: false };
  // Most text functions leave most lines as they were, so look for the same line in an argument.
  const lineStart = result.lastIndexOf("\n", text.start - 1) + 1;
  const lineEnd = result.indexOf("\n", text.start);
  const line = result.slice(lineStart, lineEnd === -1 ? undefined : lineEnd);
  for (const { node, value } of args) {
    if (typeof value !== "string") continue;
    const found = value.startsWith(line, lineStart) ? lineStart : value.indexOf(line);
    if (found === -1) continue;
    const shift = found - lineStart;
    const inner = followText(scope, { ...cursor, node }, { start: text.start + shift, end: text.end + shift });
    return inner && { ...inner, literal: false };
  }
  return undefined;
}
