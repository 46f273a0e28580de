import { defineRule } from "../api.js";

const NO_RESTARTS = "restart {\n  attempts = 0\n}";

export default defineRule({
  id: "restart/run-once-retried",
  category: "suspicious",
  evidence: "observed",
  level: "note",
  summary: "A batch group that turns off one kind of retry says what it wants of the other.",
  explanation:
    "Nomad retries failed batch work in two ways, each with its own default: `restart` runs the task again in place, " +
    'and `reschedule` starts a new allocation. To run at most once, set `attempts = 0` in both; `mode = "fail"` is ' +
    "not enough. A group that sets both is never reported.",
  examples: {
    bad: { job: 'type = "batch"', group: NO_RESTARTS },
    good: { job: 'type = "batch"', group: `${NO_RESTARTS}\n\nreschedule {\n  attempts = 0\n}` },
  },
  check({ job, tasks, source, document, report }) {
    if (job.Type !== "batch") return;
    for (const { task, group } of tasks) {
      const [restart, reschedule] = [task.RestartPolicy, group.ReschedulePolicy];
      if (!reschedule || reschedule.Unlimited || task.Lifecycle) continue;
      if (restart.Attempts !== 0 && reschedule.Attempts !== 0) continue;
      if (source.uncertainty(restart) || source.uncertainty(reschedule) || document.source.isOpen(task)) continue;
      if (restart.Attempts === 0 && source.origin(reschedule, "Attempts") === "default") {
        report(restart, "Attempts", {
          message: "Restarts are off, but by default Nomad still reschedules failed work once, so it can run twice.",
          help: "Add `reschedule { attempts = 0 }` to the group, or set the number that you want.",
        });
      } else if (reschedule.Attempts === 0 && source.origin(restart, "Attempts") === "default") {
        const details = {
          message: `Rescheduling is off, but by default Nomad still restarts a failed task ${restart.Attempts} times.`,
          help: "Set `attempts = 0` in a `restart` block, or the number that you want.",
        };
        if (source.origin(restart, "Mode") === "default") report(reschedule, "Attempts", details);
        else report(restart, "Mode", details);
      }
    }
  },
});
