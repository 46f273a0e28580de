import { defineRule, formatDuration, isUnknown, known, SECOND, type Reschedule, type RuleContext } from "../api.js";
import { allowedFor, blame, hasInvalidType, inRange, oneOf, setting, valueOf } from "./checks/index.js";
import { shortestInterval } from "./reschedule/interval.js";

const REFUSED_IN_SYSBATCH_SINCE = "1.11.0";
const SHORTEST_DELAY = 5 * SECOND;
const SHORTEST_INTERVAL = 15 * SECOND;

export default defineRule({
  id: "valid/reschedule",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "The `reschedule` block is in a service or batch job, and its attempts fit their interval.",
  explanation:
    "The block is checked after Nomad has merged the group's, the job's and the defaults. A service job is " +
    "`unlimited` by default, so one that sets `attempts` must also turn that off and give an `interval`.\n\nSystem " +
    "jobs cannot have the block, nor can sysbatch jobs since Nomad 1.11.",
  examples: {
    bad: { group: "reschedule {\n  attempts = 3\n}" },
    good: { group: 'reschedule {\n  attempts  = 3\n  interval  = "1h"\n  unlimited = false\n}' },
  },
  check(context) {
    const { job, version } = context;
    if (hasInvalidType(job)) return;
    for (const { ReschedulePolicy: policy } of job.TaskGroups) {
      if (!policy) continue;
      if (job.Type === "sysbatch" && version.atLeast(REFUSED_IN_SYSBATCH_SINCE)) {
        context.report(policy, {
          message: `Since Nomad ${REFUSED_IN_SYSBATCH_SINCE} a sysbatch job cannot have a \`reschedule\` block; ${version} refuses it.`,
          help: "Remove it. `restart` retries a task on the same node.",
        });
      } else if (job.Type === "sysbatch" || allowedFor(context, ["service", "batch"], policy))
        checkPolicy(context, policy);
    }
  },
});

function checkPolicy(context: RuleContext, policy: Reschedule): void {
  const isLimited = (known(policy.Attempts) ?? 0) > 0;
  // Otherwise rescheduling is off, and Nomad looks no further.
  if (!isLimited && policy.Unlimited !== true) return;
  const hasValidDelays = checkDelays(context, policy);
  if (isLimited && policy.Unlimited === true) {
    context.report(policy, blame(context, policy, "Attempts", "Unlimited"), {
      message: `${setting(context, policy, "Attempts")} sets a limit, but \`unlimited\` is ${valueOf(context, policy, "Unlimited")}.`,
      help: `For a limit, set \`unlimited = false\`${policy.Interval === 0 ? " and an `interval`" : ""}. For none, set \`attempts = 0\`.`,
    });
  } else if (policy.Unlimited === false && inRange(context, policy, "Interval", SHORTEST_INTERVAL) && hasValidDelays) {
    checkAttemptsFit(context, policy);
  }
}

function checkDelays(context: RuleContext, policy: Reschedule): boolean {
  const { Delay: delay, MaxDelay: maxDelay, DelayFunction: delayFunction } = policy;
  const hasValidDelay = inRange(context, policy, "Delay", SHORTEST_DELAY);
  if (!oneOf(context, policy, "DelayFunction", ["constant", "exponential", "fibonacci"])) return false;
  if (delayFunction === "constant" || isUnknown(delayFunction) || isUnknown(maxDelay)) return hasValidDelay;
  const least = Math.max(SHORTEST_DELAY, known(delay) ?? 0);
  if (maxDelay >= least) return hasValidDelay;
  const isUnset = maxDelay < SHORTEST_DELAY;
  context.report(policy, blame(context, policy, "MaxDelay", isUnset ? "DelayFunction" : "Delay"), {
    message: isUnset
      ? `${setting(context, policy, "DelayFunction")} needs a ceiling, but \`max_delay\` is ${valueOf(context, policy, "MaxDelay")}.`
      : `${setting(context, policy, "MaxDelay")} cannot be shorter than ${setting(context, policy, "Delay")}.`,
    help: `Set \`max_delay\` to at least ${formatDuration(least)}.`,
  });
  return false;
}

function checkAttemptsFit(context: RuleContext, policy: Reschedule): void {
  const { Attempts: attempts, Delay: delay, DelayFunction: delayFunction, Interval: interval } = policy;
  const maxDelay = delayFunction === "constant" ? 0 : policy.MaxDelay;
  if (isUnknown(attempts) || isUnknown(delay) || isUnknown(delayFunction) || isUnknown(interval) || isUnknown(maxDelay))
    return;
  const shortest = shortestInterval(delayFunction, { attempts, delay, maxDelay });
  if (interval >= shortest) return;
  context.report(policy, blame(context, policy, "Interval", "Attempts", "Delay"), {
    message: `${setting(context, policy, "Attempts")} and the ${delayFunction} ${setting(context, policy, "Delay")} do not fit in ${setting(context, policy, "Interval")}.`,
    help: `Raise \`interval\` to ${formatDuration(Math.ceil(shortest / SECOND) * SECOND)}, or lower \`attempts\` or \`delay\`.`,
  });
}
