// These files have no marker of their own, and look much like var files and other tools' settings. So a file counts
// only when it has names that are peculiar to one kind, and few that are foreign to it.
import type { Body } from "../../hcl/ast.js";
import type { BlockSchema } from "../fields/schema.js";
import { CSI_VOLUME, HOST_VOLUME, NAMESPACE, NODE_POOL, VARIABLE } from "./fields.js";
import type { SpecKind } from "./model.js";

/** The same for a name in HCL and in API JSON. */
const simplify = (name: string): string => name.toLowerCase().replaceAll("_", "");

const SERVER_FIELDS = new Set(["createindex", "modifyindex", "hash", "lock"]);
const PECULIAR_TO_NAMESPACES = /^(?:(?:en|dis)abled(?:taskdrivers|networkmodes)|allowed|denied|default)$/;
const VARIABLE_FILE = /\.nv\.(?:hcl|json)$/i;

/** The names at the top of a file. */
class Outline {
  private readonly names: string[];

  constructor(readonly body: Body) {
    const written = [...body.attributes.map(({ name }) => name), ...body.blocks.map(({ type }) => type)];
    this.names = [...new Set(written.map(simplify))];
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.names.includes(simplify(name)));
  }

  text(name: string): string | undefined {
    const value = this.body.attributes.findLast((attribute) => attribute.name.toLowerCase() === name)?.value;
    return value?.kind === "text" ? value.value : undefined;
  }

  blocks(...types: string[]): Outline[] {
    return this.body.blocks.filter(({ type }) => types.includes(simplify(type))).map(({ body }) => new Outline(body));
  }

  hasLike(pattern: RegExp): boolean {
    return this.names.some((name) => pattern.test(name));
  }

  /** The share of its names that belong to one of the schemas. */
  fit(...schemas: BlockSchema[]): number {
    const own = schemas.flatMap(({ fields, label = "" }) => [
      label,
      ...[...fields].flatMap(([name, { key = name }]) => [name, key]),
    ]);
    const known = new Set(own.map(simplify));
    return this.names.filter((name) => known.has(name) || SERVER_FIELDS.has(name)).length / this.names.length;
  }
}

/** What a file is, from its tree. JSON is given as blocks and attributes too. */
export function specKindOf(body: Body, path: string, isJson: boolean): SpecKind | undefined {
  const top = new Outline(body);
  if (top.has("job")) return undefined;
  if (isVolume(top, isJson)) return "volume";
  if (isVariable(top, path, isJson)) return "variable";
  if (isJson ? isPoolJson(top, path) : isPoolHcl(top)) return "node-pool";
  return isNamespace(top, path) ? "namespace" : undefined;
}

/** The value of a volume's `type`, in lower case. */
export const volumeTypeOf = (body: Body): string | undefined => new Outline(body).text("type")?.toLowerCase();

function isVolume(top: Outline, isJson: boolean): boolean {
  const fit = top.fit(CSI_VOLUME, HOST_VOLUME);
  const type = volumeTypeOf(top.body);
  const hasPlugin = top.text("plugin_id") !== undefined;
  const hasCapability = top.blocks("capability").some((each) => each.has("access_mode", "attachment_mode"));
  if (type !== "csi" && type !== "host") return hasPlugin && hasCapability && fit > 0.5;
  if (hasCapability) return fit > 0.5;
  if (hasPlugin || top.has("capacity_min", "capacity_max", "host_path")) return fit >= 0.75;
  return !isJson && fit === 1 && (type === "host" ? top.has("name") && !top.has("id") : top.has("external_id"));
}

function isVariable(top: Outline, path: string, isJson: boolean): boolean {
  if (VARIABLE_FILE.test(path)) return top.has("items", "path");
  if (top.blocks("items").length === 0 || top.text("path") === undefined) return false;
  return isJson
    ? top.fit(VARIABLE) === 1 && top.body.blocks.some(({ type }) => type === "Items")
    : top.fit(VARIABLE) > 0.5;
}

/** An ACL policy has `node_pool` blocks too, and a var file may have a map of that name. */
function isPoolHcl({ body }: Outline): boolean {
  const isPool = body.blocks.every(
    ({ type, body: inner }) => type === "node_pool" && !new Outline(inner).has("policy", "capabilities"),
  );
  return isPool && body.attributes.length === 0 && body.blocks.some(({ labels }) => labels.length > 0);
}

function isPoolJson(top: Outline, path: string): boolean {
  if (top.has("SchedulerConfiguration", "NodeIdentityTTL")) return top.has("name") && top.fit(NODE_POOL) > 0.5;
  return isPlainlyNamed(top, path, /node[-_]?pool/i) && top.fit(NODE_POOL) === 1;
}

function isNamespace(top: Outline, path: string): boolean {
  const fit = top.fit(NAMESPACE);
  const limits = top.blocks(
    "capabilities",
    "nodepoolconfig",
    "nodepoolconfiguration",
    "vault",
    "vaultconfiguration",
    "consul",
    "consulconfiguration",
  );
  if (limits.some((each) => each.hasLike(PECULIAR_TO_NAMESPACES))) return fit > 0.5 && (top.has("name") || fit === 1);
  if (fit < 1 || top.text("name") === undefined) return false;
  const hasOwnBlock = top
    .blocks("capabilities", "nodepoolconfig")
    .some((each) => each.hasLike(/driver|network|allow|den[yi]/));
  return (
    hasOwnBlock ||
    (top.text("quota") !== undefined && top.has("description")) ||
    isPlainlyNamed(top, path, /namespace|\bns\b/i)
  );
}

/** Many things have only a name and a description, so there the path has to tell. */
function isPlainlyNamed(top: Outline, path: string, word: RegExp): boolean {
  const end = path.split("/").slice(-2).join("/");
  const isElse = /consul|vault|k8s|kube/i.test(path) || /vars?\b|values|package\.json/i.test(end);
  return top.text("name") !== undefined && top.has("description", "meta") && word.test(end) && !isElse;
}

const FIRST_NAME =
  /^(?:id|name|namespace|type|plugin_id|external_id|description|path|items|node_pool|capabilit(?:y|ies))$/i;

/** What a file that does not parse clearly is. It must start as one, and not merely hold one in a heredoc. */
export function brokenSpecKindOf(text: string, path: string, isJson: boolean): SpecKind | undefined {
  if (VARIABLE_FILE.test(path)) return "variable";
  const first = /^[ \t\uFEFF{]*"?(\w+)/m.exec(text)?.[1];
  if (!FIRST_NAME.test(first ?? "") || /^(?:#!|```)/m.test(text)) return undefined;
  const sets = (name: string, value: string = ""): boolean =>
    new RegExp(
      isJson ? `"(?:${name})"\\s*:\\s*${value}` : `^\uFEFF?(?:${name})[ \\t]*(?:=[ \\t]*|(?=[{"]))${value}`,
      "m",
    ).test(text);
  if (sets("type", '"?(?:csi|host)\\b') && sets("plugin_id|capability")) return "volume";
  if (sets("name|Name") && /(?:en|dis)abled_?(?:task_?drivers|network_?modes)|node_?pool_?config/i.test(text))
    return "namespace";
  if (isJson ? sets("Path") && sets("Items", "\\{") : sets("path") && /^items[ \t]*\{/m.test(text)) return "variable";
  const isPool = !isJson && /^\uFEFF?node_pool[ \t]+"/m.test(text) && !/\b(?:policy|capabilities)\b/.test(text);
  return isPool && first === "node_pool" ? "node-pool" : undefined;
}
