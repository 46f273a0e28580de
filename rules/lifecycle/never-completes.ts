import { commandText, isOneShot, waitsForEver } from "../../src/analysis/lifecycle.js";
import { deploymentOf } from "../../src/analysis/placement/deployments.js";
import { defineRule, type Group, type PlacedTask, type RuleContext } from "../api.js";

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
  evidence: "observed",
  level: "warning",
  summary: "Lifecycle hooks neither block nor kill the main tasks.",
  explanation:
    "- When the `leader` finishes, Nomad stops every other task. So the leader cannot be a prestart task, or a " +
    "poststart task of a service, unless it is a sidecar.\n" +
    "- A deployment waits for every sidecar to run, and a poststop task starts only at the end. So a poststop " +
    "sidecar keeps the allocation from ever being healthy.\n" +
    "- The main tasks wait for each prestart task that is no sidecar. So it cannot end in `sleep infinity`.\n" +
    "- Sidecars are stopped when no main task runs, so a group needs one task with no `lifecycle`.\n" +
    "- A deployment waits for the checks of every task, and those of a task that has finished never pass.",
  examples: { bad: { group: withMigration("\n    leader = true") }, good: { group: withMigration("") } },
  needs: "lifecycle",
  check(context) {
    for (const placed of context.tasks) checkTask(context, placed);
    for (const group of context.job.TaskGroups) checkMainTask(context, group);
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
  const checked = lifecycle.Sidecar ? undefined : task.Services?.find(({ Checks }) => Checks?.length);
  // With no main task, this one is likely meant to be it, and that has a finding of its own.
  const hasMainTask = group.Tasks.some(({ Lifecycle }) => !Lifecycle);
  if (checked && hasMainTask && deploymentOf(job, group, version)?.HealthCheck === "checks") {
    report(checked, {
      message:
        "A deployment waits for the checks of this service, but its task does not stay running, so the allocation is never healthy.",
      help: "Move the service to the group or the main task, or make this task a sidecar.",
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

function checkMainTask({ job, document: { source }, report }: RuleContext, group: Group): void {
  const { Tasks, Services = [] } = group;
  // Nomad adds the main task of a gateway.
  if (source.isOpen(group) || Services.some(({ Connect }) => Connect?.Gateway)) return;
  if (!Tasks.every(({ Lifecycle }) => Lifecycle && !source.uncertainty(Lifecycle))) return;
  const sidecar = Tasks.find(({ Lifecycle }) => Lifecycle?.Sidecar === true && Lifecycle.Hook !== "poststop");
  const task = sidecar ?? (job.Type === "service" ? Tasks[0] : undefined);
  if (!task?.Lifecycle) return;
  report(task.Lifecycle, {
    message: `Every task of this group is a hook. With no main task, ${sidecar ? "its sidecars are stopped at once" : "the allocation ends when they do"}.`,
    help: "Remove the `lifecycle` of the task that does the group's work.",
  });
}
