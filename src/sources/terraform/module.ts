import type { Reference } from "../../hcl/ast.js";
import type { Bindings } from "../../hcl/evaluator/bindings.js";
import { FAILED, type Evaluator } from "../../hcl/evaluator/evaluator.js";
import type { Dialect } from "../../hcl/functions/definition.js";
import type { FunctionHost } from "../../hcl/functions/host.js";
import { TERRAFORM_DIALECT } from "../../hcl/functions/terraform/index.js";
import { Unknown } from "../../hcl/values/unknown.js";
import type { Value } from "../../hcl/values/value.js";
import { isRuntimeRoot } from "../../jobspec/variables/placeholder.js";
import { displayPath } from "../../support/paths.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import type { Configuration, Declaration, Setting } from "./configuration.js";
import { TerraformEvaluator } from "./evaluator.js";
import { instancesOf, keyText, type Instance } from "./instances.js";
import { escapeHelp, type Names } from "./names.js";
import { outputAt } from "./outputs.js";
import { renderedByProvider } from "./template-provider.js";
import { ModuleVariables } from "./module-variables.js";
import type { Workspace } from "./workspace.js";

/** The `module` block that made a module. */
export interface Caller {
  readonly module: Module;
  readonly call: Declaration;
  readonly instance: Instance;
}

/** Roots whose members are not declared by name. */
const OPEN_ROOTS = ["path", "terraform", "tofu", "data", "ephemeral", "resource", "self"];
const STEPS_PER_MODULE = 200;

/** One instance of a module. Each of its values is worked out when a job first needs it. */
export class Module implements Names {
  readonly host: FunctionHost;
  readonly dialect: Dialect = TERRAFORM_DIALECT;
  /** Such as `module.web["a"].`, and empty for the root. */
  readonly address: string;
  private readonly variables: ModuleVariables = new ModuleVariables(this);
  private readonly known = new Map<string, { result: unknown; problems: readonly Problem[] }>();

  constructor(
    readonly workspace: Workspace,
    readonly configuration: Configuration,
    readonly caller?: Caller,
  ) {
    workspace.budget.spend(STEPS_PER_MODULE);
    this.host = workspace.host;
    this.address = caller
      ? `${caller.module.address}module.${caller.call.block.labels[0]?.value}${keyText(caller.instance)}.`
      : "";
  }

  evaluator(file: SourceFile, problems: Problem[]): TerraformEvaluator {
    return new TerraformEvaluator(file, this, this.workspace, problems);
  }

  evaluate({ file, attribute }: Setting, problems: Problem[], bindings?: Bindings): Value {
    return this.evaluator(file, problems).evaluateWhole(attribute.value, bindings);
  }

  /** The instances of a module that this one calls. There are none if it would have to be downloaded. */
  called(name: string, problems: Problem[]): Module[] {
    const call = this.configuration.declarations.get(`module.${name}`);
    const folder = call && this.configuration.folderOf(call);
    if (!call || folder === undefined || this.isWithin(folder)) return [];
    return this.once(`module.${name}`, problems, [], (own) =>
      instancesOf(call, this.evaluator(call.file, own)).map(
        (instance) =>
          new Module(this.workspace, this.workspace.configuration(folder), { module: this, call, instance }),
      ),
    );
  }

  check(reference: Reference, evaluator: Evaluator): boolean {
    const { root, steps } = reference;
    const name = String(steps[0]?.key);
    const { declarations, isOpen } = this.configuration;
    const prefix = root === "var" ? "variable" : root === "module" ? root : `resource.${root}`;
    const isDeclared = root === "local" ? this.local(name) : declarations.has(`${prefix}.${name}`);
    if (isDeclared || OPEN_ROOTS.includes(root) || (isOpen && !isRuntimeRoot(root))) return true;
    const names = (root === "local" ? declarations.get("locals")?.settings : this.configuration.all(prefix))?.keys();
    const help = didYouMean(name, names ?? []) ?? escapeHelp(reference, evaluator.file);
    const what = steps[0] ? `${root}.${name}` : root;
    evaluator.fail(reference, `Terraform reads this itself, and its module declares no \`${what}\`.`, help);
    return false;
  }

  resolve(reference: Reference, evaluator: Evaluator): Value {
    if (!this.check(reference, evaluator)) return FAILED;
    const { root, steps } = reference;
    const { problems, file } = evaluator;
    const name = String(steps[0]?.key);
    const unknown = new Unknown(file.text.slice(reference.start, reference.end), "variable");
    if (root === "module") return outputAt(this, reference, evaluator) ?? unknown;
    if (root === "data" && name === "template_file" && steps[2]?.key === "rendered") {
      const key = `data.template_file.${String(steps[1]?.key)}`;
      return this.once(key, problems, unknown, (own) => renderedByProvider(this, key, own) ?? unknown);
    }
    const local = root === "local" ? this.local(name) : undefined;
    let value: Value | undefined;
    if (local) value = this.once(`local.${name}`, problems, unknown, (own) => this.evaluate(local, own));
    else if (root === "var")
      value = this.once(`var.${name}`, problems, unknown, (own) => this.variables.evaluate(name, own));
    else if (root === "path") value = this.path(name);
    return value === undefined ? unknown : evaluator.traverse(value, steps, 1);
  }

  definitionOf(keys: Parameters<Names["definitionOf"]>[0]): ReturnType<Names["definitionOf"]> {
    const [root, name, ...rest] = keys;
    const local = root === "local" ? this.local(String(name)) : undefined;
    const written = local ? { node: local.attribute.value, file: local.file, names: this } : undefined;
    const definition = root === "var" ? this.variables.definitionOf(String(name)) : written;
    return definition && [definition, rest];
  }

  private local(name: string): Setting | undefined {
    return this.configuration.declarations.get("locals")?.settings.get(name);
  }

  private path(name: string): string | undefined {
    const { root } = this.workspace;
    if (name === "cwd") return root.replaceAll("\\", "/");
    return name === "module" ? displayPath(root, this.configuration.folder) : name === "root" ? "." : undefined;
  }

  private isWithin(folder: string): boolean {
    return this.configuration.folder === folder || this.caller?.module.isWithin(folder) === true;
  }

  /** Works a value out once, and tells everyone who asks of its mistakes. What depends on itself gets `meanwhile`. */
  once<T>(key: string, problems: Problem[], meanwhile: T, work: (problems: Problem[]) => T): T {
    if (!this.known.has(key)) {
      const own: Problem[] = [];
      this.known.set(key, { result: meanwhile, problems: [] });
      try {
        this.known.set(key, { result: work(own), problems: own });
      } catch (error) {
        this.known.delete(key);
        throw error;
      }
    }
    const known = this.known.get(key);
    for (const problem of known?.problems ?? []) if (!problems.includes(problem)) problems.push(problem);
    return known?.result as T;
  }
}
