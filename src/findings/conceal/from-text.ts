// For files with no syntax tree: what a single line does not show to be secret, but the lines around it do.
import { credentialLikelihood } from "../../analysis/secrets/names.js";
import { mayBeCredential } from "../../analysis/secrets/values.js";
import type { KnownSecrets } from "./known-secrets.js";

const HEREDOC = /(?<![\w.-])([\w.-]{1,200})"?\s{0,80}=\s{0,80}<<-?(\w+)/;
const REFERENCE = /(?<![\w-])([\w-]{1,200})"?[ \t]{0,80}=[ \t]{0,80}(?:"\$\{)?(?:var|local)\.([\w-]+)/g;
const HOLDER = /\bvariable\s{1,80}"?([\w-]{1,200})|\b(?:secrets|items)"?\s{0,80}[=:]?\s{0,80}\{/i;
const ASSIGNMENT = /(?<![\w.-])([\w.-]{1,200})"?[ \t]{0,80}[=:][ \t]{0,80}(?:"((?:[^"\\]|\\.){0,8192})|([^\s"{<]+))/g;
const DESCRIBES_VARIABLE = /^(?:type|description|condition|error_message)$/;

function depthChange(line: string): number {
  return line.split("{").length - line.split("}").length;
}

/** Adds heredocs and variables with a credential's name, what such names refer to, and `secrets` and `items` blocks. */
export function collectFromText(text: string, secrets: KnownSecrets): void {
  const referred = new Set<string>();
  for (const [, name = "", target = ""] of text.matchAll(REFERENCE))
    if (credentialLikelihood(name)) referred.add(target);
  const isSecret = (name: string): boolean => referred.has(name) || credentialLikelihood(name) !== undefined;

  let heredocEnd: string | undefined;
  let depth = 0;
  let inVariable = false;
  for (const line of text.split("\n")) {
    if (heredocEnd !== undefined) {
      if (line.trim() === heredocEnd) heredocEnd = undefined;
      else secrets.add(line);
      continue;
    }
    const holder = depth > 0 ? null : HOLDER.exec(line);
    const opens = holder !== null && (holder[1] === undefined || isSecret(holder[1]));
    if (opens) inVariable = holder[1] !== undefined;
    const inHolder = opens || depth > 0;
    const rest = opens ? line.slice(holder.index + holder[0].length - 1) : line;
    for (const [, name = "", quoted, bare] of inHolder || referred.size > 0 ? rest.matchAll(ASSIGNMENT) : []) {
      const value = quoted ?? bare ?? "";
      if (inHolder ? inVariable && DESCRIBES_VARIABLE.test(name) : !referred.has(name) || quoted === undefined)
        continue;
      if (mayBeCredential(value)) secrets.add(value);
    }
    if (inHolder) depth = Math.max(0, depth + depthChange(rest));
    const [, name, marker] = (line.includes("<<") && HEREDOC.exec(line)) || [];
    if (name !== undefined && (inHolder || isSecret(name))) heredocEnd = marker;
  }
}
