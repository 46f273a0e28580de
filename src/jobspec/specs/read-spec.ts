import type { Block, Body, HclFile, ObjectLiteral } from "../../hcl/ast.js";
import { parseJson } from "../../hcl/parser/json.js";
import { parseHcl } from "../../hcl/parser/parse.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import { LimitError } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import { BYTE_ORDER_MARK, SourceFile } from "../../support/source-file.js";
import { ApiJsonDecoder } from "../decode/api-json.js";
import type { Draft } from "../decode/decoder.js";
import { limitProblem, nameOf, syntaxProblem } from "../decode/syntax.js";
import type { Document, Syntax } from "../document.js";
import type { BlockSchema } from "../fields/schema.js";
import type { ReadInputs } from "../inputs.js";
import { looksLikeJob, looksLikeJson } from "../kinds.js";
import { SourceMap } from "../source/source-map.js";
import { Scope } from "../variables/scope.js";
import { CSI_VOLUME, HOST_VOLUME, NAMESPACE, NODE_POOL, NODE_POOL_WITH_TEXT_TTL, VARIABLE } from "./fields.js";
import { bodyOfObject, parseHcl1 } from "./hcl1.js";
import type { Spec, SpecKind } from "./model.js";
import { decodeNodePool } from "./node-pool.js";
import { markPlaceholders } from "./placeholders.js";
import { brokenSpecKindOf, specKindOf, volumeTypeOf } from "./recognise.js";
import { withoutSecrets } from "./secrets.js";
import { WeakDecoder } from "./weak-decoder.js";

interface Parsed {
  readonly tree: HclFile;
  /** The same content, if the file is JSON. */
  readonly json?: ObjectLiteral;
}

const TEMPLATE_MARK = /\{\{|\[\[|\{%|%\{|=[ \t]*(?:\$|__|<\w)|^[ \t]*\$\{/m;

/** Reads a volume, namespace, node pool or variable specification. Undefined if the file is none of them. */
export function readSpec(file: SourceFile, inputs: ReadInputs): Document | undefined {
  const { text, path } = file;
  const isJson = looksLikeJson(text);
  const likelyKind = (): SpecKind | undefined =>
    looksLikeJob(text) ? undefined : brokenSpecKindOf(text, path, isJson);
  let kind: SpecKind | undefined;
  try {
    const parsed = isJson ? parsedJson(text) : { tree: parseHcl1(text) };
    kind = specKindOf(parsed.tree.body, path, isJson);
    if (kind !== "node-pool" || isJson) return kind && decode(file, kind, parsed, inputs);
  } catch (error) {
    kind = likelyKind();
    if (kind !== "node-pool") return broken(file, kind, error, inputs);
  }
  // Node pools alone are HCL2.
  try {
    return decode(file, kind, { tree: parseHcl(text) }, inputs);
  } catch (error) {
    return broken(file, kind, error, inputs);
  }
}

/** A namespace as Nomad's API returns it, ready for `run.specs`. `name` stands for its file in messages. */
export function namespaceFromApi(namespace: object, name: string, inputs: ReadInputs): Document {
  const file = new SourceFile(name, JSON.stringify(namespace, undefined, 2));
  return decode(file, "namespace", parsedJson(file.text), inputs);
}

function parsedJson(text: string): Parsed {
  const json = parseJson(text) as ObjectLiteral;
  return { json, tree: { body: bodyOfObject(json), comments: [] } };
}

function broken(
  file: SourceFile,
  kind: SpecKind | undefined,
  error: unknown,
  inputs: ReadInputs,
): Document | undefined {
  if (!(error instanceof HclSyntaxError) && !(error instanceof LimitError)) throw error;
  if (!kind) return undefined;
  if (
    !inputs.strict &&
    inputs.templated !== "none" &&
    error instanceof HclSyntaxError &&
    TEMPLATE_MARK.test(file.text)
  ) {
    return {
      file,
      kind,
      status: "skipped",
      reason: "It is a template that cannot be read until it is rendered.",
      problems: [],
    };
  }
  const isHcl2 = kind === "node-pool" && !looksLikeJson(file.text);
  const problem = error instanceof LimitError ? limitProblem(file, error) : syntaxProblem(file, error, isHcl2);
  return { file, kind, status: "linted", problems: [problem], shown: withoutSecrets(file, kind, undefined) };
}

function decode(file: SourceFile, kind: SpecKind, parsed: Parsed, inputs: ReadInputs): Document {
  const { tree, json } = parsed;
  const found: Problem[] = [];
  const source = new SourceMap(file, new Scope(file, inputs, found));
  const syntax: Syntax = !json ? "hcl" : isApiJson(kind, tree.body) ? "api-json" : "hcl-json";
  const isHcl2 = kind === "node-pool" && !json;
  const model = isHcl2 ? decodeNodePool(tree.body, source, inputs.version) : decodeRoot(kind, parsed, source, inputs);
  const name = model["Path"] ?? model["ID"] ?? model["Name"];
  if (typeof name === "string") source.originOf(model).label = name;
  if (!isHcl2 && file.text.startsWith(BYTE_ORDER_MARK)) {
    const message = "Nomad refuses this kind of file when it starts with a byte-order mark.";
    found.push({
      kind: "encoding",
      location: file.at({ start: 1, end: 2 }),
      message,
      help: "Save it as UTF-8 without one.",
    });
  }
  const isPartial = !inputs.strict && inputs.templated !== "none" && markPlaceholders(source);
  return {
    file,
    kind,
    syntax,
    source,
    tree,
    ...(isPartial
      ? { status: "partial", reason: "It has placeholders, so what fills them in is not checked." }
      : { status: "linted" }),
    problems: found.filter((problem) => problem.kind !== "schema"),
    spec: { kind, model, mistakes: found.filter((problem) => problem.kind === "schema") } as Spec,
    shown: withoutSecrets(file, kind, tree.body),
  };
}

/** `nomad namespace apply` takes the API's JSON with `-json`, and HCL's names in JSON without it. */
function isApiJson(kind: SpecKind, body: Body): boolean {
  const hasHclNames = ({ attributes, blocks }: Body): boolean =>
    attributes.some(({ name }) => /^[a-z]+_/.test(name)) ||
    blocks.some(
      (block) =>
        /^(?:vault|consul|[a-z]+_.*)$/.test(block.type) || (block.type === "capabilities" && hasHclNames(block.body)),
    );
  return kind !== "volume" && !(kind === "namespace" && hasHclNames(body));
}

function schemaOf(kind: SpecKind, body: Body): BlockSchema {
  if (kind === "volume") return volumeTypeOf(body) === "host" ? HOST_VOLUME : CSI_VOLUME;
  if (kind !== "node-pool") return kind === "namespace" ? NAMESPACE : VARIABLE;
  const ttl = body.attributes.findLast(({ name }) => name.toLowerCase() === "nodeidentityttl");
  return ttl?.value.kind === "text" ? NODE_POOL_WITH_TEXT_TTL : NODE_POOL;
}

function decodeRoot(
  kind: SpecKind,
  { tree: { body }, json }: Parsed,
  source: SourceMap,
  { version }: ReadInputs,
): Draft {
  const schema = schemaOf(kind, body);
  const type = kind.replace("-", "_");
  if (json && isApiJson(kind, body)) return new ApiJsonDecoder(source, version).decode(json, type, schema);
  // The file has no header, so what it lacks is reported on its first setting.
  const { start, end: headerEnd } = body.attributes[0] ? nameOf(body.attributes[0]) : { start: 0, end: 0 };
  const root: Block = { type, labels: [], start, headerEnd, end: body.end, body };
  return new WeakDecoder(source, version).decode(root, schema);
}
