// Levant's variables: its files, and the flags on top of them.
import type * as Yaml from "yaml";
import { parseJson } from "../../hcl/parser/json.js";
import { findAttribute, findBlocks } from "../../hcl/walk.js";
import { extensionOf } from "../../jobspec/file-names.js";
import { lazyModule } from "../../support/lazy.js";
import type { Budget } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import { BYTE_ORDER_MARK, type SourceFile } from "../../support/source-file.js";
import { Refusal } from "../../template/evaluator/failure.js";
import { decodeJson } from "../../template/format/json.js";
import { decodeYaml } from "../../template/format/yaml-decode.js";
import { dict, Dict, isNil, type Value } from "../../template/index.js";
import { constantsIn, parseHclFile, parseProblem } from "../go/constants.js";
import { fromHcl, partOf, writtenIn, type Written } from "../go/values.js";

const yaml = lazyModule<typeof Yaml>("yaml");

interface Given {
  readonly values: Value;
  readonly written: Written | undefined;
}

/** A later file or a flag replaces a name at the top as a whole. Mistakes are added to `problems`. */
export function valuesOf(
  files: readonly SourceFile[],
  flags: ReadonlyMap<string, string>,
  budget: Budget,
  problems: Problem[],
): Given & { readonly values: Dict } {
  const values = dict();
  const parts = new Map<string, Written>();
  for (const file of files) {
    const given = readFile(file, budget, problems);
    if (!(given.values instanceof Dict) && !isNil(given.values))
      problems.push({
        kind: "render",
        location: file.at({ start: 0, end: 1 }),
        message: "A var file gives values by name, and this is no map.",
      });
    for (const [key, value] of given.values instanceof Dict ? given.values.entries : []) {
      values.entries.set(String(key), value);
      parts.set(String(key), partOf(given.written, key) ?? {});
    }
  }
  for (const [key, value] of nested(flags).entries) {
    values.entries.set(key, value);
    parts.delete(String(key));
  }
  return { values, written: { parts } };
}

/** `a.b=c` makes a map. Every value is a string. */
function nested(flags: ReadonlyMap<string, string>): Dict {
  const root = dict();
  for (const [name, text] of flags) {
    const keys = name.split(".");
    let map = root;
    for (const key of keys.slice(0, -1)) {
      if (!(map.entries.get(key) instanceof Dict)) map.entries.set(key, dict());
      map = map.entries.get(key) as Dict;
    }
    map.entries.set(keys.at(-1) as string, text);
  }
  return root;
}

function readFile(file: SourceFile, budget: Budget, problems: Problem[]): Given {
  const extension = extensionOf(file.path);
  try {
    if (extension === "tf") return readDefaults(file, budget, problems);
    if (extension !== "json") return readYaml(file, budget, problems);
    const text = file.text.replace(BYTE_ORDER_MARK, " ");
    return { written: writtenIn(parseJson(text), file), values: decodeJson(text, budget) };
  } catch (error) {
    const location = file.at({ start: 0, end: 1 });
    problems.push(
      error instanceof Refusal
        ? { kind: "render", location, message: "Levant cannot read this var file." }
        : parseProblem(file, error),
    );
    return { values: undefined, written: undefined };
  }
}

/** Of a Terraform file, Levant takes the defaults of its variables. */
function readDefaults(file: SourceFile, budget: Budget, problems: Problem[]): Given {
  const { body, problem } = parseHclFile(file);
  if (problem) problems.push(problem);
  const values = dict();
  const parts = new Map<string, Written>();
  for (const block of body ? findBlocks(body, "variable") : []) {
    const [name, node] = [block.labels[0]?.value, findAttribute(block.body, "default")?.value];
    if (name === undefined || !node) continue;
    values.entries.set(name, fromHcl(constantsIn(file, budget, problems).evaluate(node), false));
    parts.set(name, writtenIn(node, file));
  }
  return { values, written: { parts } };
}

function readYaml(file: SourceFile, budget: Budget, problems: Problem[]): Given {
  const { isMap, isNode, isScalar, isSeq, parseAllDocuments } = yaml();
  const parse = (): Yaml.Document.Parsed | undefined =>
    parseAllDocuments(file.text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false })[0];
  let values: Value;
  try {
    // This comes first, since it bounds the work.
    values = decodeYaml(file.text, budget);
  } catch (error) {
    const [start] = (error instanceof Refusal && parse()?.errors[0]?.pos) || [];
    if (start === undefined) throw error;
    problems.push({
      kind: "render",
      location: file.at({ start, end: start + 1 }),
      message: "Levant cannot read this var file, because it is not valid YAML here.",
    });
    return { values: undefined, written: undefined };
  }
  const placesOf = (node: unknown): Written => {
    const parts = new Map<string, Written>();
    if (isSeq(node)) node.items.forEach((item, index) => parts.set(String(index), placesOf(item)));
    if (isMap(node))
      for (const { key, value } of node.items) if (isScalar(key)) parts.set(String(key.value), placesOf(value));
    return {
      parts,
      location: isNode(node) && node.range ? file.at({ start: node.range[0], end: node.range[1] }) : undefined,
    };
  };
  return { values, written: placesOf(parse()?.contents) };
}
