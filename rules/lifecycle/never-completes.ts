import { commandText, isOneShot, waitsForEver } from "../../src/analysis/lifecycle.js";
import { deploymentOf } from "../../src/analysis/placement/deployments.js";
import { defineRule, type PlacedTask, type RuleContext } from "../api.js";

const withMigration = (leader: string): string => `
  task "migrate" {
    driver = "docker"${leader}

    lifecycle {
      hook = "prestart"
    }

    config {
      image = "acme/migrate:2.0.1"
    }
  }`;

export default defineRule({
  id: "lifecycle/never-completes",
  category: "suspicious",
  evidence: "source",
  level: "warning",
  summary: "Lifecycle hooks neither block nor kill the main tasks.",
  explanation:
    "- When the `leader` finishes, Nomad stops every other task. So the leader cannot be a prestart task, or a " +
    "poststart task of a service, unless it is a sidecar.\n" +
    "- A deployment waits for every sidecar to run, and a poststop task starts only at the end. So a poststop " +
    "sidecar keeps the allocation from ever being healthy.\n" +
    "- The main tasks wait for each prestart task that is no sidecar. So it cannot end in `sleep infinity`.",
  examples: { bad: { group: withMigration("\n    leader = true") }, good: { group: withMigration("") } },
  needs: "lifecycle",
  check(context) {
    for (const placed of context.tasks) checkTask(context, placed);
  },
});

function checkTask({ job, version, source, report }: RuleContext, { task, group }: PlacedTask): void {
  const { Lifecycle: lifecycle } = task;
  if (!lifecycle || source.uncertainty(lifecycle)) return;
  if (lifecycle.Hook === "poststop" && lifecycle.Sidecar === true) {
    report(lifecycle, "Sidecar", {
      message: deploymentOf(job, group, version)
        ? "A deployment waits for this sidecar to run, but it starts only at the end, so the allocation is never healthy."
        : "A poststop task starts after the main tasks have ended, so it cannot be their sidecar.",
      help: "Remove `sidecar`.",
    });
  }
  const runsFirst = isOneShot(task, "prestart");
  const runsForEver = job.Type === "service" || job.Type === "system";
  if (task.Leader === true && group.Tasks.length > 1 && (runsFirst || (runsForEver && isOneShot(task, "poststart")))) {
    report(task, "Leader", {
      message: `When this ${lifecycle.Hook} task finishes, Nomad stops the main tasks too, because it is the leader.`,
      help: "Remove `leader`, or move it to the main task.",
    });
  } else if (runsFirst && waitsForEver(commandText(task, group))) {
    report(lifecycle, "Hook", {
      message: "This prestart task waits for ever, so the main tasks never start.",
      help: "Set `sidecar = true`, or let the command end.",
    });
  }
}
