import { injectedTasks } from "../../src/jobspec/connect.js";
import { defineRule, isUnknown, known, quote, type Group, type Maybe, type RuleContext } from "../api.js";
import { allowedFor, forEachRepeat, inRange, notNegative, positive, uniqueNames } from "./checks/index.js";
import { SMALLEST_DISK_MB } from "./task/limits.js";

export default defineRule({
  id: "valid/group",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Each group has a name of its own, a valid count and disk, and tasks with distinct names.",
  explanation:
    "Also covers `leader`, `shutdown_delay` and `max_run_duration`. The tasks that Nomad injects for Connect count " +
    "as tasks of the group.",
  examples: {
    bad: { job: 'type = "system"', group: "count = 3" },
    good: { job: 'type = "system"' },
  },
  check(context) {
    uniqueNames(context, context.job.TaskGroups);
    for (const group of context.job.TaskGroups) {
      checkName(context, group);
      checkCount(context, group);
      checkTasks(context, group);
      checkInjectedNames(context, group);
      notNegative(context, group, "ShutdownDelay");
      inRange(context, group.EphemeralDisk, "SizeMB", SMALLEST_DISK_MB);
      if (group.MaxRunDuration !== undefined && allowedFor(context, ["batch", "sysbatch"], group, "MaxRunDuration")) {
        positive(context, group, "MaxRunDuration");
      }
    }
  },
});

function checkName({ source, report }: RuleContext, group: Group): void {
  const name = known(group.Name);
  if (name !== "" && !name?.includes("\0")) return;
  // The group around a job-level task has that task's name, which `valid/task` reports.
  if (source.origin(group) === "default") return;
  report(group, "Name", { message: `A group's name cannot ${name ? "contain a null character" : "be empty"}.` });
}

function checkCount(context: RuleContext, group: Group): void {
  const { job, source, report } = context;
  const count = known(group.Count) ?? 1;
  if (count >= 0 && (count <= 1 || job.Type !== "system")) return;
  // It comes from `scaling.min`, which `valid/scaling` reports.
  if (source.origin(group, "Count") === "inherited" || !notNegative(context, group, "Count")) return;
  report(group, "Count", {
    message: `\`count\` is ${count}, but a system job runs one allocation of each group on every node.`,
    help: 'Remove `count`, or use `type = "service"`.',
  });
}

function checkTasks(context: RuleContext, group: Group): void {
  const { report } = context;
  if (group.Tasks.length === 0 && !group.Services?.some(({ Connect }) => Connect?.Gateway ?? Connect?.SidecarService)) {
    report(group, { message: "This group has nothing to run.", help: "Add a `task`." });
  }
  uniqueNames(context, group.Tasks);
  forEachRepeat(
    group.Tasks,
    ({ Leader }) => (Leader === true ? "leader" : undefined),
    (task, first) =>
      report(task, "Leader", {
        message: "A group can have one leader, and another task is the leader already.",
        related: [{ block: first, label: "the other leader" }],
        help: "Remove `leader` from one of them.",
      }),
  );
}

function checkInjectedNames({ source, report }: RuleContext, group: Group): void {
  const injected = injectedTasks(group);
  if (injected.length === 0) return;
  const owners = new Map<Maybe<string>, object>(group.Tasks.map((task) => [task.Name, task]));
  const served = new Set<Maybe<string>>();
  for (const { name, role, service, overrides } of injected) {
    // Services of one name share one task.
    if (isUnknown(name) || served.has(service.Name)) continue;
    served.add(service.Name);
    const owner = owners.get(name);
    if (!owner) {
      if (!source.uncertainty(overrides ?? service)) owners.set(name, service);
      continue;
    }
    const details = {
      message: `This Connect task is named ${quote(name)}, like another task.`,
      related: [{ block: owner, label: "the other task" }],
      help: "Give it another `name` in `sidecar_task`.",
    };
    if (overrides?.Name) report(overrides, "Name", details);
    // Nomad makes the default name of a proxy unique, but not that of a gateway.
    else if (role !== "proxy") report(service, details);
  }
}
