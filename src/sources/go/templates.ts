import { LimitError } from "../../support/limits.js";
import type { Problem } from "../../support/problem.js";
import type { SourceFile } from "../../support/source-file.js";
import { goFunctions } from "../../template/functions/go.js";
import { entryOf, parseGoTemplate, type Delimiters, type Dialect, type GoTemplate } from "../../template/index.js";
import { limitProblem } from "../../jobspec/decode/syntax.js";

export const DELIMITERS: Delimiters = { left: "[[", right: "]]" };

/** A file that has been parsed, or has a mistake that stops the tool before anything runs. */
export interface TemplateFile {
  readonly file: SourceFile;
  readonly parsed: GoTemplate | undefined;
  readonly problem?: Problem;
}

export function parseTemplateFile(file: SourceFile): TemplateFile {
  try {
    const parsed = parseGoTemplate(file.text, DELIMITERS);
    if (parsed.ok) return { file, parsed };
    const help = 'Every `[[` starts an action, even in a comment or a script. Write `[[ "[[" ]]` for one that is text.';
    const { message } = parsed.error;
    return { file, parsed: undefined, problem: { kind: "render", location: file.at(parsed.error), message, help } };
  } catch (error) {
    if (error instanceof LimitError) return { file, parsed: undefined, problem: limitProblem(file, error) };
    throw error;
  }
}

/** Go refuses a function that it does not know, even in a branch that never runs. */
export function mistakesIn({ file, parsed, problem }: TemplateFile, dialect: Dialect, tool: string): Problem[] {
  if (!parsed) return problem ? [problem] : [];
  const unknown = parsed.calls.filter(({ name }) => !dialect(name) && !entryOf(goFunctions(), name));
  return unknown.slice(0, 100).map((call) => ({
    kind: "render",
    location: file.at(call),
    message: `${tool} has no function \`${call.name}\`.`,
  }));
}
