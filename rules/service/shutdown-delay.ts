import { runsSeveralCopies } from "../../src/analysis/placement/deployments.js";
import { injectedTasks } from "../../src/jobspec/connect.js";
import { defineRule, isUnknown, type Group, type Maybe } from "../api.js";

const SERVICE = 'count = 3\n\nnetwork {\n  port "http" {}\n}\n\nservice {\n  name = "shop"\n  port = "http"\n}';

function mayWait({ ShutdownDelay = 0 }: { ShutdownDelay?: Maybe<number> }): boolean {
  return isUnknown(ShutdownDelay) || ShutdownDelay !== 0;
}

/** A Connect proxy waits five seconds, unless a `sidecar_task` block replaces its settings. */
function groupMayWait(group: Group): boolean {
  return (
    mayWait(group) ||
    group.Tasks.some(mayWait) ||
    injectedTasks(group).some(({ overrides }) => !overrides || mayWait(overrides))
  );
}

export default defineRule<{ everywhere: boolean }>({
  id: "service/shutdown-delay",
  category: "practice",
  evidence: "observed",
  level: "note",
  summary: "Services get time to drain before their tasks are stopped.",
  explanation:
    "When an allocation stops, Nomad deregisters its services and signals the tasks at once. Load balancers and DNS " +
    "caches go on sending requests for a moment, and those fail on every deployment. `shutdown_delay` puts a pause " +
    "between the two steps.\n\n" +
    "For the services of a group, a delay on the group or on any of its tasks will do. The services of a task are " +
    "deregistered with that task, so only its own delay helps. Batch jobs are not reported.\n\n" +
    "The pause saves requests only if another copy can take them. A lone allocation is down during its update either way.",
  options: {
    everywhere: {
      type: "boolean",
      default: true,
      description: "With `false`, only services with a port are reported, where a service job runs several copies.",
    },
  },
  unaskedOptions: { everywhere: false },
  examples: {
    bad: { group: SERVICE, driver: "exec" },
    good: { group: `shutdown_delay = "5s"\n\n${SERVICE}`, driver: "exec" },
  },
  needs: "service",
  check({ job, options, source, report }) {
    if (job.Type !== "service" && job.Type !== "system") return;
    const flag = ({ Services }: Pick<Group, "Services">, level: string): void => {
      const service = Services?.find((each) => !source.uncertainty(each) && (options.everywhere || each.PortLabel));
      if (!service) return;
      report(service, {
        message: `The ${level} is stopped as soon as its services are deregistered, so requests that are on their way fail.`,
        help: `Set \`shutdown_delay = "5s"\` in the ${level}.`,
      });
    };
    for (const group of job.TaskGroups) {
      // The copies of a system job serve a node each, and none stands in for another.
      if (!options.everywhere && (job.Type === "system" || !runsSeveralCopies(job, group))) continue;
      if (group.Services && !groupMayWait(group)) flag(group, "group");
      for (const task of group.Tasks) if (!mayWait(task)) flag(task, "task");
    }
  },
});
