import { defineRule, formatDuration, isUnknown, known, type Migrate, type RuleContext } from "../api.js";
import { allowedFor, blame, notNegative, oneOf, setting } from "./checks/index.js";

export default defineRule({
  id: "valid/migrate",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "The `migrate` block is in a service job, and has a valid health check and times.",
  explanation:
    "Only service jobs migrate off a draining node. Unlike in `update`, `health_check` cannot be `manual`, and " +
    "`min_healthy_time` may equal `healthy_deadline`.",
  examples: {
    bad: { group: 'migrate {\n  health_check = "manual"\n}' },
    good: { group: 'migrate {\n  health_check = "task_states"\n}' },
  },
  check(context) {
    for (const { Migrate: migrate } of context.job.TaskGroups) {
      if (!migrate || !allowedFor(context, ["service"], migrate)) continue;
      notNegative(context, migrate, "MaxParallel");
      notNegative(context, migrate, "MinHealthyTime");
      const isOff = (known(migrate.MaxParallel) ?? 0) <= 0;
      if (!isOff || migrate.HealthCheck !== "") oneOf(context, migrate, "HealthCheck", ["checks", "task_states"]);
      if (notNegative(context, migrate, "HealthyDeadline")) checkOrder(context, migrate);
    }
  },
});

function checkOrder(context: RuleContext, migrate: Migrate): void {
  const { MinHealthyTime: healthyTime, HealthyDeadline: deadline } = migrate;
  if (isUnknown(healthyTime) || isUnknown(deadline) || healthyTime <= deadline) return;
  context.report(migrate, blame(context, migrate, "MinHealthyTime", "HealthyDeadline"), {
    message: `${setting(context, migrate, "MinHealthyTime")} cannot be longer than ${setting(context, migrate, "HealthyDeadline")}.`,
    help: `Raise \`healthy_deadline\` to ${formatDuration(healthyTime)}, or lower \`min_healthy_time\`.`,
  });
}
