// The three things that rendering can come to: a job, nothing, or a failure.
import type { Body } from "../../hcl/ast.js";
import { limitProblem } from "../../jobspec/decode/syntax.js";
import { skippedDocument, unreadable } from "../../jobspec/document.js";
import type { ReadInputs } from "../../jobspec/inputs.js";
import type { Jobspec } from "../../jobspec/jobspec.js";
import { hasJobBlock, looksLikeJob, looksLikeJson, type Renderer } from "../../jobspec/kinds.js";
import { limitOf } from "../../support/limits.js";
import { SourceFile } from "../../support/source-file.js";
import { readAround } from "../holes/load.js";
import { ownMistake } from "../holes/own-mistake.js";
import { parseAround } from "../holes/parse-templated.js";
import { parseJsonAround } from "./json-holes.js";
import type { RenderedText } from "./rendered-text.js";

/** What a renderer knows of a job besides its text. Mistakes in the template are `problems` of the kind `render`. */
export type Rendering = Pick<Jobspec, "key" | "renderedBy" | "secrets" | "inputs" | "problems"> & {
  readonly renderer: Renderer;
};

/** The job that `template` gives. It is partial only where an unknown value decides which text there is. */
export async function renderedJob(template: SourceFile, output: RenderedText, rendering: Rendering): Promise<Jobspec> {
  const { text, segments, marks } = output;
  const file = new SourceFile(template.path, text);
  const jobspec: Jobspec = { ...rendering, file, segments, promisedJob: true };
  if (marks.length === 0) return jobspec;
  try {
    const json = looksLikeJson(text) ? parseJsonAround(text, marks) : undefined;
    if (json) return { ...jobspec, holes: { tree: json, reason: undefined } };
    const tree = parseAround(text, marks);
    const deciding = marks.find(({ role }) => role === "open");
    const reason = `Some of its text depends on ${deciding ? `\`${deciding.source}\`, which` : "a value that"} is not known.`;
    if (tree && hasJobBlock(tree.body))
      return { ...jobspec, holes: { tree, reason: deciding || isOpen(tree.body) ? reason : undefined } };
    const problem = !tree && looksLikeJob(text) && !looksLikeJson(text) ? await ownMistake(file, marks) : undefined;
    if (problem) return { ...jobspec, document: unreadable(file, problem) };
    const why = `It cannot be read, because \`${(deciding ?? marks[0])?.source}\` is not known.`;
    return { ...jobspec, document: skippedDocument(file, why) };
  } catch (error) {
    const limit = limitOf(error);
    if (!limit) throw error;
    return { ...jobspec, document: unreadable(file, limitProblem(file, limit)) };
  }
}

const isOpen = ({ open, blocks }: Body): boolean => open === true || blocks.some(({ body }) => isOpen(body));

/** For a file that rightly gives no job of its own. `reason` is a sentence. */
export function noJob(file: SourceFile, renderer: Renderer, reason: string): Jobspec {
  const document = { file, kind: "job", status: "linted", reason, problems: [] } as const;
  return { file, renderer, promisedJob: false, document };
}

/** Reads a template around its holes instead, so that it is partial or skipped. `because` is a clause. */
export async function unrenderedJob(template: SourceFile, because: string, rendering: Rendering): Promise<Jobspec> {
  const reason = `It is not rendered, because ${because}.`;
  const { holes } = await readAround(template, rendering.renderer).catch((error: unknown): Partial<Jobspec> => {
    if (!limitOf(error)) throw error;
    return {};
  });
  const jobspec: Jobspec = { ...rendering, file: template, promisedJob: true };
  if (holes) return { ...jobspec, holes: { tree: holes.tree, reason } };
  return { ...jobspec, document: skippedDocument(template, reason) };
}

/** For `Rendering.inputs`: the flags and var files were the renderer's, and do not reach the job's own variables. */
export function passing(passed: ReadInputs["variables"]["passed"]): Pick<ReadInputs, "variables"> {
  return { variables: { environment: new Map(), files: [], flags: new Map(), passed } };
}
