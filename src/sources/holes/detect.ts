import { passagesOf, without } from "../../hcl/parser/outline.js";
import { extensionOf, isNamedAsTemplate, toolOfName } from "../../jobspec/file-names.js";
import { matchesAtMarker } from "./braces.js";
import type { TemplatingTool } from "./tool.js";

/** How a Go template action starts, and a shell test, a TOML table or a nested HCL list does not. */
const GO_ACTION =
  /\[\[-?\s{0,9}(?:\(?\.[A-Za-z_]|\$\w+ ?:=|\/\*.{0,200}\*\/ ?-?\]\]|timeNow|(?!for )\(?[A-Za-z]\w* (?:\(?\w+ ){0,5}(?:"|\$\w|\.[\w ]))/;
const PACK_ACTION = /\[\[[^\]\n]{0,200}(?:\b(?:var|meta) "[^"\n]{1,200}" [.$]|\.my\.|\.nomad_pack\.)/;
/** Levant and nomad-pack would choke on such a setting, so the actions in the file's texts are not theirs. */
const OWN_DELIMITERS = /left_?delim(?:iter)?["']?\s*[=:]\s*(?:["']\s?\[\[ ?["']|(?:var|local)\.)/i;

const JINJA_STATEMENT = /\{%[-+]?\s*(?:if|for|set|from|import|include|extends|macro|call|block|raw|with|filter)\b/;
const JINJA_VALUE = /^[ \t]*[\w-]+[ \t]*=[ \t]*\{\{-?\s*(?!end\b)[A-Za-z_][\w.]*\s*(?:\||\[|-?\}\})/m;

const TERRAFORM_DIRECTIVE = /^[ \t]*%\{~?\s*(?:if|for)\b/m;
const UNQUOTED_INTERPOLATION = /^[ \t]*(?:[\w-]+[ \t]*=[ \t]*(?:\[[ \t]*)?)?\$\{([^}\n]{1,200})/gm;
/** Names that mean something to Nomad: around them, `${ }` without quotes is a slip in a plain job. */
const NOMAD_NAME = /(?<![\w.])(?:(?:var|local|attr|meta|node)[.[]|NOMAD_)/;
const ITERATOR = /^\s*([\w-]+)\.(?:key|value)\b/;

/** The braces of Jinja and of Terraform, as opposed to those of Nomad's own variables and Go templates. */
const FOREIGN_BRACE =
  /\{(?:%|(?<=%\{)~?\s*(?:if|for)\b|(?<=[=\n[][ \t]{0,80}\$\{)(?!(?:var|local|attr|meta|node)[.[]|NOMAD_)|(?<==[ \t]{0,80}\{)\{-?\s*[A-Za-z_][\w.]*\s*[-|[}])/y;

/** A quick test that every file passes which `toolInText` could recognise, and few others. */
function mayBeTemplate(text: string): boolean {
  return matchesAtMarker(text, FOREIGN_BRACE) || (text.includes("[[") && GO_ACTION.test(text));
}

/** The tool whose template this file is, if its name or its text shows that. */
export function detectTemplating(path: string, text: string): TemplatingTool | undefined {
  const named = toolOfName(path);
  if (named || extensionOf(path) === "json") return named;
  const isNamedTemplate = isNamedAsTemplate(path);
  const tool = mayBeTemplate(text) ? toolInText(text) : undefined;
  if (tool === "levant" && isNamedTemplate && /(?:^|[\\/])templates[\\/]/.test(path)) return "pack";
  return tool ?? (isNamedTemplate && hasTerraformHole(text) ? "terraform" : undefined);
}

function toolInText(text: string): TemplatingTool | undefined {
  const passages = passagesOf(text);
  const code = without(text, passages);
  if (JINJA_STATEMENT.test(code) || JINJA_VALUE.test(code)) return "jinja";
  if (GO_ACTION.test(text)) {
    const comments = passages.filter(({ kind }) => kind === "comment");
    // Blanking a string also blanks the quoted argument in `[[ env "X" ]]`, but leaves its quotes.
    const searched = OWN_DELIMITERS.test(text) ? code : without(text, comments);
    if (GO_ACTION.test(searched)) return PACK_ACTION.test(text) ? "pack" : "levant";
  }
  return TERRAFORM_DIRECTIVE.test(code) || hasUnquotedHole(code) ? "terraform" : undefined;
}

function hasUnquotedHole(code: string): boolean {
  const hasIterators = code.includes("for_each");
  for (const [, inside = ""] of code.matchAll(UNQUOTED_INTERPOLATION)) {
    if (!NOMAD_NAME.test(inside) && !(hasIterators && ITERATOR.test(inside))) return true;
  }
  return false;
}

function hasTerraformHole(text: string): boolean {
  return text.includes("${") || text.includes("%{");
}
