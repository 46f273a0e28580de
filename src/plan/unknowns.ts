// A value that arrives at deploy time is taken to be the same before and after. What is made of it may still change.
import type { Expression } from "../hcl/ast.js";
import { isUnknown, type Maybe, type Unknown } from "../hcl/values/unknown.js";
import { childrenOf, walkExpression } from "../hcl/walk.js";
import type { JobDocument } from "../jobspec/document.js";
import { writtenAt } from "../jobspec/jobspec.js";
import type { Path } from "../jobspec/source/source-map.js";
import type { Local } from "../jobspec/variables/scope.js";

const NEW_EACH_TIME = /^(?:uuid(?:v4)?|bcrypt|(?:plan)?timestamp)\(\)$/;
const LAYOUT = new Set(["start", "end", "contentStart", "indent", "spelling"]);
/** These only put values side by side, and the model shows what comes of that. */
const PLAIN = new Set(["text", "literal", "template", "tuple", "object", "parentheses"]);

const partsOf = (value: Unknown): readonly Maybe<string>[] => (value.parts.length > 0 ? value.parts : [value]);
const gapsOf = (value: Unknown): string[] => partsOf(value).flatMap((part) => (isUnknown(part) ? part.source : []));

/** The hole of an outside tool has its own brackets. */
const bracketed = (source: string): string => (/^(?:[$%]?\{|\[\[)/.test(source) ? source : `\${${source}}`);

/** Text with the source of each unknown part in its place, such as `app:${var.tag}`. */
export function spelled(value: Maybe<string>): string {
  if (!isUnknown(value)) return value;
  return partsOf(value)
    .map((part) => (isUnknown(part) ? bracketed(part.source) : part))
    .join("");
}

export const isNewEachTime = (value: unknown): boolean =>
  isUnknown(value) && gapsOf(value).some((source) => NEW_EACH_TIME.test(source));

/** Whether the known parts rule out that two values are equal. */
export function surelyDiffers(value: Unknown, other: unknown): boolean {
  const { prefix, suffix } = value;
  if (isNewEachTime(value) || isNewEachTime(other)) return true;
  if (!isUnknown(other)) {
    if (typeof other === "object" && other !== null) return prefix + suffix !== "";
    const text = String(other ?? "");
    return !text.startsWith(prefix) || !text.endsWith(suffix);
  }
  if (gapsOf(value).join() === gapsOf(other).join()) return spelled(value) !== spelled(other);
  const startAlike = prefix.startsWith(other.prefix) || other.prefix.startsWith(prefix);
  return !startAlike || !(suffix.endsWith(other.suffix) || other.suffix.endsWith(suffix));
}

/** The text of a template, without the comments that hold no action and without its spacing. */
export function essenceOf({ file: { text }, tree }: JobDocument): string {
  const comments = tree?.comments.filter((each) => !/[[{]/.test(each.text)) ?? [];
  const pieces = comments.map(({ start }, index) => text.slice(comments[index - 1]?.end ?? 0, start));
  return [...pieces, text.slice(comments.at(-1)?.end ?? 0)].join("").replace(/\s/g, "");
}

const withoutLayout = (key: string, value: unknown): unknown => {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Map) return [...value];
  if (isUnknown(value)) return spelled(value);
  return LAYOUT.has(key) ? undefined : value;
};

/** The computations behind a value, whatever their layout. They tell `var.size + 1` from `var.size + 2`. */
export function recipeOf(document: JobDocument, block: object, path: Path): string {
  const { source, file } = document;
  const { attribute, expression = attribute?.value } = source.locate(block, path);
  const steps: unknown[] = [];
  const [passed, computed] = [new Set<Local>(), new Set<Local>()];
  const addInputs = (node: Expression): void => {
    if (node.kind === "hole") {
      const { file: template, start, end } = writtenAt(document, file.at(node));
      steps.push(template.text.slice(start, end).replace(/\s/g, ""));
    }
    if (node.kind !== "reference") return;
    const name = String(node.steps[0]?.key);
    const local = node.root === "local" && source.scope.locals.get(name);
    if (local) computed.add(local);
    else if (node.root === "var") steps.push(source.scope.variables.get(name)?.value);
  };
  const add = (node: Expression): void => {
    steps.push(node);
    walkExpression(node, addInputs);
  };
  const search = (node: Expression): void => {
    if (PLAIN.has(node.kind)) return childrenOf(node).forEach(search);
    if (node.kind !== "reference" || node.steps.length !== 1) return add(node);
    const local = node.root === "local" && source.scope.locals.get(String(node.steps[0]?.key));
    if (local) passed.add(local);
  };
  // In a block that may not exist, even a literal is unknown.
  if (expression) (attribute?.uncertain || source.uncertainty(block) ? add : search)(expression);
  for (const local of passed) search(local.attribute.value);
  for (const local of computed) add(local.attribute.value);
  return JSON.stringify(steps, withoutLayout);
}
