import { defineRule, formatDuration, isUnknown, SECOND } from "../api.js";
import { blame, hasInvalidType, inRange, oneOf, setting, timesDuration } from "./checks/index.js";

export default defineRule({
  id: "valid/restart",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "A group's restart attempts fit their interval.",
  explanation:
    "`attempts` times `delay` cannot exceed `interval`, which is at least 5s. Nomad does not validate a task's own " +
    "`restart` block, so neither does this rule.",
  examples: {
    bad: { group: 'restart {\n  attempts = 10\n  interval = "1m"\n}' },
    good: { group: 'restart {\n  attempts = 10\n  interval = "5m"\n}' },
  },
  check(context) {
    const { job, report } = context;
    if (hasInvalidType(job)) return;
    for (const { RestartPolicy: restart } of job.TaskGroups) {
      const { Attempts: attempts, Delay: delay, Interval: interval } = restart;
      oneOf(context, restart, "Mode", ["delay", "fail"]);
      if (attempts === 0 && restart.Mode === "delay") {
        report(restart, "Mode", {
          message: 'With `attempts = 0` there are no restarts for `mode = "delay"` to resume.',
          help: 'Use `mode = "fail"` never to restart, or raise `attempts`.',
        });
      }
      if (!inRange(context, restart, "Interval", 5 * SECOND)) continue;
      if (isUnknown(attempts) || isUnknown(delay) || isUnknown(interval) || timesDuration(attempts, delay) <= interval)
        continue;
      report(restart, blame(context, restart, "Attempts", "Interval", "Delay"), {
        message: `${setting(context, restart, "Attempts")} times ${setting(context, restart, "Delay")} does not fit in ${setting(context, restart, "Interval")}.`,
        help: `Raise \`interval\` to ${formatDuration(attempts * delay)}, or lower \`attempts\` or \`delay\`.`,
      });
    }
  },
});
