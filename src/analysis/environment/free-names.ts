import type { Expression, Reference } from "../../hcl/ast.js";
import { lookUp } from "../../hcl/evaluator/bindings.js";
import { known } from "../../hcl/values/unknown.js";
import type { JobDocument } from "../../jobspec/document.js";
import type { SourceMap } from "../../jobspec/source/source-map.js";
import { memoise } from "../../support/memo.js";
import { computedValues } from "../expressions.js";
import { TaskEnvironment } from "./environment.js";
import { assignsInShell, isShellVariable, mayComeFromHook, SERVICE_SHORTHANDS } from "./names.js";

/** A reference to a variable or local that lacks its `var.` or `local.`, or misspells it. */
export interface ForgottenPrefix {
  readonly reference: Reference;
  /** The whole reference as it should be written. */
  readonly meant: string;
}

const WRONG_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["vars", "var"],
  ["variable", "var"],
  ["variables", "var"],
  ["locals", "local"],
]);

/** Visits each name that nothing in the file defines, which Nomad's parser keeps as the text `${name}`. */
function forEachFreeName(source: SourceMap, visit: (reference: Reference, within: Expression) => void): void {
  for (const { expression, bindings, nodes } of computedValues(source)) {
    const loopNames: (string | undefined)[] = [];
    for (const node of nodes) {
      if (node.kind === "for" || node.kind === "template-for") loopNames.push(node.keyName, node.valueName);
      if (node.kind !== "reference" || node.root === "var" || node.root === "local") continue;
      if (!loopNames.includes(node.root) && lookUp(bindings, node.root) === undefined) visit(node, expression);
    }
  }
}

/** The free names that are written without `${ }`, and so were probably meant as text. */
export const bareWords = memoise((source: SourceMap): ReadonlySet<string> => {
  const { text } = source.file;
  const found = new Set<string>();
  forEachFreeName(source, ({ start, end }) => {
    if (!/\$\{[~ ]*$/.test(text.slice(Math.max(start - 8, 0), start))) found.add(text.slice(start, end));
  });
  return found;
});

export const forgottenPrefixes = memoise((document: JobDocument): readonly ForgottenPrefix[] => {
  const { source } = document;
  const { text } = source.file;
  if (source.scope.variables.size + source.scope.locals.size === 0) return [];
  const found = new Map<Reference, ForgottenPrefix>();
  let runtime: RuntimeNames | undefined;
  forEachFreeName(source, (reference, within) => {
    const meant = intendedReference(reference, source);
    if (meant === undefined) return;
    runtime ??= runtimeNames(document);
    if (!mayExistAtRunTime(reference.root, text.slice(within.start, within.end), runtime))
      found.set(reference, { reference, meant });
  });
  return [...found.values()];
});

function intendedReference({ root, steps, start, end }: Reference, { scope, file }: SourceMap): string | undefined {
  if (root.startsWith("NOMAD_") || SERVICE_SHORTHANDS.has(root)) return undefined;
  if (steps.length > 0 && /^(?:node|attr|meta|device|secret|env)$/.test(root)) return undefined;
  const prefix = scope.variables.has(root) ? "var" : scope.locals.has(root) ? "local" : undefined;
  if (prefix) return `${prefix}.${file.text.slice(start, end)}`;
  const right = steps.length > 0 ? WRONG_PREFIXES.get(root) : undefined;
  return right && right + file.text.slice(start + root.length, end);
}

/** What the tasks of a job define between them. A local may serve any of them. */
interface RuntimeNames {
  readonly defined: Set<string>;
  isOpen: boolean;
  inheritsHost: boolean;
}

function runtimeNames({ job, source }: JobDocument): RuntimeNames {
  const names: RuntimeNames = { defined: new Set(), isOpen: false, inheritsHost: false };
  for (const group of job.TaskGroups) {
    const outer = new TaskEnvironment(job, group, source);
    for (const task of group.Tasks) {
      const environment = outer.forTask(task);
      for (const key in known(task.Env)) if (!environment.passesOn(key)) names.defined.add(key);
      for (const key of environment.templates.keys) names.defined.add(key);
      names.isOpen ||= environment.isOpen;
      names.inheritsHost ||= environment.inheritsHost;
    }
  }
  return names;
}

function mayExistAtRunTime(
  name: string,
  surroundings: string,
  { defined, isOpen, inheritsHost }: RuntimeNames,
): boolean {
  if (defined.has(name) || mayComeFromHook(name) || assignsInShell(surroundings, name)) return true;
  const isScript = surroundings.includes("#!");
  if (isScript && /^[ \t]*(?:source|\.|eval) |\b(?:getopts|mapfile|select) /m.test(surroundings)) return true;
  // What else a job cannot show has upper-case names by custom.
  if (name !== name.toUpperCase()) return false;
  return isOpen || isScript || (inheritsHost && isShellVariable(name));
}
