import type { HclFile } from "../../hcl/ast.js";
import { HclSyntaxError } from "../../hcl/parser/syntax-error.js";
import type { Span } from "../../support/source-file.js";
import type { Action } from "./action.js";
import { goActions } from "./go-actions.js";
import { jinjaActions } from "./jinja-actions.js";
import { MASK, MaskedText } from "./masked-text.js";
import { TemplatedParser } from "./templated-parser.js";
import { terraformActions } from "./terraform-actions.js";
import type { TemplatingTool } from "./tool.js";

export const ACTIONS: Readonly<Record<TemplatingTool, (text: string) => Action[] | undefined>> = {
  terraform: terraformActions,
  levant: goActions,
  pack: goActions,
  jinja: jinjaActions,
};

const MOST_ATTEMPTS = 12;

/**
 * Reads a template of a job, with holes where the tool writes and with spans in the text as it stands. Undefined if
 * the text is not HCL around its actions. Throws `LimitError` as `parseHcl` does.
 */
export function parseTemplated(text: string, tool: TemplatingTool): HclFile | undefined {
  const actions = ACTIONS[tool](text);
  return actions && parseAround(text, actions);
}

/** The same, for a text whose actions have been found. */
export function parseAround(text: string, actions: readonly Action[]): HclFile | undefined {
  if (text.includes(MASK)) return undefined;
  let masked = new MaskedText(text, actions);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    try {
      return withOriginalComments(new TemplatedParser(masked).file(), text);
    } catch (error) {
      if (!(error instanceof HclSyntaxError)) throw error;
      const obstacles = obstaclesAt(masked, error);
      if (obstacles.length === 0) return undefined;
      masked = masked.collapse(obstacles);
    }
  }
  return undefined;
}

/**
 * What to stop looking into after an error: a section within one line, which may write any fragment, or else the
 * alternatives of all sections, since each branch may open the same block or heredoc.
 */
function obstaclesAt(masked: MaskedText, error: Span): Span[] {
  const { sections } = masked;
  const inline = sections.find((each) => each.start <= error.end && error.start < each.end && masked.isOnOneLine(each));
  if (inline) return [inline];
  return sections.flatMap(({ alternative, closing }) =>
    alternative ? [{ start: alternative.start, end: closing.start }] : [],
  );
}

function withOriginalComments({ body, comments }: HclFile, original: string): HclFile {
  return {
    body,
    comments: comments.map(({ start, end, text }) => {
      const textStart = start + (original[start] === "#" ? 1 : 2);
      return { start, end, text: original.slice(textStart, textStart + text.length) };
    }),
  };
}
