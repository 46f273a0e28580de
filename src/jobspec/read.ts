import type { HclFile, ObjectLiteral } from "../hcl/ast.js";
import { parseJson } from "../hcl/parser/json.js";
import { parseHcl } from "../hcl/parser/parse.js";
import { HclSyntaxError } from "../hcl/parser/syntax-error.js";
import { LimitError } from "../support/limits.js";
import type { Problem } from "../support/problem.js";
import { BYTE_ORDER_MARK, type SourceFile } from "../support/source-file.js";
import { detectTemplating } from "../templating/detect.js";
import { toolOfQuotedHoles } from "../templating/quoted-holes.js";
import { renderCommand, type TemplatingTool } from "../templating/tool.js";
import { bodyFromJson, jobFileShape } from "./decode/hcl-json.js";
import { limitProblem, looksLikeHclJson, syntaxProblem } from "./decode/syntax.js";
import type { Document } from "./document.js";
import { JOB } from "./fields/job.js";
import type { ReadInputs } from "./inputs.js";
import {
  hasJobBlock,
  isNamedAsJob,
  isNomadConfig,
  kindOfJson,
  looksLikeJob,
  looksLikeJson,
  mayBeNomadJson,
  mayBeSpec,
} from "./kinds.js";
import { readApiJob, readHclJob } from "./read-job.js";

const TOOL_NAMES: Readonly<Record<TemplatingTool, string>> = {
  terraform: "Terraform",
  levant: "Levant",
  pack: "nomad-pack",
  jinja: "Jinja",
};

/** Reads a file as Nomad would. Content decides what it is, and whatever is not Nomad's is skipped. */
export async function readDocument(
  file: SourceFile,
  inputs: ReadInputs,
  promisedJob: boolean = isNamedAsJob(file.path),
): Promise<Document> {
  const document = await readAsJob(file, inputs, promisedJob);
  if (document.job || !mayBeSpec(file)) return document;
  const { readSpec } = await import("./specs/read-spec.js");
  return readSpec(file, inputs) ?? document;
}

async function readAsJob(file: SourceFile, inputs: ReadInputs, promisedJob: boolean): Promise<Document> {
  const { text } = file;
  const isWrapped = isWrappedJsonJob(file);
  const isJson = isWrapped || looksLikeJson(text);
  const mayBeJob = (): boolean => promisedJob || isWrapped || looksLikeJob(text);
  try {
    const tool = toolOf(file, inputs);
    if (tool && mayBeJob() && !(await isWrongGuess(file, tool, inputs))) {
      const template = await (inputs.strict ? refuseTemplate(file, tool) : readTemplate(file, tool, inputs));
      if (template) return template;
    }
    if (isJson) return promisedJob || mayBeNomadJson(text) ? readJson(file, inputs, promisedJob) : foreign(file);
    return readTree(file, parseHcl(text), inputs, promisedJob);
  } catch (error) {
    const limit = isStackOverflow(error)
      ? new LimitError("This file is nested past the limit of what can be evaluated.")
      : error;
    if (!(limit instanceof LimitError) && !(error instanceof HclSyntaxError)) throw error;
    if (!mayBeJob()) return foreign(file);
    return unreadable(
      file,
      limit instanceof LimitError ? limitProblem(file, limit) : syntaxProblem(file, error as HclSyntaxError, !isJson),
    );
  }
}

export function foreign(file: SourceFile): Document {
  return { file, kind: "other", status: "skipped", reason: "It is not a Nomad specification.", problems: [] };
}

export function unreadable(file: SourceFile, problem: Problem): Document {
  return { file, kind: "job", status: "linted", problems: [problem] };
}

const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes("call stack");

/** A JSON job behind a comment or a Markdown fence is broken, not foreign. */
function isWrappedJsonJob({ path, text }: SourceFile): boolean {
  return /\.json$/i.test(path) && /^\s*[/#`]/.test(text) && looksLikeJob(text.slice(text.indexOf("{")));
}

function toolOf(file: SourceFile, { templated, strict }: ReadInputs): TemplatingTool | undefined {
  if (templated === "none") return undefined;
  // Nomad accepts holes that are all inside strings, so they are no ground for refusing a file.
  return templated ?? detectTemplating(file.path, file.text) ?? (strict ? undefined : toolOfQuotedHoles(file.text));
}

async function isWrongGuess(file: SourceFile, tool: TemplatingTool, { templated }: ReadInputs): Promise<boolean> {
  if (templated !== undefined) return false;
  const { isPlainJob } = await import("../templating/plain-job.js");
  return isPlainJob(file.text, tool);
}

/** Values for a job or a pack, which people also name `vars.nomad`. */
function isVarFile({ path }: SourceFile, { body }: HclFile): boolean {
  return body.blocks.length === 0 && /(?:^|[/._-])(?:vars?|variables|values)[._-][^/]*$/i.test(path);
}

function readTree(file: SourceFile, tree: HclFile, inputs: ReadInputs, promisedJob: boolean): Document {
  const isJob = hasJobBlock(tree.body) || (promisedJob && !isNomadConfig(tree.body) && !isVarFile(file, tree));
  return isJob ? readHclJob(file, tree, "hcl", inputs, []) : foreign(file);
}

function readJson(file: SourceFile, inputs: ReadInputs, promisedJob: boolean): Document {
  const { text } = file;
  const hasMark = text.startsWith(BYTE_ORDER_MARK);
  const root = parseJson(hasMark ? ` ${text.slice(1)}` : text) as ObjectLiteral;
  const kind = kindOfJson(root);
  if (kind === "other" && !promisedJob) return foreign(file);
  const problems: Problem[] = [];
  const location = file.at({ start: root.start, end: root.start + 1 });
  if (hasMark) {
    problems.push({
      kind: "encoding",
      location,
      message: "Nomad refuses JSON that starts with a byte-order mark.",
      help: "Save the file as UTF-8 without one.",
    });
  } else if (kind !== "api-job" && !looksLikeHclJson(text)) {
    const message = "Nomad takes a file for JSON only if nothing but spaces comes before the first `{`.";
    problems.push({ kind: "syntax", location, message, help: "Remove the line breaks and tabs before it." });
  }
  if (kind === "api-job") return readApiJob(file, root, inputs, problems);
  const reported = problems.length;
  const tree = { body: bodyFromJson(root, jobFileShape(JOB), file, problems), comments: [] };
  if (problems.length > reported) return { file, kind: "job", status: "linted", problems };
  return readHclJob(file, tree, "hcl-json", inputs, problems);
}

/** With strict input, a template is judged as it stands. One that has nothing to fill in is a plain job. */
async function refuseTemplate(file: SourceFile, tool: TemplatingTool): Promise<Document | undefined> {
  const { ACTIONS } = await import("../templating/parse-templated.js");
  const actions = ACTIONS[tool](file.text);
  if (actions?.length === 0) return undefined;
  return unreadable(file, {
    kind: "syntax",
    location: file.at(actions?.[0] ?? { start: 0, end: 0 }),
    message: `Nomad cannot run this file as it stands: it is a ${TOOL_NAMES[tool]} template.`,
    help: `Lint it rendered: \`${renderCommand(tool, file.path)}\`. If it is a plain job, pass \`--templated none\`.`,
  });
}

async function readTemplate(file: SourceFile, tool: TemplatingTool, inputs: ReadInputs): Promise<Document> {
  const what = `a ${TOOL_NAMES[tool]} template`;
  const render = `\`${renderCommand(tool, file.path)}\``;
  const { parseTemplated } = await import("../templating/parse-templated.js");
  const tree = parseTemplated(file.text, tool);
  const reason = `It is ${what}, so what the template fills in is not checked.`;
  if (!tree && (tool === "terraform" || tool === "levant")) {
    if (inputs.skipConfirming) {
      const location = file.at({ start: 0, end: 0 });
      return unreadable(file, { kind: "syntax", location, message: "The template may be broken.", unconfirmed: true });
    }
    const { ownMistake } = await import("../templating/own-mistake.js");
    const problem = await ownMistake(file, tool);
    if (problem) return { ...unreadable(file, problem), status: "partial", reason };
  }
  if (!tree || !hasJobBlock(tree.body)) {
    const why = `It is ${what} that cannot be read until it is rendered. Run ${render}.`;
    return { file, kind: "job", status: "skipped", reason: why, problems: [] };
  }
  return { ...readHclJob(file, tree, "hcl", inputs, []), status: "partial", reason };
}
