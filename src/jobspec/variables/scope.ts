import type { Attribute, Body, Reference } from "../../hcl/ast.js";
import { Evaluator, FAILED } from "../../hcl/evaluator/evaluator.js";
import { findUnknown } from "../../hcl/values/ordering.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { Mapping, type Value } from "../../hcl/values/value.js";
import { findBlocks } from "../../hcl/walk.js";
import { Budget, LimitError, LIMITS } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile, Span } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import type { ReadInputs } from "../inputs.js";
import { JobFiles } from "../project-files.js";
import { assignVariables } from "./assignment.js";
import { attributesOnly, declareVariables, refuse, type Variable } from "./declarations.js";
import { placeholderText } from "./placeholder.js";
import { validateVariable } from "./validation.js";

export interface Local {
  readonly attribute: Attribute;
  value: Value | undefined;
  evaluating: boolean;
  /** An earlier `locals` block has the name too, and that is the one which this may refer to. */
  readonly redefines: boolean;
}

/** The variables and locals of one file, and the evaluator that sees them. */
export class Scope {
  readonly variables: Map<string, Variable> = new Map();
  readonly locals: Map<string, Local> = new Map();
  readonly files: JobFiles;
  readonly evaluator: Evaluator;
  /** An outside templating tool may declare more than we can see. */
  private open = false;
  private localDepth = 0;
  /** Kept apart, because a `try` that happens to reach a local first must not swallow its mistakes. */
  private readonly localProblems: Problem[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly inputs: ReadInputs,
    problems: Problem[],
  ) {
    this.files = new JobFiles(inputs.project, file.path, inputs.strict);
    const host = { budget: new Budget(), files: this.files };
    this.evaluator = new Evaluator(
      file,
      { host, resolve: (reference, from) => this.resolve(reference, from) },
      problems,
    );
  }

  /** Whether a run with more values might read the job in another way. */
  hasUnknownVariable(): boolean {
    return [...this.variables.values()].some(({ value }) => value === undefined || findUnknown(value));
  }

  /** Reads the declarations at the top level of a file, and gives each its value. */
  declare(root: Body, jobHeader: Span): void {
    const { environment, problems } = this.evaluator;
    const { files, flags, passed } = this.inputs.variables;
    if (root.blocks.length === 1 && !root.open && files.length + flags.size === 0 && !passed) return;
    const constants = new Evaluator(
      this.file,
      { host: { budget: environment.host.budget, files: undefined } },
      problems,
    );
    this.open = root.open === true;
    const before = problems.length;
    for (const [name, variable] of declareVariables(root, constants)) this.variables.set(name, variable);
    assignVariables(this.variables, this.inputs, constants, jobHeader);
    for (const variable of this.variables.values()) validateVariable(variable, constants, this.inputs.version);
    for (const problem of problems.splice(before)) {
      problems.push(problem.kind === "expression" ? { ...problem, kind: "variable" } : problem);
    }
    this.declareLocals(root, constants);
  }

  /** Nomad evaluates every definition, so a repeated name has its first value until the next one is reached. */
  private declareLocals(root: Body, constants: Evaluator): void {
    const definitions: Local[] = [];
    for (const block of findBlocks(root, "locals")) {
      this.open ||= block.body.open === true;
      for (const attribute of attributesOnly(block, constants)) {
        const local = { attribute, value: undefined, evaluating: false, redefines: this.locals.has(attribute.name) };
        definitions.push(local);
        if (!local.redefines) this.locals.set(attribute.name, local);
      }
    }
    for (const local of definitions) {
      this.valueOfLocal(local);
      this.locals.set(local.attribute.name, local);
    }
    for (const problem of this.localProblems) constants.problems.push(problem);
  }

  private resolve(reference: Reference, evaluator: Evaluator): Value {
    const { root, steps } = reference;
    if (root !== "var" && root !== "local") return placeholderText(reference, this.file.text);
    if (steps[0] === undefined) return this.allOf(root);
    const name = String(steps[0].key);
    const local = root === "local" ? this.locals.get(name) : undefined;
    if (local?.evaluating) return refuse(evaluator, reference, `The local \`${name}\` depends on itself.`);
    const value = local ? this.valueOfLocal(local) : root === "var" ? this.variables.get(name)?.value : undefined;
    if (value !== undefined) return evaluator.traverse(value, steps, 1);
    if (this.open) return new Unknown(`${root}.${name}`, "template");
    const span = { start: reference.start, end: steps[0].end };
    return refuse(evaluator, span, `\`${root}.${name}\` is not declared.`, this.helpForUndeclared(root, name));
  }

  private helpForUndeclared(root: "var" | "local", name: string): string {
    const [own, other] = root === "var" ? [this.variables, this.locals] : [this.locals, this.variables];
    if (other.has(name)) return `Did you mean \`${root === "var" ? "local" : "var"}.${name}\`?`;
    const declaration = root === "var" ? `Add a \`variable "${name}"\` block.` : "Add it to a `locals` block.";
    return didYouMean(name, own.keys()) ?? declaration;
  }

  /** `var` or `local` as one object, as in `local[var.name]`. */
  private allOf(root: "var" | "local"): Mapping {
    const entries = new Map<string, Value>();
    if (root === "var") for (const [name, { value }] of this.variables) entries.set(name, value ?? null);
    else for (const [name, local] of this.locals) if (!local.evaluating) entries.set(name, this.valueOfLocal(local));
    this.evaluator.environment.host.budget.spend(entries.size);
    return new Mapping("object", entries);
  }

  private valueOfLocal(local: Local): Value {
    if (local.value !== undefined) return local.value;
    if (++this.localDepth > LIMITS.nesting) {
      throw new LimitError(`Locals refer to later locals past the nesting limit of ${LIMITS.nesting}.`);
    }
    local.evaluating = true;
    const { attribute } = local;
    const value = new Evaluator(this.file, this.evaluator.environment, this.localProblems).evaluate(attribute.value);
    local.value = attribute.uncertain && value !== FAILED ? new Unknown(`local.${attribute.name}`, "template") : value;
    local.evaluating = false;
    this.localDepth -= 1;
    return local.value;
  }
}
