import type { Problem } from "../../support/problem.js";
import type { Location } from "../../support/source-file.js";
import { didYouMean } from "../../support/suggest.js";
import { nodesIn, type TemplateNode } from "../../template/index.js";
import type { Script } from "../go/render.js";
import type { PackSession } from "./context.js";
import type { Pack } from "./pack.js";
import type { Variable } from "./variables.js";

type Templates = Pick<Script, "templates" | "files" | "name">;

function problemAt(location: Location, name: string, declared: Iterable<string>): Problem {
  return {
    kind: "undeclared",
    location,
    message: `The pack declares no variable \`${name}\`, so this gives nothing, and nobody can set it.`,
    help: didYouMean(name, declared) ?? "Declare it in `variables.hcl`, or remove this.",
  };
}

/** One declaration cures every mention of a name, so only the first in each file is reported. */
export function oncePerFile(problems: readonly Problem[]): Problem[] {
  const lastToFirst = problems.toSorted((a, b) => b.location.start - a.location.start);
  return [...new Map(lastToFirst.map((each) => [`${each.location.file.path} ${each.message}`, each])).values()];
}

/** Those that a rendering has met, each in the pack that it was asked of. */
export function undeclaredRead({ undeclared }: PackSession, { files }: Templates): Problem[] {
  const distinct = new Map(undeclared.map((each) => [`${each.place.file} ${each.place.start}`, each]));
  return [...distinct.values()].flatMap(({ scope, name, place }) => {
    const file = files.get(place.file);
    return file ? problemAt(file.at(place), name, scope.variables.keys()) : [];
  });
}

/** Those in any branch that the job can reach. Which pack is asked is not known there, so no pack may have the name. */
export function undeclaredWritten(
  { templates, files, name }: Templates,
  pack: Pack,
  variables: readonly Variable[],
  isFirstGeneration: boolean,
): Problem[] {
  const declared = new Set(variables.map((each) => each.name));
  const problems: Problem[] = [];
  const reached = new Set([name]);
  for (const each of reached) {
    const { file: fileName = "", body = [] } = templates.get(each) ?? {};
    const file = files.get(fileName);
    for (const node of nodesIn(body)) {
      if (node.kind === "template" || node.kind === "block") reached.add(node.name);
      const read = isFirstGeneration ? fieldRead(node, pack) : varRead(node);
      if (file && read && !declared.has(read.name)) problems.push(problemAt(file.at(read.node), read.name, declared));
    }
  }
  return problems;
}

type Read = { readonly name: string; readonly node: TemplateNode } | undefined;

function varRead(node: TemplateNode): Read {
  if (node.kind !== "command" || node.head.kind !== "function" || node.head.name !== "var") return undefined;
  const [name, context] = node.args;
  // A field leads to a dependency, which may not have been fetched.
  const isOwn = name?.kind === "string" && context?.kind !== "chain";
  return isOwn ? { name: name.value.replace(/\..*/s, ""), node: name } : undefined;
}

function fieldRead(node: TemplateNode, { metadata }: Pack): Read {
  if (node.kind !== "chain") return undefined;
  const [first, name] = node.fields;
  const isRoot = node.target.kind === "variable" && node.target.name === "$";
  return name !== undefined && (first === "my" || (isRoot && first === metadata.name)) ? { name, node } : undefined;
}
