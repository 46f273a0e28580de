import { forgottenPrefixes } from "../environment/free-names.js";
import { isUnknown, type Maybe } from "../../hcl/values/unknown.js";
import type { JobDocument } from "../../jobspec/document.js";
import type { NomadVersion } from "../../jobspec/version.js";
import { intendedName, NODE_FIELDS, withRightPrefixes } from "./attributes.js";

/** Why one side of a test is not what its author took it for. */
export interface TargetFault {
  readonly cause: string;
  readonly help: string;
}

const ATTRIBUTE_CHECKED_SINCE = "1.11.2";
const ONE_REFERENCE = /^\$\{([^{}]*)\}$/;

/** The scheduler resolves a text only if it starts with `${`, and then as a whole. */
type Reference = `\${${string}`;

export function isLiteral(text: Maybe<string> | undefined): text is string {
  return typeof text === "string" && !text.startsWith("${");
}

export function isReference(text: Maybe<string> | undefined): text is Reference {
  return typeof text === "string" && text.startsWith("${");
}

/** Every node has these, if only as an empty text. */
export function isNodeField(text: string): boolean {
  return isReference(text) && NODE_FIELDS.includes(text.slice(2, -1));
}

/** Whether the server refuses a constraint with this attribute, which is for `valid/placement` to report. */
export function isRefusedAttribute(text: Maybe<string> | undefined, version: NomadVersion): boolean {
  if (typeof text !== "string" || !text.startsWith("$")) return false;
  const isAccepted = text.endsWith("}") && (/^\$\{(?:attr|meta|device)\./.test(text) || isNodeField(text));
  return !isAccepted && version.atLeast(ATTRIBUTE_CHECKED_SINCE);
}

/** Whether the text holds a variable that lacks its `var.`, which is for `hcl/missing-var-prefix` to report. */
export function holdsForgottenPrefix(text: string, document: JobDocument): boolean {
  return forgottenPrefixes(document).some(({ reference: { start, end } }) =>
    text.includes(`\${${document.file.text.slice(start, end)}}`),
  );
}

/** Why a reference has no value on any node, if that is sure. */
export function whyUnresolved(target: Maybe<string> | undefined): TargetFault | undefined {
  if (isUnknown(target)) return target.prefix.startsWith("${NOMAD_") ? runtimeFault("A `NOMAD_` variable") : undefined;
  if (!isReference(target) || isNodeField(target)) return undefined;
  const name = ONE_REFERENCE.exec(target)?.[1];
  if (name === undefined) {
    // The closing brace is optional to the scheduler.
    if (/^\$\{(?:attr|meta)\.[^}]*$/.test(target)) return undefined;
    return {
      cause: `The scheduler looks up all of \`${target}\` as one name, which no node has`,
      help: "Write one reference with nothing around it, and give each test its own block.",
    };
  }
  if (name.startsWith("meta.")) return undefined;
  if (name.startsWith("NOMAD_")) return runtimeFault(`\`${target}\``);
  const meant = intendedName(name);
  // A key that resembles none of Nomad's may come from a plugin, or from a later version.
  if (meant === name || (meant === undefined && name.startsWith("attr."))) return undefined;
  return {
    cause: `The scheduler finds no \`${target}\` on any node`,
    help: meant ? `Did you mean \`\${${meant}}\`?` : adviceOn(name),
  };
}

function runtimeFault(subject: string): TargetFault {
  return {
    cause: `${subject} has no value until the task starts, after its node is chosen`,
    help: "Write the value itself, or pass it in as an HCL variable.",
  };
}

function adviceOn(name: string): string {
  if (name.startsWith("device.")) return "Move this into the task's `device` block.";
  if (/^[\w-]+$/.test(name)) return `For plain text, write "${name}" in quotes and without \`\${ }\`.`;
  return "Use `${node.datacenter}`, `${node.class}`, `${node.pool}`, `${node.unique.id}`, `${node.unique.name}`, `${attr.…}` or `${meta.…}`.";
}

/** The fault of a text that stands where a reference belongs. */
export function literalFault(text: string): TargetFault {
  if (text.includes("${")) {
    return {
      cause: `The scheduler leaves a reference inside a longer text such as \`${text}\` as it is`,
      help: "Write one reference with nothing around it.",
    };
  }
  const name = text.replace(/[${} ]/g, "");
  const meant = intendedName(name) ?? (name.startsWith("attr.") ? name : undefined);
  return {
    cause: `Without \`\${ }\`, \`${text}\` is plain text and not a property of the node`,
    help: meant ? `Write "\${${meant}}".` : 'Name a property, such as "${node.class}" or "${meta.rack}".',
  };
}

/** Whether a literal is surely an attempt at a reference. */
export function looksLikeReference(text: string): boolean {
  return (
    /^[$ {]*(?:node|attr|meta|device)\.|\$\{/.test(text) ||
    (text.includes(".") && withRightPrefixes(text) !== undefined)
  );
}
