import { passagesOf, without } from "../../hcl/parser/outline.js";
import { matchesAtMarker } from "./braces.js";
import type { TemplatingTool } from "./tool.js";

/** Settings that reach no template and no program, so that `{{ name }}` in them can be meant only for Jinja. */
const LITERAL_SETTING =
  "datacenters|region|namespace|node_pool|count|cpu|cores|memory|memory_max|static|to|image|user|cron|crons";
const LABELLED_BLOCK = "job|group|task|port|volume";
/** Around one of these, `{{ }}` is a slip in a plain job. */
const NOMAD_NAME = String.raw`NOMAD_|(?:var|local|attr|meta|node|env)\.`;

/** A quick test, which few plain jobs pass. */
const HINT = /\{(?:%|\{-? ?(?!end\b|else\b)[A-Za-z_][\w.]* ?[-|}]|(?<=\$\{) ?(?!NOMAD_)[\w-]+ ?\})/y;
const JINJA_HOLE = new RegExp(
  String.raw`^[ \t]*(?:(?:${LITERAL_SETTING})[ \t]*=[ \t[]*|(?:${LABELLED_BLOCK})[ \t]+)"[^"\n{]*\{\{-? ?(?!${NOMAD_NAME})[A-Za-z_][\w.]* ?(?:\||-?\}\})`,
  "m",
);
/** It shields Nomad's own `{{ }}` from Jinja, so it stands inside heredocs. */
const JINJA_RAW = /\{%[-+]? ?endraw\b/;
/** Nomad refuses any `${ }` in a label, and a bare name is not one that it would know elsewhere. */
const TERRAFORM_LABEL = new RegExp(
  String.raw`^[ \t]*(?:${LABELLED_BLOCK})[ \t]+"[^"\n$]*\$\{ ?(?!NOMAD_)[A-Za-z_][\w-]* ?\}`,
  "m",
);

export function declaresVariables(text: string): boolean {
  return /^[ \t]*(?:variables?|locals)\b[^=\n]*\{/m.test(text);
}

/** The tool of a template whose holes are all inside strings, if one of them can mean nothing to Nomad. */
export function toolOfQuotedHoles(text: string): TemplatingTool | undefined {
  if (!matchesAtMarker(text, HINT) || ![JINJA_HOLE, JINJA_RAW, TERRAFORM_LABEL].some((sign) => sign.test(text)))
    return undefined;
  const passages = passagesOf(text).filter(({ kind }) => kind !== "string");
  const comments = passages.filter(({ kind }) => kind === "comment");
  const code = without(text, passages);
  if (JINJA_HOLE.test(code) || JINJA_RAW.test(without(text, comments))) return "jinja";
  return TERRAFORM_LABEL.test(code) && !declaresVariables(code) ? "terraform" : undefined;
}
