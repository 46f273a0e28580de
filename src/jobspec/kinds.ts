import type { Body, Expression, Text } from "../hcl/ast.js";
import type { SourceFile } from "../support/source-file.js";
import { findProperty } from "./decode/api-json.js";
import type { SpecKind } from "./specs/model.js";

export type FileKind = "job" | SpecKind | "other";

/** The tools whose templates are rendered. */
export type Renderer = "pack" | "levant" | "terraform";

export function looksLikeJson(text: string): boolean {
  return /^\s*\{\s*(?:["}]|$)/.test(text);
}

/** Decides from the text alone, for files that do not parse and for ordering the work. */
export function looksLikeJob(text: string): boolean {
  return looksLikeJson(text)
    ? /"taskgroups"\s*:|^\s*\{\s*"job"\s*:\s*[{[]/i.test(text) ||
        (/^\s*\{\s*"(?:variables?|locals|\/\/)"\s*:/.test(text) &&
          /"job"\s*:\s*[{[]/.test(text) &&
          /"(?:group|task)"\s*:/.test(text))
    : /(?:^|\*\/)[ \t\uFEFF\u00A0]*job(?:[ \t\u00A0]*["'“[{]|[ \t]+[\w$-][^\s=]*\s*\{)/m.test(text);
}

/** A JSON job behind a comment or a Markdown fence is broken, not foreign. */
export function isWrappedJsonJob({ path, text }: SourceFile): boolean {
  return /\.json$/i.test(path) && /^\s*[/#`]/.test(text) && looksLikeJob(text.slice(text.indexOf("{")));
}

/** Whether a file that cannot be read is a broken job, rather than something else. */
export function mayBeJob(file: SourceFile, promisedJob: boolean): boolean {
  return promisedJob || isWrappedJsonJob(file) || looksLikeJob(file.text);
}

/** Nomad takes no list, but a script may hand it the items. */
export function isListOfJobs(text: string): boolean {
  return (
    /^\s*\[\s*\{/.test(text) &&
    /"taskgroups"\s*:\s*\[\s*\{|^\s*\[\s*\{\s*"job"\s*:\s*\{/i.test(text) &&
    /"driver"\s*:/i.test(text)
  );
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

const SPEC_WORD =
  /plugin_id|capabilit|capacity|host_path|external_id|"host"|items|node_?pool|scheduler|identity_?ttl|quota|allowed|denied|default/i;
const SPEC_PATH = /namespace|\bns\b|node[-_]?pool|\.nv\./i;
/** Far above the 64 KiB that the largest of them, a variable, may hold. */
const LARGEST_SPEC = 1024 * 1024;

/** Spares most foreign files a closer look for being a volume, a namespace, a node pool or a variable. */
export function mayBeSpec({ path, text }: SourceFile): boolean {
  return text.length <= LARGEST_SPEC && (SPEC_WORD.test(text) || SPEC_PATH.test(path));
}

export const hasJobBlock = (root: Body): boolean => root.blocks.some(({ type }) => type === "job");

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
