// `file`, `templatefile` and `templatestring`, which jobs come from.
import { isAbsolute, resolve } from "node:path";
import type { Call, Expression } from "../../hcl/ast.js";
import type { Bindings } from "../../hcl/evaluator/bindings.js";
import { FAILED } from "../../hcl/evaluator/evaluator.js";
import { callFunction } from "../../hcl/functions/index.js";
import { mapping } from "../../hcl/functions/parameters.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { asString } from "../../hcl/values/convert.js";
import { Unknown, type Maybe } from "../../hcl/values/unknown.js";
import { ValueError, type Mapping, type Value } from "../../hcl/values/value.js";
import { isRuntimeRoot } from "../../jobspec/variables/placeholder.js";
import { LimitError } from "../../support/limits.js";
import { SourceFile } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { quote } from "../../support/words.js";
import type { TerraformEvaluator } from "./evaluator.js";
import { escapeHelp, type Names } from "./names.js";
import { isLong } from "./traces.js";

export const READS_TEXT: readonly string[] = ["file", "templatefile", "templatestring"];

const DEEPEST_TEMPLATE = 32;

export function callOnFile(evaluator: TerraformEvaluator, node: Call, bindings: Bindings): Value {
  const { name, args } = node;
  const [first, second] = args;
  if (node.expandLast) return new Unknown(`${name}(…)`, "file");
  if (!first || args.length !== (name === "file" ? 1 : 2))
    return evaluator.fail(node, `\`${name}\` takes ${name === "file" ? "1 argument" : "2 arguments"}.`);
  const given = evaluator.evaluateAs(first, bindings, asString, name === "templatestring" ? "a template" : "a path");
  if (given instanceof Unknown) return given.derived();
  const text = name === "templatestring" ? given : read(evaluator, given, node);
  if (!second || text instanceof Unknown) return text;
  const values = evaluator.evaluateAs(second, bindings, mapping.read, "the variables of a template");
  return render(evaluator, text, { values, node: second, call: node });
}

function read(evaluator: TerraformEvaluator, path: string, node: Call): Maybe<string> {
  const { host, root, sources, traces } = evaluator.workspace;
  try {
    const text = callFunction("file", [path], host) as Maybe<string>;
    const file = typeof text === "string" ? sources.file(resolve(root, path)) : undefined;
    if (file) traces.noteFile(file.text, file);
    // An absolute path most likely starts at `path.cwd`, which for a module that is called from elsewhere is not known.
    else if (!isAbsolute(path) && host.files?.exists(path) === false)
      evaluator.fail(
        node,
        `There is no file at ${quote(path)}.`,
        "A relative path starts at the root module. Start it with `${path.module}/`.",
        // A build may make a file, but hardly a template.
        node.name === "file" ? "missing-file" : "render",
      );
    return file?.text ?? text;
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return evaluator.fail(node, `The call to \`${node.name}\` fails. ${error.message}`);
  }
}

/** What a template is rendered with. */
export interface Given {
  readonly values: Maybe<Mapping>;
  /** Where the values are written. */
  readonly node: Expression | undefined;
  readonly call: Expression;
}

export function render(caller: TerraformEvaluator, text: string, given: Given): Value {
  const { workspace, problems } = caller;
  const { traces } = workspace;
  const file = traces.fileOf(text);
  const reported = problems.length;
  if (++workspace.templateDepth > DEEPEST_TEMPLATE)
    throw new LimitError(`Templates render each other deeper than the limit of ${DEEPEST_TEMPLATE} levels.`);
  try {
    if (file) return renderFile(caller, file, given);
    // A template that was computed is in no file, so its mistakes are the call's.
    const value = workspace.untraced(() => renderFile(caller, new SourceFile(caller.file.path, text), given));
    const location = caller.file.at(given.call);
    for (const problem of problems.splice(reported)) problems.push({ ...problem, location });
    if (isLong(value)) traces.noteDerived(value, [text], location);
    return value;
  } finally {
    workspace.templateDepth -= 1;
  }
}

function renderFile(caller: TerraformEvaluator, file: SourceFile, given: Given): Value {
  const { sources, traces } = caller.workspace;
  const evaluator = caller.at(file, templateNames(caller, given));
  let value: Value;
  try {
    value = evaluator.evaluateWhole(sources.template(file));
  } catch (error) {
    if (!(error instanceof HclSyntaxError)) throw error;
    const help =
      "Terraform reads every `${` and `%{`. Write `$${` and `%%{` for those that are meant for Nomad or a shell.";
    value = evaluator.fail(error, `Terraform cannot read this template. ${error.message}`, help);
  }
  if (!(value instanceof Unknown) || value.parts.length > 0) return value;
  // A value of its own, which leads back to the file.
  const unknown = new Unknown(value.source, value.cause);
  traces.noteFile(unknown, file);
  return unknown;
}

/** A template sees only what it is given. */
function templateNames(caller: TerraformEvaluator, { values, node }: Given): Names {
  const names: Names = {
    host: caller.names.host,
    dialect: caller.names.dialect,
    check(reference, evaluator) {
      const { root } = reference;
      if (values instanceof Unknown || values.entries.has(root)) return true;
      const escape = escapeHelp(reference, evaluator.file);
      const help = isRuntimeRoot(root)
        ? escape
        : (didYouMean(root, values.entries.keys()) ?? `Add it to the template's variables. ${escape}`);
      evaluator.fail(reference, `Terraform reads this itself, and the template is not given \`${root}\`.`, help);
      return false;
    },
    resolve(reference, evaluator) {
      if (values instanceof Unknown) return values.derived();
      if (!names.check(reference, evaluator)) return FAILED;
      return evaluator.traverse(values.entries.get(reference.root) ?? null, reference.steps);
    },
    definitionOf: (keys) => node && [{ node, file: caller.file, names: caller.names }, keys],
  };
  return names;
}
