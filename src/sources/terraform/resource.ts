// What a `nomad_job` resource hands to Nomad.
import type { Bindings } from "../../hcl/evaluator/bindings.js";
import { asString } from "../../hcl/values/convert.js";
import { Unknown, type Maybe } from "../../hcl/values/unknown.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import { headerOf } from "../../jobspec/decode/syntax.js";
import { looksLikeJson } from "../../jobspec/kinds.js";
import type { PassedValue } from "../../jobspec/variables/supplied.js";
import { limitOf } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { Location, SourceFile } from "../../support/source-file.js";
import { RenderedText } from "../rendered/rendered-text.js";
import type { Declaration } from "./configuration.js";
import type { TerraformEvaluator } from "./evaluator.js";
import { instancesOf, keyText, MOST_INSTANCES, tooManyInstances, type Instance } from "./instances.js";
import { Module } from "./module.js";
import { checkNames } from "./names.js";
import { textMap } from "./template-provider.js";
import type { Use } from "./uses.js";
import type { Workspace } from "./workspace.js";

/** One instance of a resource. */
export interface Deployed {
  /** Such as `module.web.nomad_job.app[0]`. */
  readonly address: string;
  /** The blocks that lead to it, from the root module's to the resource itself. */
  readonly blocks: readonly Location[];
  /** The file that has the `job` block, or else the resource's. */
  readonly template: SourceFile;
  /** `count` or `for_each` makes no such instance. */
  readonly isAbsent: boolean;
  readonly problems: readonly Problem[];
  readonly text: Maybe<RenderedText>;
  readonly options?: Options;
}

/** How the provider has Nomad's parser read the text. */
export interface Options {
  readonly variables: Maybe<ReadonlyMap<string, PassedValue>>;
  readonly allowsFiles: boolean;
}

const placeOf = ({ file, block }: Declaration): Location => file.at(headerOf(block));

/** Renders the instances at these addresses, or all. */
export function deploy(use: Use, workspace: Workspace, only?: ReadonlySet<string>): Deployed[] {
  const name = `nomad_job.${use.resource}`;
  const blocks: Location[] = [];
  let configuration = workspace.configuration(use.root);
  for (const each of use.calls) {
    const call = configuration.declarations.get(`module.${each}`);
    const folder = call && configuration.folderOf(call);
    if (!call || folder === undefined) return [];
    blocks.push(placeOf(call));
    configuration = workspace.configuration(folder);
  }
  const resource = configuration.declarations.get(`resource.${name}`);
  if (!resource) return [];
  blocks.push(placeOf(resource));
  try {
    const shared: Problem[] = [];
    const deployed: Deployed[] = [];
    let modules = [new Module(workspace, workspace.configuration(use.root))];
    for (const call of use.calls) modules = modules.flatMap((module) => module.called(call, shared));
    for (const module of modules) {
      for (const instance of instancesOf(resource, module.evaluator(resource.file, shared))) {
        const address = module.address + name + keyText(instance);
        // A limit is reported under the resource's name, and stands for all of its instances.
        if (only && !only.has(address) && !only.has(name)) continue;
        const job = jobOf(resource, instance, module.evaluator(resource.file, [...shared]));
        const isAbsent = instance.isAbsent === true || isWithinAbsent(module);
        if (deployed.push({ ...job, address, blocks, isAbsent }) > MOST_INSTANCES) throw tooManyInstances();
      }
    }
    return deployed;
  } catch (error) {
    const limit = limitOf(error);
    if (!limit) throw error;
    const problems = [{ kind: "limit", location: placeOf(resource), message: limit.message } as const];
    return [
      { address: name, blocks, template: resource.file, isAbsent: false, problems, text: new Unknown(name, "error") },
    ];
  }
}

const isWithinAbsent = ({ caller }: Module): boolean =>
  caller !== undefined && (caller.instance.isAbsent === true || isWithinAbsent(caller.module));

function jobOf(
  resource: Declaration,
  { bindings }: Instance,
  outer: TerraformEvaluator,
): Omit<Deployed, "address" | "blocks" | "isAbsent"> {
  const {
    problems,
    workspace: { traces },
  } = outer;
  const setting = resource.settings.get("jobspec");
  if (!setting)
    return {
      template: resource.file,
      problems,
      text: outer.fail(headerOf(resource.block), "This resource has no `jobspec`."),
    };
  const evaluator = outer.at(setting.file);
  const node = setting.attribute.value;
  checkNames(node, evaluator.names, evaluator, bindings);
  const value = evaluator.evaluateAs(node, bindings, asString, "a jobspec");
  const options = optionsOf(resource, outer, bindings);
  const pieces = traces.piecesOf(value) ?? [{ text: value, origin: setting.file.at(node), literal: false }];
  const first = traces.fileOf(value) ?? pieces[0]?.origin.file ?? setting.file;
  if (value instanceof Unknown && value.parts.length === 0) return { template: first, problems, text: value, options };

  const text = new RenderedText();
  traces.write(pieces, text);
  checkSyntax(resource, text.text, outer, bindings);
  const header = /^[ \t]*job(?=[ \t"])/m.exec(text.text);
  const segment = header && text.segments.find(({ end }) => end >= header.index + header[0].length);
  return { template: segment?.origin.file ?? first, problems, text, options };
}

/** The provider is told which syntax it gets, and does not look. */
function checkSyntax(
  { settings, block }: Declaration,
  text: string,
  evaluator: TerraformEvaluator,
  bindings: Bindings,
): void {
  const setting = settings.get("json");
  const isJson = setting ? evaluator.at(setting.file).peek(setting.attribute.value, bindings) : false;
  if (isJson === true && setting && !looksLikeJson(text) && !text.trimStart().startsWith("«"))
    evaluator
      .at(setting.file)
      .fail(setting.attribute, "`json` is true, but the jobspec is not JSON.", "Remove `json`.");
  else if (isJson === false && looksLikeJson(text) && text.includes('"TaskGroups"'))
    evaluator.fail(
      headerOf(block),
      "The jobspec is API JSON, which the provider would read as HCL.",
      "Set `json = true`.",
    );
}

function optionsOf({ block, file }: Declaration, evaluator: TerraformEvaluator, bindings: Bindings): Options {
  if (findBlocks(block.body, "dynamic").some(({ labels }) => labels[0]?.value === "hcl2"))
    return { variables: new Unknown("hcl2.vars", "variable"), allowsFiles: true };
  const body = findBlocks(block.body, "hcl2")[0]?.body;
  const allowFs = body && findAttribute(body, "allow_fs");
  const allowed = allowFs ? evaluator.peek(allowFs.value, bindings) : false;
  const allowsFiles = allowed !== false && allowed !== null;
  const vars = body && findAttribute(body, "vars");
  if (!vars) return { variables: new Map(), allowsFiles };
  const values = evaluator.evaluateAs(vars.value, bindings, textMap, "the job's variables");
  if (values instanceof Unknown) return { variables: values, allowsFiles };
  const entries = vars.value.kind === "object" ? vars.value.entries : [];
  const variables = new Map<string, PassedValue>();
  for (const [name, text] of values.entries) {
    const entry = entries.findLast(({ key }) => key.kind === "text" && key.value === name);
    const location = file.at(entry ? { start: entry.key.start, end: entry.value.end } : vars);
    variables.set(name, { text: text as Maybe<string>, location });
  }
  return { variables, allowsFiles };
}
