import { isUnknown, textWithGaps, type Maybe } from "../../hcl/values/unknown.js";
import type { Template } from "../../jobspec/model/index.js";
import { budgetsOf } from "../../jobspec/template-budgets.js";
import { LimitError, type Budget } from "../../support/limits.js";
import { memoise } from "../../support/memo.js";
import {
  functionAvailability,
  parseGoTemplate,
  type GoTemplate,
  type GoTemplateResult,
  type Options,
} from "../../template/index.js";
import type { TemplateTrace } from "./model.js";
import { traceTemplate } from "./trace.js";

interface Analysis {
  readonly parsed?: GoTemplateResult;
  readonly trace?: TemplateTrace;
  readonly limit?: LimitError;
}

/** How a client runs the block's text. */
export function optionsFor(
  template: Template,
  budget: Budget = budgetsOf(template).run,
): Pick<Options, "budget" | "missingKey"> {
  return { budget, missingKey: template.ErrMissingKey === true ? "error" : "zero" };
}

const analyse = memoise((template: Template): Analysis => {
  const { EmbeddedTmpl: data, LeftDelim: left, RightDelim: right } = template;
  if (!data || isUnknown(left) || isUnknown(right)) return {};
  try {
    const parsed = parseGoTemplate(textWithGaps(data), { left, right });
    return parsed.ok ? { parsed, trace: traceTemplate(parsed, optionsFor(template)) } : { parsed };
  } catch (error) {
    if (error instanceof LimitError) return { limit: error };
    throw error;
  }
});

function analysisOf(template: Template): Analysis {
  const analysis = analyse(template);
  // Every rule that asks must learn of the limit, but the text is parsed only once.
  if (analysis.limit) throw new LimitError(analysis.limit.message, undefined, template);
  return analysis;
}

/** A block's `data` as a Go template, with a `GAP` for each unknown part. Undefined if it has none, or its delimiters are unknown. */
export function parsedTemplate(template: Template): GoTemplateResult | undefined {
  return analysisOf(template).parsed;
}

/** What a block's `data` calls and prints. Undefined if it has none, or it cannot be parsed. */
export function templateTrace(template: Template): TemplateTrace | undefined {
  return analysisOf(template).trace;
}

/** A variable without a value stands for a word. A file, or another tool's hole, may open a block or a comment. */
const isWord = (part: Maybe<string>): boolean =>
  !isUnknown(part) || part.cause === "variable" || part.cause === "empty-default";

/** The template, if a client surely gets as far as running it. A function that does not exist is the one mistake to report. */
export function runnableTemplate(template: Template): GoTemplate | undefined {
  const data = template.EmbeddedTmpl;
  const parsed = !isUnknown(data) || data.parts.every(isWord) ? parsedTemplate(template) : undefined;
  return parsed?.ok && parsed.calls.every(({ name }) => functionAvailability(name)) ? parsed : undefined;
}
