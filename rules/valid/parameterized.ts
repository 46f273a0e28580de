import { defineRule, isUnknown, known, knownItems, quote } from "../api.js";
import { allowedFor, oneOf } from "./checks/index.js";

export default defineRule({
  id: "valid/parameterized",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A parameterized job is a batch job with a valid payload setting and distinct meta keys.",
  explanation: "Only batch and sysbatch jobs can be dispatched, and a meta key is either required or optional.",
  examples: {
    bad: { job: 'type = "batch"\n\nparameterized {\n  payload = "none"\n}' },
    good: { job: 'type = "batch"\n\nparameterized {\n  payload = "forbidden"\n}' },
  },
  needs: "parameterized",
  check(context) {
    const parameterized = context.job.ParameterizedJob;
    if (!parameterized) return;
    allowedFor(context, ["batch", "sysbatch"], parameterized);
    oneOf(context, parameterized, "Payload", ["", "optional", "required", "forbidden"]);
    const requiredKeys = new Set(knownItems(parameterized.MetaRequired));
    known(parameterized.MetaOptional)?.forEach((key, index) => {
      if (isUnknown(key) || !requiredKeys.has(key)) return;
      context.report(parameterized, ["MetaOptional", index], {
        message: `${quote(key)} is in both \`meta_required\` and \`meta_optional\`.`,
        help: "Remove it from one of them.",
      });
    });
  },
});
