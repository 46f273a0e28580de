import { limitProblem } from "../../jobspec/decode/syntax.js";
import { skippedDocument, unreadable } from "../../jobspec/document.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Jobspec } from "../../jobspec/jobspec.js";
import { hasJobBlock, looksLikeJson } from "../../jobspec/kinds.js";
import { limitOf } from "../../support/limits.js";
import type { SourceFile } from "../../support/source-file.js";
import { ownMistake } from "./own-mistake.js";
import { ACTIONS, parseTemplated } from "./parse-templated.js";
import { isPlainJob } from "./plain-job.js";
import { renderCommand, type TemplatingTool } from "./tool.js";

const TOOL_NAMES: Readonly<Record<TemplatingTool, string>> = {
  terraform: "Terraform",
  levant: "Levant",
  pack: "nomad-pack",
  jinja: "Jinja",
};

/** Loads a template without rendering it: what the tool would write is unknown. `plain` is its text as it stands. */
export async function loadAroundHoles(plain: Jobspec, tool: TemplatingTool, inputs: ReadInputs): Promise<Jobspec> {
  const { file } = plain;
  try {
    // The reader of holes knows only HCL, but JSON with nothing to fill in is a plain job.
    if (looksLikeJson(file.text) && ACTIONS[tool](file.text)?.length === 0) return plain;
    if (inputs.templated === undefined && isPlainJob(file.text, tool)) return plain;
    return { ...plain, ...(inputs.strict ? refuse(file, tool) : await readAround(file, tool)) };
  } catch (error) {
    const limit = limitOf(error);
    if (!limit) throw error;
    return { ...plain, document: unreadable(file, limitProblem(file, limit)) };
  }
}

/** With strict input, a template is judged as it stands. One that has nothing to fill in is a plain job. */
function refuse(file: SourceFile, tool: TemplatingTool): Partial<Jobspec> {
  const actions = ACTIONS[tool](file.text);
  if (actions?.length === 0) return {};
  const document = unreadable(file, {
    kind: "syntax",
    location: file.at(actions?.[0] ?? { start: 0, end: 0 }),
    message: `Nomad cannot run this file as it stands: it is a ${TOOL_NAMES[tool]} template.`,
    help: `Lint it rendered: \`${renderCommand(tool, file.path)}\`. If it is a plain job, pass \`--templated none\`.`,
  });
  return { document };
}

export async function readAround(file: SourceFile, tool: TemplatingTool): Promise<Partial<Jobspec>> {
  const what = `a ${TOOL_NAMES[tool]} template`;
  const reason = `It is ${what}, so what the template fills in is not checked.`;
  const tree = parseTemplated(file.text, tool);
  if (tree && hasJobBlock(tree.body)) return { holes: { tree, reason } };
  const actions =
    !tree && !looksLikeJson(file.text) && (tool === "terraform" || tool === "levant")
      ? ACTIONS[tool](file.text)
      : undefined;
  const problem = actions && (await ownMistake(file, actions));
  if (problem) return { document: { ...unreadable(file, problem), status: "partial", reason } };
  const why = `It is ${what} that cannot be read until it is rendered. Run \`${renderCommand(tool, file.path)}\`.`;
  return { document: skippedDocument(file, why) };
}
