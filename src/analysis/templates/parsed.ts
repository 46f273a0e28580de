import { isUnknown, textWithGaps } from "../../hcl/values/unknown.js";
import type { Template } from "../../jobspec/model/index.js";
import { LimitError } from "../../support/limits.js";
import { memoise } from "../../support/memo.js";
import { parseGoTemplate, type GoTemplateResult } from "../../template/index.js";
import type { TemplateTrace } from "./model.js";
import { traceTemplate } from "./trace.js";

interface Analysis {
  readonly parsed?: GoTemplateResult;
  readonly trace?: TemplateTrace;
  readonly limit?: LimitError;
}

const analyse = memoise(({ EmbeddedTmpl: data, LeftDelim: left, RightDelim: right }: Template): Analysis => {
  if (!data || isUnknown(left) || isUnknown(right)) return {};
  try {
    const parsed = parseGoTemplate(textWithGaps(data), { left, right });
    return parsed.ok ? { parsed, trace: traceTemplate(parsed.body) } : { parsed };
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
