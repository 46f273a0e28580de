import { defineRule, formatDuration, isUnknown, type Restart } from "../api.js";
import { blame } from "../valid/checks/index.js";

/** Nomad lengthens each delay by up to a quarter. */
const LONGEST_JITTER = 1.25;

const within = (interval: string): string =>
  `restart {\n  attempts = 4\n  delay    = "30s"\n  interval = "${interval}"\n  mode     = "fail"\n}`;

export default defineRule({
  id: "restart/unreachable-limit",
  category: "suspicious",
  evidence: "observed",
  level: "warning",
  summary: "A task that keeps failing uses up its restart attempts.",
  explanation:
    'With `mode = "fail"`, a task fails for good only if it exceeds `attempts` within one `interval`. If the delays ' +
    "alone fill the interval, the count starts again first: the task restarts for ever and is never rescheduled.\n\n" +
    "Nomad adds up to 25% to each delay, so the rule reports delays that fill more than 80% of the interval.",
  examples: { bad: { group: within("2m") }, good: { group: within("30m") } },
  check(context) {
    for (const { task, group } of context.tasks) {
      const restart = task.RestartPolicy;
      const share = shareOfInterval(restart);
      // The server refuses a group whose delays exceed its interval, but does not look at a task's.
      if (restart.Mode !== "fail" || share * LONGEST_JITTER <= 1 || shareOfInterval(group.RestartPolicy) > 1) continue;
      const { Attempts: attempts, Delay: delay, Interval: interval } = restart;
      if (isUnknown(attempts) || isUnknown(delay) || isUnknown(interval)) continue;
      const outcome =
        share < 1
          ? "is likely to start again before the limit is reached, and a failing task can restart"
          : "starts again before the limit is reached, and a failing task restarts";
      context.report(restart, blame(context, restart, "Interval", "Attempts", "Delay"), {
        message: `The delays take at least ${formatDuration(attempts * delay)} of the ${formatDuration(interval)} interval, so the count ${outcome} for ever.`,
        help: `Raise \`interval\` to ${formatDuration(2 * attempts * delay)} or more, or lower \`attempts\` or \`delay\`.`,
      });
    }
  },
});

/** How much of the interval the delays fill; 0 if that is not known. */
function shareOfInterval({ Attempts: attempts, Delay: delay, Interval: interval }: Restart): number {
  return isUnknown(attempts) || isUnknown(delay) || isUnknown(interval) || interval <= 0
    ? 0
    : (attempts * delay) / interval;
}
