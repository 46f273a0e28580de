import type { Body, Expression, Text } from "../hcl/ast.js";
import { findAttribute } from "../hcl/walk.js";
import { findProperty } from "./decode/api-json.js";

export type SpecKind = "volume" | "namespace" | "node-pool" | "variable";
export type FileKind = "job" | SpecKind | "other";

/** The name promises a job, so a file that is nothing recognisable is a mistake. */
export function isNamedAsJob(path: string): boolean {
  return /\.nomad(?:\.hcl)?$/i.test(path);
}

export function looksLikeJson(text: string): boolean {
  return /^\s*\{\s*(?:["}]|$)/.test(text);
}

/** Decides from the text alone, for files that do not parse and for ordering the work. */
export function looksLikeJob(text: string): boolean {
  return looksLikeJson(text)
    ? /"taskgroups"\s*:|^\s*\{\s*"job"\s*:\s*[{[]/i.test(text)
    : /^[ \t\uFEFF\u00A0]*job(?:[ \t\u00A0]*["'“[{]|[ \t]+[\w$-][^\s=]*\s*\{)/m.test(text);
}

/** Most JSON in a repository is not ours, and some of it is huge: this spares parsing it. */
export function mayBeNomadJson(text: string): boolean {
  return /"(?:job|taskgroups)"\s*:/i.test(text);
}

export function kindOfJson(root: Expression): "api-job" | "hcl-json" | "other" {
  if (root.kind !== "object") return "other";
  const wrapped = findProperty(root, "Job")?.value;
  const isWrapper =
    wrapped?.kind === "object" &&
    (findProperty(wrapped, "TaskGroups") || findProperty(wrapped, "ID")?.value.kind === "text");
  if (isWrapper || findProperty(root, "TaskGroups")) return "api-job";
  const job = root.entries.find(({ key }) => (key as Text).value === "job")?.value;
  return job?.kind === "object" || job?.kind === "tuple" ? "hcl-json" : "other";
}

const NAMESPACE_BLOCKS = ["capabilities", "node_pool_config"];

export function kindOfBody(root: Body): FileKind {
  const has = (name: string): boolean => findAttribute(root, name) !== undefined;
  const hasBlock = (type: string): boolean => root.blocks.some((block) => block.type === type);
  if (hasBlock("job")) return "job";
  const type = findAttribute(root, "type")?.value;
  const isVolumeType = type?.kind === "text" && (type.value === "csi" || type.value === "host");
  if (has("plugin_id") ? has("id") || has("name") : isVolumeType && (has("id") || has("name"))) return "volume";
  if (has("name") && NAMESPACE_BLOCKS.some(hasBlock)) return "namespace";
  if (hasBlock("items")) return "variable";
  // An ACL policy has `node_pool` blocks too.
  const isPool = root.blocks.every(
    ({ type: name, body }) =>
      name === "node_pool" && !findAttribute(body, "policy") && !findAttribute(body, "capabilities"),
  );
  return isPool && root.blocks.length > 0 ? "node-pool" : "other";
}

const CONFIG_NAMES = new Set(
  "acl advertise agent bind_addr client data_dir datacenter log_level namespace node plugin server telemetry tls ui".split(
    " ",
  ),
);

/** An agent's configuration or an ACL policy, which people also name `*.nomad.hcl`. */
export function isNomadConfig(root: Body): boolean {
  if (root.blocks.some(({ type }) => type === "group" || type === "task")) return false;
  return (
    root.blocks.some(({ type }) => CONFIG_NAMES.has(type)) ||
    root.attributes.some(({ name }) => name !== "namespace" && CONFIG_NAMES.has(name))
  );
}
