import { defineRule, known, type Group, type RuleContext, type Scaling } from "../api.js";
import { allowedFor, notNegative, oneOf, setting } from "./checks/index.js";

export default defineRule({
  id: "valid/scaling",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A group's `count` lies within the bounds of its `scaling` block.",
  explanation:
    "This holds even with `enabled = false`. A system job cannot have the block: `nomad job validate` lets that " +
    "pass, and `nomad job run` then refuses it.",
  examples: {
    bad: { group: "count = 1\n\nscaling {\n  min = 2\n  max = 5\n}" },
    good: { group: "count = 2\n\nscaling {\n  min = 2\n  max = 5\n}" },
  },
  needs: "scaling",
  check(context) {
    for (const group of context.job.TaskGroups) {
      const { Scaling: scaling } = group;
      if (!scaling || !allowedFor(context, ["service", "batch", "sysbatch"], scaling)) continue;
      oneOf(context, scaling, "Type", ["horizontal"]);
      if (hasValidBounds(context, scaling)) checkCount(context, group, scaling);
    }
  },
});

function hasValidBounds(context: RuleContext, scaling: Scaling): boolean {
  const { source, report } = context;
  if (scaling.Max === undefined) {
    report(scaling, { message: "This `scaling` block needs `max`." });
    return false;
  }
  const hasValidMax = notNegative(context, scaling, "Max");
  // Such a `min` is the group's count, which is checked as that.
  if (source.origin(scaling, "Min") === "default") return hasValidMax;
  if (!notNegative(context, scaling, "Min") || !hasValidMax) return false;
  if ((known(scaling.Max) ?? Infinity) >= (known(scaling.Min) ?? 0)) return true;
  report(scaling, "Max", {
    message: `${setting(context, scaling, "Max")} cannot be below ${setting(context, scaling, "Min")}.`,
  });
  return false;
}

function checkCount(context: RuleContext, group: Group, scaling: Scaling): void {
  const count = known(group.Count);
  // In a multiregion job, 0 stands for the count of each region.
  if (count === undefined || count < 0 || (count === 0 && context.job.Multiregion?.Regions)) return;
  const isAbove = count > (known(scaling.Max) ?? Infinity);
  if (!isAbove && count >= (known(scaling.Min) ?? 0)) return;
  const bound = isAbove ? "Max" : "Min";
  const details = {
    message: `${setting(context, group, "Count")} is ${isAbove ? "above" : "below"} the ${setting(context, scaling, bound)} of the \`scaling\` block.`,
    help: "Change one of them. Without `count`, a group starts at `scaling.min`.",
  };
  if (context.source.origin(group, "Count") === "written") context.report(group, "Count", details);
  else context.report(scaling, bound, details);
}
