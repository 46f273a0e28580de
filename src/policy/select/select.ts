import { both, type Node, type Truth } from "../node.js";
import { childShapes, looksLikeModelKey, shapeAt, type Shape } from "../shape.js";
import { jsonPath } from "./jsonpath.js";
import type { Step } from "./path.js";

/** Something that a path selects, or may select. */
export interface Match {
  readonly node: Node;
  /** True, or the doubt about whether it exists and is selected. */
  readonly certainty: Truth;
}

/** Driver options that are often left to a variable, and that hold only text. */
const TEXT_OPTIONS: ReadonlySet<unknown> = new Set([
  "image",
  "command",
  "args",
  "entrypoint",
  "ports",
  "volumes",
  "source",
  "target",
  "hostname",
  "network_mode",
]);

function enter({ certainty }: Match, node: Node, condition: Truth = true): Match[] {
  const combined = both(certainty, both(node.presence, condition));
  return combined === false ? [] : [{ node, certainty: combined }];
}

/** The children, and a stand-in for those that an unknown value or a template may add. */
function members(match: Match): Match[] {
  const { node } = match;
  const known = node.children().flatMap((child) => enter(match, child));
  const doubt = node.incompleteness;
  // A block that may not exist is among the children already, and stands for all of its kind.
  if (!doubt || doubt.node.parent === node || childShapes(node.shape).length === 0) return known;
  return [...known, { node: node.unknownChild(doubt.unknown), certainty: doubt }];
}

function mayHold(shape: Shape, keys: readonly (string | number)[]): boolean {
  if (shape.kind === "any" || shape.kind === "map") return keys.some((key) => !looksLikeModelKey(key));
  return keys.some((key) => shapeAt(shape, key)) || childShapes(shape).some((child) => mayHold(child, keys));
}

function descendants(match: Match, next: Step | undefined): Match[] {
  const { node } = match;
  if (!node.doubt) return [match, ...members(match).flatMap((each) => descendants(each, next))];
  // Text holds no fields, and `..` must not make every unknown value of a job matter.
  const isText = node.doubt.unknown.parts.length > 0 || childShapes(node.shape).length === 0;
  const isOption = node.shape.kind === "any" && node.path.some((key) => TEXT_OPTIONS.has(key));
  return isText || isOption || (next?.kind === "keys" && !mayHold(node.shape, next.keys)) ? [] : [match];
}

function byKey(match: Match, key: string | number): Match[] {
  const { node } = match;
  if (!shapeAt(node.shape, key)) return [];
  const doubt = node.shape.kind === "block" ? undefined : node.incompleteness;
  if (!doubt || node.doubt) return enter(match, node.child(key));
  // With blocks that may not exist, any of them may have this position or label.
  const isKnown = node.shape.kind === "map" && node.child(key).value !== undefined;
  return isKnown ? enter(match, node.child(key)) : perhapsAny(match, doubt);
}

/** A nested block of `config` is a list or an object, depending on how it was written, and a name reaches into both. */
function byName(match: Match, key: string | number): Match[] {
  const isList = typeof key === "string" && Array.isArray(match.node.value);
  return isList ? members(match).flatMap((each) => byKey(each, key)) : byKey(match, key);
}

function perhapsAny(match: Match, doubt: Truth): Match[] {
  return members(match).map(({ node }) => ({ node, certainty: doubt }));
}

function advance(match: Match, step: Step, previous: Step | undefined, next: Step | undefined): Match[] {
  const { node, certainty } = match;
  switch (step.kind) {
    case "keys":
      // `..` has entered the lists already.
      return step.keys.flatMap((key) => (previous?.kind === "descendants" ? byKey : byName)(match, key));
    case "children":
      return members(match);
    case "descendants":
      return descendants(match, next);
    case "parent":
      return node.parent ? [{ node: node.parent, certainty }] : [];
    case "name":
      return [{ node: node.keyNode(), certainty }];
    case "slice": {
      if (node.incompleteness) return perhapsAny(match, node.incompleteness);
      const json = Array.isArray(node.value) ? node.children() : [];
      const chosen = jsonPath().JSONPath<Node[]>({ path: `$[${step.range}]`, json, eval: false });
      return chosen.flatMap((child) => enter(match, child));
    }
    case "keep":
      return enter(match, node, step.filter.test(node));
    case "filter":
      return members(match).flatMap((each) => enter(each, each.node, step.filter.test(each.node)));
  }
}

/** Follows a route one step at a time, since an unknown value on the way must not look like no match. */
export function select(route: readonly Step[], root: Node): Match[] {
  return route.reduce(
    (matches: Match[], step, index) =>
      matches.flatMap((match) => advance(match, step, route[index - 1], route[index + 1])),
    [{ node: root, certainty: true }],
  );
}
