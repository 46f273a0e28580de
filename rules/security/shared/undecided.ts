import type { DrivenTask } from "../../../src/analysis/driven-tasks.js";
import { holdsPlaceholder, decidedAtRunTime } from "../../../src/analysis/environment/interpolate.js";
import { isUnknown, type Data, type RuleContext, type Unknown } from "../../api.js";

function doubtIn(value: Data | undefined): Unknown | undefined {
  if (Array.isArray(value)) return value.map(doubtIn).find(Boolean);
  return isUnknown(value) ? value : holdsPlaceholder(value) ? decidedAtRunTime(String(value)) : undefined;
}

/** Says that a rule cannot judge a task whose driver, or one of these options, is not known. */
export function demandKnown({ unverified }: RuleContext, { task, config }: DrivenTask, keys: readonly string[]): void {
  if (isUnknown(task.Driver)) return unverified(task, "Driver", task.Driver);
  if (isUnknown(task.Config)) return unverified(task, "Config", task.Config);
  for (const key of keys) {
    const doubt = doubtIn(config?.[key]);
    if (doubt) unverified(task, ["Config", key], doubt);
  }
}
