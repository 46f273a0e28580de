import { GAP } from "../../hcl/values/unknown.js";
import type { Template } from "../../jobspec/model/index.js";
import { memoise } from "../../support/memo.js";
import type { Span } from "../../support/source-file.js";
import { parseEnvFile, type EnvEntry, type EnvProblem } from "../../syntax/env-file.js";
import { renderedLines, spanInTemplate, type RenderedLine } from "./lines.js";
import { templateTrace } from "./parsed.js";

/** A line read as if each gap were one letter. Spans in `entry` and `problem` are offsets into the line. */
export interface EnvLine extends RenderedLine {
  readonly entry: EnvEntry | undefined;
  readonly problem: EnvProblem | undefined;
}

/** What a template adds to the task's environment. */
export interface EnvOutput {
  /** The names that it can define, each with its place in the template. */
  readonly keys: ReadonlyMap<string, Span>;
  /** It may define other names too. */
  readonly isOpen: boolean;
  readonly lines: readonly EnvLine[];
}

const NOTHING: EnvOutput = { keys: new Map(), isOpen: false, lines: [] };
const ANYTHING: EnvOutput = { ...NOTHING, isOpen: true };

const readOutput = memoise((template: Template): EnvOutput => {
  const trace = templateTrace(template);
  const rendered = trace && renderedLines(trace.output);
  if (!rendered) return ANYTHING;
  const keys = new Map<string, Span>();
  let isOpen = false;
  const lines = rendered.map((line): EnvLine => {
    const { entries, problems } = parseEnvFile(line.text.replaceAll(GAP, "x"));
    const entry = entries[0];
    const problem = problems[0];
    if (problem || (entry && line.text.lastIndexOf(GAP, entry.keySpan.end) >= 0)) isOpen = true;
    else if (entry) keys.set(entry.key, spanInTemplate(line, entry.keySpan));
    return { text: line.text, pieces: line.pieces, entry, problem };
  });
  return { keys, isOpen, lines };
});

/** Empty for a template without `env = true`. */
export function envOutput(template: Template): EnvOutput {
  if (template.Envvars === false) return NOTHING;
  return template.Envvars === true ? readOutput(template) : ANYTHING;
}
