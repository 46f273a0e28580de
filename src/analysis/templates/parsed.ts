import { isUnknown, textWithGaps } from "../../hcl/values/unknown.js";
import type { Template } from "../../jobspec/model/index.js";
import { parseGoTemplate, type GoTemplateResult } from "../../syntax/go-template/index.js";

const parsed = new WeakMap<Template, GoTemplateResult | undefined>();

/** A block's `data` as a Go template, with a `GAP` for each unknown part. Undefined if it has none, or its delimiters are unknown. */
export function parsedTemplate(template: Template): GoTemplateResult | undefined {
  if (!parsed.has(template)) {
    const { EmbeddedTmpl: data, LeftDelim: left, RightDelim: right } = template;
    parsed.set(
      template,
      !data || isUnknown(left) || isUnknown(right) ? undefined : parseGoTemplate(textWithGaps(data), { left, right }),
    );
  }
  return parsed.get(template);
}
