import { defineRule, formatDuration, isUnknown, known, type RuleContext, type Update } from "../api.js";
import { allowedFor, blame, nameOf, notNegative, oneOf, positive, setting, valueOf } from "./checks/index.js";

type Deadline = "MinHealthyTime" | "HealthyDeadline" | "ProgressDeadline";

export default defineRule({
  id: "valid/update",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "The `update` block is in a service or system job, and its deadlines are in order.",
  explanation:
    "Nomad needs `min_healthy_time` < `healthy_deadline` < `progress_deadline`, after it has merged the group's " +
    'block, the job\'s block and the defaults (10s, 5m and 10m). So `healthy_deadline = "10m"` alone is refused.',
  examples: {
    bad: { group: 'update {\n  healthy_deadline = "10m"\n}' },
    good: { group: 'update {\n  healthy_deadline  = "10m"\n  progress_deadline = "15m"\n}' },
  },
  check(context) {
    for (const { Update: update } of context.job.TaskGroups) {
      if (!update || !allowedFor(context, ["service", "system"], update)) continue;
      oneOf(context, update, "HealthCheck", ["checks", "task_states", "manual"]);
      notNegative(context, update, "MaxParallel");
      notNegative(context, update, "Canary");
      positive(context, update, "Stagger");
      checkDeadlines(context, update);
      if (update.AutoPromote === true && update.Canary === 0) {
        context.report(update, blame(context, update, "AutoPromote", "Canary"), {
          message: `\`auto_promote\` needs a canary to promote, but \`canary\` is ${valueOf(context, update, "Canary")}.`,
          help: "Set `canary = 1`, or turn `auto_promote` off.",
        });
      }
    }
  },
});

function checkDeadlines(context: RuleContext, update: Update): void {
  notNegative(context, update, "MinHealthyTime");
  notNegative(context, update, "ProgressDeadline");
  if (!positive(context, update, "HealthyDeadline")) return;
  checkOrder(context, update, "MinHealthyTime", "HealthyDeadline");
  // 0 turns the progress deadline off.
  if ((known(update.ProgressDeadline) ?? 0) > 0) checkOrder(context, update, "HealthyDeadline", "ProgressDeadline");
}

function checkOrder(context: RuleContext, update: Update, shorter: Deadline, longer: Deadline): void {
  const first = update[shorter];
  const second = update[longer];
  if (isUnknown(first) || isUnknown(second) || first < second) return;
  context.report(update, blame(context, update, shorter, longer), {
    message: `${setting(context, update, shorter)} must be shorter than ${setting(context, update, longer)}.`,
    help: `Set ${nameOf(context, update, longer)} to more than ${formatDuration(first)}, or lower ${nameOf(context, update, shorter)}.`,
  });
}
