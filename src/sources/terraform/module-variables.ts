import { Evaluator } from "../../hcl/evaluator/evaluator.js";
import { Unknown } from "../../hcl/values/unknown.js";
import { ValueError, type Value } from "../../hcl/values/value.js";
import { headerOf } from "../../jobspec/decode/syntax.js";
import { constantIn } from "../../jobspec/variables/assignment.js";
import type { VarFile } from "../../jobspec/variables/supplied.js";
import type { Problem } from "../../support/problem.js";
import type { Declaration, Setting } from "./configuration.js";
import type { Module } from "./module.js";
import type { Written } from "./names.js";
import { fitVariable, givenToRoot, typeOfVariable, varFilesOf } from "./variables.js";

const flagOf = ({ settings }: Declaration, name: string): Value | undefined => {
  const node = settings.get(name)?.attribute.value;
  return node?.kind === "literal" ? node.value : undefined;
};

/** The input variables of a module, which get their values from its caller, or from outside if it is the root. */
export class ModuleVariables {
  private files: readonly VarFile[] | undefined;

  constructor(private readonly module: Module) {}

  definitionOf(name: string): Written | undefined {
    const given = this.given(name);
    const setting = given ?? this.declaration(name)?.settings.get("default");
    if (typeof setting !== "object") return undefined;
    return { node: setting.attribute.value, file: setting.file, names: given ? this.module.caller?.module : undefined };
  }

  evaluate(name: string, problems: Problem[]): Value {
    const { module } = this;
    const { caller, workspace } = module;
    const declaration = this.declaration(name);
    const unknown = new Unknown(`var.${name}`, "variable");
    if (!declaration) return unknown;
    const given = this.given(name);
    const unread = typeof given === "string" ? [] : (this.files ?? []).filter(({ attributes }) => !attributes);
    problems.push(...unread.flatMap((each) => each.problems));
    if (unread.length > 0) return unknown;

    const { file, block, settings } = declaration;
    const evaluator = module.evaluator(file, problems);
    const type = settings.get("type")?.attribute.value;
    const fallback = settings.get("default");
    let value: Value | undefined;
    if (typeof given === "object")
      value = (caller?.module ?? module).evaluate(given, problems, caller?.instance.bindings);
    else if (given !== undefined) {
      const isText =
        !type ||
        ((type.kind === "reference" ? type.root !== "any" : type.kind === "text") &&
          typeof typeOfVariable(type) === "string");
      value = isText ? given : constantIn(given, new Evaluator(file, { host: workspace.host }, []));
      if (value === undefined)
        return evaluator.fail(headerOf(block), `The value that \`${name}\` is given is not valid HCL.`);
    }
    const usesDefault = value === undefined || (value === null && flagOf(declaration, "nullable") === false);
    if (usesDefault && fallback) value = module.evaluate(fallback, problems);
    if (value === undefined)
      return workspace.inputs.strict
        ? evaluator.fail(
            headerOf(block),
            `The variable \`${name}\` has no value.`,
            `Give it a default, or pass \`--var ${name}=…\`.`,
          )
        : unknown;

    workspace.keepSecret(value, flagOf(declaration, "sensitive") === true ? undefined : name);
    try {
      return fitVariable(value, type, evaluator);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const blamed = usesDefault ? fallback : typeof given === "object" ? given : undefined;
      return evaluator
        .at(blamed?.file ?? file)
        .fail(blamed?.attribute ?? headerOf(block), `The value of \`${name}\` does not fit its type. ${error.message}`);
    }
  }

  private declaration(name: string): Declaration | undefined {
    return this.module.configuration.declarations.get(`variable.${name}`);
  }

  private given(name: string): string | Setting | undefined {
    const { caller, workspace } = this.module;
    return caller
      ? caller.call.settings.get(name)
      : givenToRoot(name, (this.files ??= varFilesOf(workspace)), workspace);
  }
}
